using UavOnboard.NodeLink;
using UavOnboard.Ports;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.World.Board;

namespace UavOnboard.SimHost.World.Nodes;

/// <summary>A device on the ground that runs the reference node, with a clock and a transceiver of its own.</summary>
internal sealed class SimulatedNode
{
    private const double LongestLagSeconds = 0.02;

    private readonly Func<ReferenceNode> _boot;
    private readonly TangentPlane _plane;
    private readonly ISerialLine _transceiver;
    private readonly SimulatedClock _clock;
    private ReferenceNode? _firmware;

    public SimulatedNode(
        int id, double fallbackMilliwatts, Radio radio, IAuthenticator authenticator, TangentPlane plane, Random random)
    {
        _plane = plane;
        _transceiver = radio.AddStation(random.Between(0, LongestLagSeconds));

        // Half the clocks pass their greatest value within the first minutes.
        _clock = new SimulatedClock(random.Happens(0.5) ? int.MaxValue - random.Next(200_000) : random.Next());
        var entropy = new SeededEntropy(random.Fork());
        _boot = () => new ReferenceNode(id, fallbackMilliwatts, _transceiver, authenticator, entropy);
    }

    public Vector Position { get; private set; }

    public double Activity { get; private set; }

    public bool IsOn => _firmware is not null;

    /// <summary>The power for data, or null while the node is off or has been told to wait.</summary>
    public double? PowerMilliwatts => _firmware is { State: not NodeState.Waiting } ? _firmware.PowerMilliwatts : null;

    /// <summary>Whether its power is one that the controller gave it.</summary>
    public bool IsCommanded => _firmware is { State: NodeState.Commanded };

    /// <summary>Puts the node somewhere, or changes its probability of sending.</summary>
    public void Describe(Vector position, double activity)
    {
        (Position, Activity) = (position, activity);
        (int latitude, int longitude) = _plane.ToWire(position);
        _firmware?.Describe(latitude, longitude, activity);
    }

    /// <summary>Starts afresh, as after a change of battery.</summary>
    public void SwitchOn()
    {
        _transceiver.Discard();
        _firmware = _boot();
        Describe(Position, Activity);
    }

    public void SwitchOff() => _firmware = null;

    public void Step(double seconds)
    {
        _clock.Seconds = seconds;
        _firmware?.Tick(_clock.Milliseconds);
    }
}
