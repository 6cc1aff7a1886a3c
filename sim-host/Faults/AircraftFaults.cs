using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Aircraft;

namespace UavOnboard.SimHost.Faults;

/// <summary>Trouble with the autopilot, the pilot and the weather.</summary>
internal static class AircraftFaults
{
    /// <summary>A real aircraft would fall. This one stays up, so that the controller has a flight to come back to.</summary>
    public static IEnumerable<double> Reboot(FaultFlight flight, Random random)
    {
        double seconds = random.Between(1, 10);
        flight.Aircraft.Link.BootAt(flight.Run.Seconds + seconds);
        foreach (double wait in LineFaults.Cut(flight, seconds, flight.Run.FlightLineIn))
        {
            yield return wait;
        }

        flight.Aircraft.Autopilot.Select(FlightMode.Loiter);
    }

    /// <summary>
    /// The pilot lands where the aircraft is, the autopilot reboots, and the next take-off makes that place home.
    /// </summary>
    public static IEnumerable<double> BatterySwap(FaultFlight flight, Random random)
    {
        while (flight.Aircraft.Autopilot.Landed != LandedState.OnGround)
        {
            flight.Aircraft.Pilot.IsWaiting = true;
            flight.Aircraft.Autopilot.Select(FlightMode.Land);
            yield return Fault.NextStep;
        }

        foreach (double wait in Reboot(flight, random))
        {
            yield return wait;
        }

        flight.Aircraft.Pilot.IsWaiting = false;
    }

    /// <summary>The position keeps coming and the mode stays, so only the fix type tells.</summary>
    public static IEnumerable<double> GpsLoss(FaultFlight flight, Random random)
    {
        flight.Aircraft.Autopilot.HasFix = false;
        yield return random.Between(0.5, 20);
        flight.Aircraft.Autopilot.HasFix = true;
    }

    /// <summary>
    /// Up to three times, from a flick of the switch to a long manual flight that may end below the least height.
    /// </summary>
    public static IEnumerable<double> TakeOver(FaultFlight flight, Random random)
    {
        for (int times = random.Next(1, 4); times > 0; times--)
        {
            flight.Aircraft.Pilot.IsWaiting = true;
            flight.Aircraft.Autopilot.Select(
                random.OneOf(FlightMode.Loiter, FlightMode.Loiter, FlightMode.Return, FlightMode.Land));
            flight.Aircraft.Autopilot.Nudge(
                new Vector(random.Between(-60, 60), random.Between(-60, 60), random.Between(-80, 30)));
            yield return random.Happens(0.3) ? random.Between(0.1, 2) : random.Between(2, 30);
            flight.Aircraft.Pilot.IsWaiting = false;
            yield return random.Between(0, 6);
        }
    }

    /// <summary>
    /// The fence comes down below every target, and a moment in Loiter makes the autopilot forget the one it had.
    /// </summary>
    public static IEnumerable<double> Fence(FaultFlight flight, Random random)
    {
        const double LowFenceMeters = 15;
        flight.Aircraft.Autopilot.FenceHeightMeters = LowFenceMeters;
        flight.Aircraft.Autopilot.Select(FlightMode.Loiter);
        yield return random.Between(5, 30);
        flight.Aircraft.Autopilot.FenceHeightMeters = flight.Plan.Aircraft.FenceHeightMeters;
    }

    /// <summary>At its worst, more wind than the aircraft can stand against.</summary>
    public static IEnumerable<double> Squall(FaultFlight flight, Random random)
    {
        flight.Aircraft.Autopilot.Wind.Weather = new Weather(random.Between(5, 10), random.Between(2, 5), random.Between(0, 360));
        yield return random.Between(5, 30);
        flight.Aircraft.Autopilot.Wind.Weather = flight.Plan.Aircraft.Weather;
    }
}
