using UavOnboard.Control;
using UavOnboard.Core.Tests.Mavlink;
using UavOnboard.Core.Tests.NodeLink;
using UavOnboard.Mavlink;

namespace UavOnboard.Core.Tests.Flight;

/// <summary>A point in metres from the place where the scripted autopilot started.</summary>
internal readonly record struct Place(double East, double North, double Height)
{
    public double DistanceTo(Place other) =>
        double.Hypot(double.Hypot(East - other.East, North - other.North), Height - other.Height);
}

/// <summary>
/// An autopilot that says whatever a test sets. It starts armed, in flight and in GUIDED or OFFBOARD, streams only what it is
/// asked for, and stays where it is put.
/// </summary>
internal sealed class ScriptedAutopilot
{
    public const double GroundAboveSeaMeters = 480;

    private readonly Dictionary<Message, int> _intervals = [];
    private int _sequence;

    public ScriptedAutopilot(bool isPx4, int latitudeE7, int longitudeE7)
    {
        Kind = isPx4 ? 12 : 3;
        CustomMode = isPx4 ? 6 << 16 : 4;
        Ground.MoveTo(latitudeE7, longitudeE7);
        Reboot();
        BootMilliseconds = 60_000;
    }

    public TestRadio Line { get; } = new();

    public LocalFrame Ground { get; } = new();

    public int SystemId { get; set; } = 7;

    public int Kind { get; set; }

    public int Type { get; set; } = 2;

    public int CustomMode { get; set; }

    public bool IsArmed { get; set; } = true;

    public int LandedState { get; set; } = 2;

    public int Fix { get; set; } = 3;

    public int BootMilliseconds { get; set; }

    public Place Position { get; set; } = new(0, 0, 50);

    public Place Home { get; set; }

    public (float Roll, float Pitch, float Yaw) Angles { get; set; }

    /// <summary>The last setpoint accepted.</summary>
    public Place? Target { get; private set; }

    public Func<Place, bool> Accepts { get; set; } = _ => true;

    public HashSet<Message> Muted { get; } = [];

    public void Reboot()
    {
        _intervals.Clear();
        _intervals[Message.Heartbeat] = 1000;
        BootMilliseconds = 0;
    }

    public void Step()
    {
        BootMilliseconds += OnboardController.TickMilliseconds;
        foreach ((Message message, int interval) in _intervals)
        {
            if ((uint)BootMilliseconds % interval < OnboardController.TickMilliseconds)
            {
                Send(message);
            }
        }
    }

    /// <summary>Sends a message with the present state, perhaps altered, or perhaps as someone else.</summary>
    public void Send(Message message, Action<Payload>? alter = null, int? system = null, int component = 1)
    {
        var payload = new Payload();
        if (!Muted.Contains(message) && Fill(message, payload))
        {
            alter?.Invoke(payload);
            Line.Hear(Frames.Encode(message, payload.Bytes[..message.Length()], system ?? SystemId, component, _sequence++));
        }
    }

    public void Take(Frame frame)
    {
        Payload payload = frame.Payload;
        if (frame.Message == Message.SetPositionTargetGlobalInt && Accepts(PlaceOf(payload)))
        {
            Target = PlaceOf(payload);
        }
        else if (frame.Message == Message.CommandLong && payload.Get(CommandLong.TargetSystem) == SystemId)
        {
            Message wanted = Frames.ById((int)payload.Get(CommandLong.Param1));
            if (payload.Get(CommandLong.Command) == 511)
            {
                _intervals[wanted] = (int)payload.Get(CommandLong.Param2) / 1000;
            }
            else
            {
                Send(wanted);
            }
        }
    }

    public Place PlaceOf(Payload setpoint) => new(
        Ground.EastMeters(setpoint.Get(PositionTarget.LongitudeE7)),
        Ground.NorthMeters(setpoint.Get(PositionTarget.LatitudeE7)),
        setpoint.Get(PositionTarget.AltitudeMeters)
            + (setpoint.Get(PositionTarget.Frame) == 5 ? -GroundAboveSeaMeters : Home.Height));

    private static int AboveSeaMillimeters(Place place) => (int)Math.Round((GroundAboveSeaMeters + place.Height) * 1000);

    private bool Fill(Message message, Payload payload)
    {
        switch (message)
        {
            case Message.Heartbeat:
                payload.Put(Heartbeat.Type, Type);
                payload.Put(Heartbeat.Autopilot, Kind);
                payload.Put(Heartbeat.BaseMode, IsArmed ? 129 : 1);
                payload.Put(Heartbeat.CustomMode, CustomMode);
                break;
            case Message.GlobalPositionInt:
                payload.Put(GlobalPositionInt.BootMilliseconds, BootMilliseconds);
                payload.Put(GlobalPositionInt.LatitudeE7, Ground.LatitudeE7(Position.North));
                payload.Put(GlobalPositionInt.LongitudeE7, Ground.LongitudeE7(Position.East));
                payload.Put(GlobalPositionInt.AboveSeaMillimeters, AboveSeaMillimeters(Position));
                payload.Put(GlobalPositionInt.AboveHomeMillimeters, AboveSeaMillimeters(Position) - AboveSeaMillimeters(Home));
                break;
            case Message.HomePosition:
                payload.Put(HomePosition.LatitudeE7, Ground.LatitudeE7(Home.North));
                payload.Put(HomePosition.LongitudeE7, Ground.LongitudeE7(Home.East));
                payload.Put(HomePosition.AboveSeaMillimeters, AboveSeaMillimeters(Home));
                break;
            case Message.Attitude:
                payload.Put(Attitude.RollRadians, Angles.Roll);
                payload.Put(Attitude.PitchRadians, Angles.Pitch);
                payload.Put(Attitude.YawRadians, Angles.Yaw);
                break;
            case Message.GpsRawInt:
                payload.Put(GpsRawInt.FixType, Fix);
                break;
            case Message.ExtendedSysState:
                payload.Put(ExtendedSysState.LandedState, LandedState);
                break;
            case Message.PositionTargetGlobalInt when Target is { } target:
                payload.Put(PositionTarget.LatitudeE7, Ground.LatitudeE7(target.North));
                payload.Put(PositionTarget.LongitudeE7, Ground.LongitudeE7(target.East));
                payload.Put(PositionTarget.AltitudeMeters, (float)(GroundAboveSeaMeters + target.Height));
                break;
            default:
                return message != Message.PositionTargetGlobalInt;
        }

        return true;
    }
}
