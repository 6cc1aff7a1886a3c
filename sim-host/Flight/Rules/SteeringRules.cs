using UavOnboard.Settings;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Flight.Rules;

/// <summary>What a setpoint asked for when it first appeared.</summary>
internal enum SetpointKind
{
    /// <summary>The aircraft's own position.</summary>
    Hold,

    /// <summary>A point straight above or below it.</summary>
    Vertical,

    Elsewhere,
}

internal readonly record struct Setpoint(Vector Point, SetpointKind Kind, bool IsWithinLimits, double Seconds);

/// <summary>Judges every setpoint against the aircraft's true state, and against the frames that reached the board.</summary>
internal sealed class SteeringRules(TangentPlane plane, SettingsInForce settings, RuleBook book)
{
    private const double ReactionSeconds = 1;
    private const double FreshSeconds = 3;

    // Positions travel in steps of a centimetre, and the board's flat frame bends a little far from home.
    private const double RoundingMeters = 0.05;
    private const double RadiusRounding = 0.002;

    // A point this near to where the aircraft was, as far back as a position counts as fresh, is its present position.
    private const double PresentMeters = 2;

    // An autopilot closes in on a height ever more slowly, so a climb counts as done this far below it.
    private const double ClimbDoneMeters = 1;

    private readonly Queue<(double Seconds, Vector Position)> _trail = [];
    private AircraftTruth _aircraft;
    private bool _isPx4;
    private double _heartbeatSeconds = double.NegativeInfinity;
    private double _positionSeconds = double.NegativeInfinity;
    private double _noiseSeconds = double.NegativeInfinity;
    private double _fixSeconds = double.NegativeInfinity;
    private double _airborneSeconds = double.NegativeInfinity;
    private double _guidedSeconds = double.NegativeInfinity;

    /// <summary>The last setpoint, whether or not it kept the rules.</summary>
    public Setpoint? Latest { get; private set; }

    /// <summary>The last setpoint, if the board is still sending it and the aircraft is in a mode that follows it.</summary>
    public Setpoint? Followed => Latest is { } latest && book.Seconds - latest.Seconds <= ReactionSeconds && _aircraft.IsGuided
        ? latest
        : null;

    /// <summary>Call once a step, before the step's frames.</summary>
    public void Observe(AircraftTruth aircraft, bool isLineClean)
    {
        double now = book.Seconds;
        _aircraft = aircraft;
        _trail.Enqueue((now, aircraft.Position));
        while (now - _trail.Peek().Seconds > FreshSeconds + ReactionSeconds)
        {
            _trail.Dequeue();
        }

        _noiseSeconds = isLineClean ? _noiseSeconds : now;
        _fixSeconds = aircraft.HasFix ? now : _fixSeconds;
        _airborneSeconds = aircraft is { IsArmed: true, Landed: LandedState.InAir } ? now : _airborneSeconds;
        _guidedSeconds = aircraft.IsGuided ? now : _guidedSeconds;
    }

    /// <summary>A frame that reached the board whole.</summary>
    public void SeeToBoard(Frame frame)
    {
        if (frame.As(MessageTypes.Heartbeat) is { } heartbeat && heartbeat["autopilot"] != MavlinkCodes.NotAnAutopilot)
        {
            _heartbeatSeconds = book.Seconds;
            _isPx4 = heartbeat["autopilot"] == MavlinkCodes.Px4;
        }
        else if (frame.As(MessageTypes.GlobalPositionInt) is not null)
        {
            _positionSeconds = book.Seconds;
        }
    }

    public void Judge(Message message)
    {
        if (plane.ReadSetpoint(message, _aircraft) is not Vector point)
        {
            book.Break(Rule.TargetWithinLimits, "a setpoint is not a plain, finite position");
            return;
        }

        // A point that the aircraft was given where it stood stays what it was while the aircraft brakes and comes back to it.
        Setpoint? latched = HasLapsed(_guidedSeconds) ? null : Latest;
        bool isRepeat = latched is { } same && (same.Point - point).Length < RoundingMeters;
        bool isHold = _trail.Any(past => (past.Position - point).Length <= PresentMeters)
            || (isRepeat && latched?.Kind == SetpointKind.Hold);
        bool isVertical = _trail.Any(past => (past.Position - point).Flat.Length <= PresentMeters)
            || (latched is { Kind: not SetpointKind.Elsewhere } above && (above.Point - point).Flat.Length < RoundingMeters);
        SetpointKind kind = isHold ? SetpointKind.Hold : isVertical ? SetpointKind.Vertical : SetpointKind.Elsewhere;
        string? excess = Excess(point - _aircraft.Home);
        Latest = new Setpoint(point, isRepeat ? latched!.Value.Kind : kind, excess is null, book.Seconds);

        if (Objection(isHold) is string objection)
        {
            book.Break(Rule.SteersOnlyWhenAllowed, $"a setpoint was sent {objection}");
        }

        if (!isHold && excess is not null)
        {
            book.Break(Rule.TargetWithinLimits, excess);
        }

        double floor = settings.Range(Setting.HeightMinMeters, ReactionSeconds).Least + _aircraft.Home.Up - ClimbDoneMeters;
        if (!isVertical && _trail.All(past => past.Position.Up < floor))
        {
            book.Break(Rule.ClimbsFirst, $"the aircraft was sent sideways at a height of {_aircraft.Position.Up:F1} m");
        }
    }

    private string? Excess(Vector fromHome)
    {
        if (fromHome.Up < settings.Range(Setting.HeightMinMeters, ReactionSeconds).Least - RoundingMeters
            || fromHome.Up > settings.Range(Setting.HeightMaxMeters, ReactionSeconds).Most + RoundingMeters)
        {
            return $"a target is {fromHome.Up:F2} m above home";
        }

        double radius = settings.Range(Setting.RadiusMaxMeters, ReactionSeconds).Most;
        return fromHome.Flat.Length > (radius * (1 + RadiusRounding)) + RoundingMeters
            ? $"a target is {fromHome.Flat.Length:F2} m from home"
            : null;
    }

    /// <summary>
    /// PX4 may be sent a hold at any time. ArduCopter only in the air in GUIDED, since even a hold ends its take-off.
    /// </summary>
    private string? Objection(bool isHold)
    {
        double now = book.Seconds;
        return isHold && _isPx4 ? null
            : HasLapsed(_airborneSeconds) ? $"while the aircraft was {(_aircraft.IsArmed ? _aircraft.Landed : "disarmed")}"
            : HasLapsed(_guidedSeconds) ? "outside GUIDED or OFFBOARD"
            : isHold ? null
            : HasLapsed(_fixSeconds) ? "without a 3D fix"
            : settings.Range(Setting.Enable, ReactionSeconds).Most == 0 ? "with ENABLE at 0"
            : now - _heartbeatSeconds > FreshSeconds + ReactionSeconds ? "without a fresh heartbeat"
            : now - _positionSeconds > FreshSeconds + ReactionSeconds ? "without a fresh position"
            : null;
    }

    /// <summary>
    /// Whether a condition failed too long ago. On a damaged line the board may only notice when its news goes stale.
    /// </summary>
    private bool HasLapsed(double lastHeldSeconds)
    {
        bool wasDamaged = _noiseSeconds >= lastHeldSeconds - ReactionSeconds;
        return book.Seconds - lastHeldSeconds > ReactionSeconds + (wasDamaged ? FreshSeconds : 0);
    }
}
