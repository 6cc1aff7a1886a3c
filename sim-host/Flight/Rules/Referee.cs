using UavOnboard.Settings;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Flight.Rules;

/// <summary>
/// Checks all that leaves the board, on every step. It knows the world and the wires, and nothing inside the board.
/// </summary>
internal sealed class Referee
{
    private const double RelativeRounding = 1e-5;
    private const double ReactionSeconds = 1;

    // A node keeps its power until its command runs out, whatever the limits have become.
    private const double LongestCommandSeconds = 255;

    private static readonly HashSet<MessageType?> Harmless =
    [
        MessageTypes.Heartbeat, MessageTypes.ParamValue, MessageTypes.StatusText, MessageTypes.NamedValueFloat,
        MessageTypes.CommandAck,
    ];

    public Referee(SettingValues initial, GeoPoint origin)
    {
        Settings = new SettingsInForce(initial, Book);
        Steering = new SteeringRules(new TangentPlane(origin), Settings, Book);
    }

    public RuleBook Book { get; } = new();

    public SettingsInForce Settings { get; }

    public SteeringRules Steering { get; }

    /// <summary>Call once a step, before the step's frames.</summary>
    public void Observe(double seconds, AircraftTruth aircraft, bool isLineClean)
    {
        Book.Seconds = seconds;
        Steering.Observe(aircraft, isLineClean);
    }

    /// <summary>A frame that reached the board whole.</summary>
    public void SeeToBoard(Frame frame, bool isLineClean)
    {
        Settings.SeeToBoard(frame, isLineClean);
        Steering.SeeToBoard(frame);
    }

    public void SeeFromBoard(Frame frame)
    {
        Settings.SeeFromBoard(frame);
        if (frame.As(MessageTypes.SetPositionTargetGlobalInt) is { } setpoint)
        {
            Steering.Judge(setpoint);
        }
        else if (frame.As(MessageTypes.CommandLong) is { } command)
        {
            if (command["command"] is not (MavlinkCodes.SetMessageInterval or MavlinkCodes.RequestMessage))
            {
                Book.Break(Rule.NeverCommandsAircraft, $"the board sent command {command["command"]}");
            }
        }
        else if (!Harmless.Contains(frame.Message?.Type))
        {
            Book.Break(Rule.NeverCommandsAircraft, $"the board sent message {frame.MessageId}");
        }
    }

    public void SeeBeam(double beamDegrees)
    {
        if (!IsWithin(beamDegrees, Setting.BeamMinDegrees, Setting.BeamMaxDegrees, ReactionSeconds))
        {
            Book.Break(Rule.BeamWithinLimits, $"the beam is {beamDegrees:G6} degrees");
        }
    }

    /// <summary>A power that a node took from a broadcast.</summary>
    public void SeePower(double milliwatts)
    {
        if (!IsWithin(milliwatts, Setting.PowerMinMilliwatts, Setting.PowerMaxMilliwatts, LongestCommandSeconds))
        {
            Book.Break(Rule.PowerWithinLimits, $"a node was told to use {milliwatts:G6} mW");
        }
    }

    private bool IsWithin(double value, Setting lower, Setting upper, double graceSeconds) =>
        value >= Settings.Range(lower, graceSeconds).Least * (1 - RelativeRounding)
        && value <= Settings.Range(upper, graceSeconds).Most * (1 + RelativeRounding);
}
