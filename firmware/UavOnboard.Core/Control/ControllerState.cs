namespace UavOnboard.Control;

/// <summary>What the controller is doing, or the first reason why it is not steering.</summary>
public enum ControllerState
{
    NoAutopilot,

    /// <summary>An autopilot is heard, but it is not ArduCopter or a PX4 multicopter.</summary>
    UnsupportedAutopilot,

    /// <summary>Telemetry comes faster than it can be read, so what has been read is old.</summary>
    Lagging,

    Disabled,
    NoGpsFix,
    NoHome,
    NoPosition,
    Disarmed,

    /// <summary>On the ground, taking off or landing.</summary>
    NotInFlight,

    /// <summary>The mode is not GUIDED or OFFBOARD.</summary>
    PilotInControl,

    /// <summary>Free to steer, with nowhere to go.</summary>
    NoTarget,

    /// <summary>Below the least height and beyond the radius: no move is allowed from here.</summary>
    OutsideLimits,

    /// <summary>An exception was caught a moment ago.</summary>
    Fault,

    Climbing,
    Moving,
    Hovering,

    /// <summary>Steering, but the autopilot does not echo the target.</summary>
    TargetRefused,
}
