namespace UavOnboard.SimHost.World.Aircraft;

/// <summary>
/// Arms, takes off and selects GUIDED or OFFBOARD, and does so again whenever the aircraft has left that state.
/// </summary>
internal sealed class SimulatedPilot(Autopilot autopilot, AutopilotKind kind)
{
    private const double PauseSeconds = 1;

    private double _nextActSeconds = 3;

    /// <summary>While true the pilot leaves the aircraft as it is: on the ground, or in a mode that the caller selects.</summary>
    public bool IsWaiting { get; set; }

    public void Step(double seconds)
    {
        if (IsWaiting || seconds < _nextActSeconds)
        {
            return;
        }

        _nextActSeconds = seconds + PauseSeconds;
        if (!autopilot.IsArmed)
        {
            // ArduCopter takes off in GUIDED, which tempts a careless companion to steer too early.
            autopilot.Select(kind == AutopilotKind.ArduCopter ? FlightMode.Guided : FlightMode.Loiter);
            autopilot.Arm();
        }
        else if (autopilot.Landed == LandedState.OnGround)
        {
            autopilot.TakeOff();
        }
        else if (autopilot.Landed != LandedState.TakingOff)
        {
            autopilot.Select(FlightMode.Guided);
        }
    }
}
