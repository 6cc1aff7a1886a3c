using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Flight;

/// <summary>What the simulator measured at one moment. The served share is that of the nodes at or above their target.</summary>
internal readonly record struct FlightSample(
    double Seconds, double EastMeters, double NorthMeters, double HeightMeters, double BeamDegrees, double LeanDegrees,
    double ServedShare, double WorstEnergyMilliwatts);

/// <summary>A status text from the controller, or something that the simulator did or saw.</summary>
internal readonly record struct FlightEvent(double Seconds, string Source, string Text);

/// <summary>What the simulator measured over a flight.</summary>
internal sealed record FlightResult
{
    /// <summary>Where the aircraft is at the end, the beam that the antenna has and the power that each node uses.</summary>
    public required Deployment Final { get; init; }

    /// <summary>Each node's SINR at the end: null outside the beam, or while it is told to wait.</summary>
    public required IReadOnlyList<double?> FinalSinrDb { get; init; }

    public required double FinalWorstEnergyMilliwatts { get; init; }

    public required int FinalServedCount { get; init; }

    /// <summary>When the aircraft first came within 2 m of a planned hover point, if it did.</summary>
    public required double? ArrivedSeconds { get; init; }

    /// <summary>From arrival on, the share of node-seconds at or above the SINR target.</summary>
    public required double? ServedShare { get; init; }

    /// <summary>From arrival on, the mean of the largest activity × power.</summary>
    public required double? MeanWorstEnergyMilliwatts { get; init; }

    /// <summary>From arrival on, the 95th percentile of the aircraft's lean.</summary>
    public required double? LeanP95Degrees { get; init; }

    public required IReadOnlyList<FlightSample> Samples { get; init; }

    public required IReadOnlyList<FlightEvent> Events { get; init; }

    /// <summary>Each safety rule that the controller broke, with the time. Empty after a sound flight.</summary>
    public required IReadOnlyList<string> BrokenRules { get; init; }
}
