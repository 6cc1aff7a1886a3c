using UavOnboard.Mavlink;

namespace UavOnboard.Control.Flight;

/// <summary>Sends positions to the autopilot, and compares its echo with the last target. Decides nothing.</summary>
internal sealed class Setpoints
{
    // ArduCopter keeps a target in single-precision centimetres from its own origin, and rounds on the way in and out.
    private const double EchoToleranceMeters = 1.5;

    // The echo comes once a second, so this allows for three lost ones.
    private const int EchoPatienceMilliseconds = 4500;
    private const int EchoDelayMilliseconds = 500;

    private readonly MavlinkWriter _writer;
    private readonly AutopilotLink _link;
    private readonly PoseTracker _pose;
    private readonly LocalFrame _frame;
    private readonly Freshness _accepted = new(EchoPatienceMilliseconds);
    private int _sentAt;
    private double _targetEast;
    private double _targetNorth;
    private double _targetHeight;

    public Setpoints(MavlinkWriter writer, AutopilotLink link, PoseTracker pose, LocalFrame frame)
    {
        _writer = writer;
        _link = link;
        _pose = pose;
        _frame = frame;
    }

    /// <summary>The autopilot still echoed the target well after the last setpoint, so a hold did not reach it.</summary>
    public bool IsTargetStanding { get; private set; }

    /// <summary>Sends a target. False when the autopilot should have echoed it by now, and has not.</summary>
    public bool SendTarget(double east, double north, double height, bool isFirst, int now)
    {
        // A new target gets its own time to be echoed, but a refusal stands until something is.
        if (isFirst || (!IsTarget(east, north, height) && _accepted.Holds(now)))
        {
            _accepted.Renew(now);
        }

        _targetEast = east;
        _targetNorth = north;
        _targetHeight = height;
        Send(east, north, height, now);
        return _link.IsPx4 || _accepted.Holds(now);
    }

    /// <summary>Sends a position, in metres from home, without taking it as the target.</summary>
    public void Send(double east, double north, double height, int now)
    {
        _sentAt = now;
        IsTargetStanding = false;

        // PX4 has misread "above home" in two different ways, and "above sea level" in neither: see docs/autopilots.md.
        bool isPx4 = _link.IsPx4;
        Payload payload = _writer.Begin();
        payload.Put(PositionTarget.BootMilliseconds, now);
        payload.Put(PositionTarget.LatitudeE7, _frame.LatitudeE7(north));
        payload.Put(PositionTarget.LongitudeE7, _frame.LongitudeE7(east));
        payload.Put(PositionTarget.AltitudeMeters, (float)(isPx4 ? _pose.HomeAboveSeaMeters + height : height));
        payload.Put(PositionTarget.TypeMask, PositionTarget.PositionOnly);
        payload.Put(PositionTarget.TargetSystem, _link.SystemId);
        payload.Put(PositionTarget.TargetComponent, _link.ComponentId);
        payload.Put(PositionTarget.Frame, isPx4 ? PositionTarget.FrameAboveSea : PositionTarget.FrameAboveHome);
        _writer.Send(Message.SetPositionTargetGlobalInt);
    }

    /// <summary>Takes ArduCopter's echo, whose altitude is always above sea level.</summary>
    public void TakeEcho(Payload payload, int now)
    {
        double height = payload.Get(PositionTarget.AltitudeMeters) - _pose.HomeAboveSeaMeters;
        double east = _frame.EastMeters(payload.Get(PositionTarget.LongitudeE7));
        if (!double.IsNaN(height) && IsTarget(east, _frame.NorthMeters(payload.Get(PositionTarget.LatitudeE7)), height))
        {
            _accepted.Renew(now);
            IsTargetStanding = now - _sentAt > EchoDelayMilliseconds;
        }
    }

    /// <summary>Whether a point is the last target, as nearly as an echo can tell.</summary>
    public bool IsTarget(double east, double north, double height) =>
        IsWithin(east - _targetEast, north - _targetNorth, height - _targetHeight, EchoToleranceMeters);

    /// <summary>Whether an offset is no longer than a distance.</summary>
    public static bool IsWithin(double east, double north, double up, double meters) =>
        (east * east) + (north * north) + (up * up) <= meters * meters;
}
