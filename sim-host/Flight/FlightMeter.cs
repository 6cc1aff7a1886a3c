using MathNet.Numerics.Statistics;
using UavOnboard.Planning;
using UavOnboard.SimHost.Flight.Rules;
using UavOnboard.SimHost.Planning;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Nodes;

namespace UavOnboard.SimHost.Flight;

/// <summary>Measures every node's SINR on every step, and keeps the totals from arrival on.</summary>
internal sealed class FlightMeter(PlanParameters channel, IReadOnlyList<SimulatedNode> nodes, bool isOnGimbal)
{
    private const double SampleSeconds = 1;

    // The board holds the target in single precision.
    private const double SinrRounding = 1e-5;

    private readonly Uplink _uplink = new(channel);
    private readonly Transmitter[] _transmitters = new Transmitter[nodes.Count];
    private readonly double[] _sinr = new double[nodes.Count];
    private readonly List<FlightSample> _samples = [];
    private Totals _totals = new();

    public FlightSample Now { get; private set; }

    /// <summary>How many nodes are at or above the SINR target now.</summary>
    public int ServedCount { get; private set; }

    public void Measure(double seconds, in AircraftTruth aircraft, double beamDegrees, bool hasArrived)
    {
        int present = 0;
        double worstEnergy = 0;
        for (int k = 0; k < _transmitters.Length; k++)
        {
            SimulatedNode node = nodes[k];
            _transmitters[k] = new Transmitter(node.Position, node.Activity, node.PowerMilliwatts);
            present += node.IsOn ? 1 : 0;
            worstEnergy = Math.Max(worstEnergy, node.Activity * (node.PowerMilliwatts ?? 0));
        }

        _uplink.Measure(aircraft.Position, isOnGimbal ? Vector.Down : aircraft.BodyDown, beamDegrees, _transmitters, _sinr);
        ServedCount = 0;
        foreach (double sinr in _sinr)
        {
            ServedCount += sinr >= _uplink.TargetSinr * (1 - SinrRounding) ? 1 : 0;
        }

        double elapsed = seconds - Now.Seconds;
        (double east, double north, double up) = aircraft.Position;
        Now = new FlightSample(
            seconds, east, north, up, beamDegrees, aircraft.LeanDegrees, (double)ServedCount / Math.Max(1, present), worstEnergy);
        if (seconds >= _samples.Count * SampleSeconds)
        {
            _samples.Add(Now);
        }

        if (hasArrived)
        {
            _totals.Add(Now, present, elapsed);
        }
        else if (_totals.Seconds > 0)
        {
            _totals = new Totals();
        }
    }

    public FlightResult Result(double? arrivedSeconds, IReadOnlyList<FlightEvent> events, IEnumerable<Breach> breaches) => new()
    {
        Final = new Deployment(
            Now.EastMeters, Now.NorthMeters, Now.HeightMeters, Now.BeamDegrees,
            [.. nodes.Select(node => node.PowerMilliwatts ?? 0)]),
        FinalSinrDb = [.. _sinr.Select(sinr => sinr > 0 ? 10 * Math.Log10(sinr) : (double?)null)],
        FinalWorstEnergyMilliwatts = Now.WorstEnergyMilliwatts,
        FinalServedCount = ServedCount,
        ArrivedSeconds = arrivedSeconds,
        ServedShare = _totals.NodeSeconds > 0 ? _totals.ServedNodeSeconds / _totals.NodeSeconds : null,
        MeanWorstEnergyMilliwatts = _totals.Seconds > 0 ? _totals.WorstMillijoules / _totals.Seconds : null,
        LeanP95Degrees = _totals.Seconds > 0 ? _totals.Leans.Percentile(95) : null,
        Samples = [.. _samples],
        Events = events,
        BrokenRules = [.. breaches.Select(breach => $"{breach}")],
    };

    private sealed class Totals
    {
        public double Seconds { get; private set; }

        public double NodeSeconds { get; private set; }

        public double ServedNodeSeconds { get; private set; }

        public double WorstMillijoules { get; private set; }

        public List<double> Leans { get; } = [];

        public void Add(FlightSample sample, int nodeCount, double elapsedSeconds)
        {
            Seconds += elapsedSeconds;
            NodeSeconds += nodeCount * elapsedSeconds;
            ServedNodeSeconds += sample.ServedShare * nodeCount * elapsedSeconds;
            WorstMillijoules += sample.WorstEnergyMilliwatts * elapsedSeconds;
            Leans.Add(sample.LeanDegrees);
        }
    }
}
