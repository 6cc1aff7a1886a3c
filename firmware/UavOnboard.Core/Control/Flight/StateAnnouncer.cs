namespace UavOnboard.Control.Flight;

/// <summary>Tells the pilot of each change of state, with its reason.</summary>
internal sealed class StateAnnouncer
{
    // A line can be lost on the way, so a state that needs the pilot is told again.
    private const int ReminderMilliseconds = 30_000;

    // A newly heard autopilot gets this long to start its streams before their absence is news. So does the
    // reading of what piled up while the board started.
    private const int SettleMilliseconds = 3000;

    private readonly StatusReporter _status;
    private readonly AutopilotLink _link;
    private ControllerState _told;
    private int _toldAt;
    private int _unlinkedAt;
    private bool _isClockKnown;

    public StateAnnouncer(StatusReporter status, AutopilotLink link)
    {
        _status = status;
        _link = link;
    }

    /// <summary>
    /// Set to have the state told although it has not changed, as for a ground station that has just connected.
    /// </summary>
    public bool IsRepeatWanted { get; set; }

    public void Tell(ControllerState state, int now)
    {
        if (IsSettling(state, now))
        {
            return;
        }

        bool needsPilot = state is ControllerState.TargetRefused or ControllerState.OutsideLimits or ControllerState.Fault
            or ControllerState.UnsupportedAutopilot or ControllerState.Lagging;
        if (state == _told && !IsRepeatWanted && (!needsPilot || now - _toldAt < ReminderMilliseconds))
        {
            return;
        }

        bool isInterrupted = _told >= ControllerState.Climbing && state < ControllerState.Climbing;
        bool isPilotsDoing = state is ControllerState.Disabled or ControllerState.PilotInControl;
        Severity severity = needsPilot || (isInterrupted && !isPilotsDoing) ? Severity.Warning : Severity.Info;
        _status.Begin(state == ControllerState.Fault ? Severity.Error : severity);
        if (state < ControllerState.Climbing)
        {
            _status.Add("Not steering: ");
        }

        _status.Add(Text(state)).Send();
        _told = state;
        _toldAt = now;
        IsRepeatWanted = false;
    }

    private bool IsSettling(ControllerState state, int now)
    {
        if (state == ControllerState.NoAutopilot || !_isClockKnown)
        {
            _isClockKnown = true;
            _unlinkedAt = now;
        }

        return _told == ControllerState.NoAutopilot && now - _unlinkedAt is >= 0 and < SettleMilliseconds
            && state is ControllerState.NoGpsFix or ControllerState.NoHome or ControllerState.NoPosition
                or ControllerState.NotInFlight or ControllerState.Lagging;
    }

    private string Text(ControllerState state) => state switch
    {
        ControllerState.NoAutopilot => "no heartbeat from the autopilot",
        ControllerState.UnsupportedAutopilot => "not ArduCopter or a PX4 multicopter",
        ControllerState.Lagging => "too much telemetry to keep up",
        ControllerState.Disabled => "ENABLE is 0",
        ControllerState.NoGpsFix => "no 3D GPS fix",
        ControllerState.NoHome => "home is not known",
        ControllerState.NoPosition => "position is stale or implausible",
        ControllerState.Disarmed => "disarmed",
        ControllerState.NotInFlight => "on the ground, taking off or landing",
        ControllerState.PilotInControl => _link.IsPx4 ? "mode is not OFFBOARD" : "mode is not GUIDED",
        ControllerState.NoTarget => "no hover point yet, holding",
        ControllerState.OutsideLimits => "under HEIGHT_MIN, beyond RADIUS_MAX",
        ControllerState.Fault => "internal fault, beam is widest",
        ControllerState.Climbing => "Climbing to HEIGHT_MIN before moving",
        ControllerState.Moving => "Flying to the hover point",
        ControllerState.Hovering => "Hovering at the hover point",
        _ => "Target refused by the autopilot: check the fence",
    };
}
