using System.Text.Json.Nodes;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Output;

/// <summary>
/// One device under a plan, or at the end of a flight. It has no SINR outside the beam, or while it is told to wait.
/// </summary>
internal sealed record DeviceResult(Device Device, double PowerMilliwatts, double? SinrDb, double LifeDays)
{
    public double EnergyMilliwatts => Device.Activity * PowerMilliwatts;
}

/// <summary>The aircraft's pose, and what it means for each device.</summary>
internal sealed record Service(Deployment Pose, IReadOnlyList<double?> SinrDb, double WorstEnergyMilliwatts, int ServedCount);

/// <summary>What a command has to say. Text, JSON, exports and the report all show this one object, so they agree.</summary>
/// <param name="Status">ok, degraded, infeasible or failed.</param>
/// <param name="Headline">One sentence.</param>
internal sealed record Result(Scenario Scenario, Battery Battery, string Status, string Headline)
{
    /// <summary>Null where there is no plan.</summary>
    public Service? Service { get; init; }

    public FlightResult? Flight { get; init; }

    public IReadOnlyList<Fact> Facts { get; init; } = [];

    /// <summary>The keys of <c>--json</c> that do not follow from <see cref="Service"/>.</summary>
    public JsonObject Json { get; init; } = [];

    /// <summary>This result, then the simpler strategies. Empty unless every device is served.</summary>
    public IReadOnlyList<Strategy> Comparison => field ??= Service?.ServedCount == Scenario.Devices.Count
        ? [new(Flight is null ? "This plan" : "This flight", Service.WorstEnergyMilliwatts), .. Strategies.Compare(Scenario)]
        : [];

    /// <summary>In the order of the user's file. Empty where there is no plan.</summary>
    public IEnumerable<DeviceResult> Devices => Service is null ? [] : Scenario.Devices.Select((device, k) => new DeviceResult(
        device, Service.Pose.PowersMilliwatts[k], Service.SinrDb[k],
        Battery.LifeDays(device.Activity * Service.Pose.PowersMilliwatts[k])));

    /// <summary>A strategy's worst energy as a multiple of this result's.</summary>
    public string Ratio(double energyMilliwatts) =>
        Service!.WorstEnergyMilliwatts > 0 ? $"{Figure.Rounded(energyMilliwatts / Service.WorstEnergyMilliwatts, 3)}x" : "";
}
