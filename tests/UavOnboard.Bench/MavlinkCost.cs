using UavOnboard.BoardModel.Metering;
using UavOnboard.Control;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.World.Aircraft;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.Bench;

/// <summary>What the loop allocates while it reads and acts on MAVLink.</summary>
internal static class MavlinkCost
{
    // A good value, an unknown name, and a value that is out of range, not whole, across its pair and not a number.
    private static readonly (string Name, float Value)[] Offers =
    [
        ("HEIGHT_MAX", 100), ("NO_SUCH_NAME", 1), ("HEIGHT_MAX", 1e9f), ("ENABLE", 0.5f), ("HEIGHT_MIN", 110), ("HEIGHT_MAX", 20),
        ("HEIGHT_MAX", float.NaN),
    ];

    /// <summary>A take-off with other telemetry, during which the ground station lists the settings and offers values.</summary>
    public static Budget AllocationBudget()
    {
        var flight = new SimulatedFlight(new FlightSetup(BenchFields.Disc(8)), new AircraftSetup { HasOtherTelemetry = true });
        long bytes = 0;
        Meter.MeasureCalls(typeof(OnboardController).Assembly, "FlightSide.Receive", call => bytes += call.AllocatedBytes, () =>
        {
            flight.FlyUntil(10);
            flight.Aircraft.GroundStation.Ask(MessageTypes.ParamRequestList.Create());
            foreach ((string name, float value) in Offers)
            {
                flight.Aircraft.GroundStation.Offer(name, value);
                flight.FlyUntil(flight.Run.Seconds + 3);
            }
        });
        return new Budget("Bytes allocated while handling MAVLink", bytes, 0);
    }
}
