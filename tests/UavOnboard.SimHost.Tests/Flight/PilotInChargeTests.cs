using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Aircraft;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Tests.Flight;

/// <summary>What the aircraft really does when the pilot or the ground station steps in, on its way to the orchard.</summary>
public class PilotInChargeTests
{
    private const double UnderWaySeconds = 32;

    [Theory]
    [InlineData(nameof(AutopilotKind.ArduCopter))]
    [InlineData(nameof(AutopilotKind.Px4))]
    public void Clearing_ENABLE_stops_the_aircraft_and_setting_it_again_resumes(string autopilot)
    {
        SimulatedFlight flight = UnderWay(Enum.Parse<AutopilotKind>(autopilot));
        Vector where = flight.Aircraft.Truth.Position;

        flight.Aircraft.GroundStation.Set("ENABLE", 0);
        Assert.Null(flight.FlyUntil(80).ArrivedSeconds);
        Assert.InRange((flight.Aircraft.Truth.Position - where).Length, 0, 8);

        flight.Aircraft.GroundStation.Set("ENABLE", 1);
        FlightResult result = flight.FlyUntil(140);
        Assert.NotNull(result.ArrivedSeconds);
        Assert.Empty(result.BrokenRules);
    }

    [Fact]
    public void In_RTL_the_controller_sends_no_setpoint_and_says_why()
    {
        SimulatedFlight flight = UnderWay(AutopilotKind.ArduCopter);
        flight.Aircraft.Pilot.IsWaiting = true;
        flight.Aircraft.Autopilot.Select(FlightMode.Return);
        flight.FlyUntil(UnderWaySeconds + 1);
        List<Frame> sent = [];
        flight.Run.BoardSent += sent.Add;

        FlightResult result = flight.FlyUntil(120);

        Assert.Equal(LandedState.OnGround, flight.Aircraft.Truth.Landed);
        Assert.Contains(sent, frame => frame.Message?.Type == MessageTypes.Heartbeat);
        Assert.DoesNotContain(sent, frame => frame.Message?.Type == MessageTypes.SetPositionTargetGlobalInt);
        Assert.Contains(result.Events, happened => happened.Text.Contains("not GUIDED", StringComparison.Ordinal));
    }

    [Fact]
    public void A_limit_set_from_the_ground_is_flown_and_survives_a_reboot_that_starts_with_the_widest_beam()
    {
        SimulatedFlight flight = UnderWay(AutopilotKind.ArduCopter);
        flight.Aircraft.GroundStation.Set("HEIGHT_MAX", 90);
        Assert.InRange(flight.FlyUntil(90).Final.BeamDegrees, 10, 100);

        flight.Board.SwitchOff();
        flight.Board.SwitchOn(0);

        Assert.Equal(160, flight.FlyUntil(90.1).Final.BeamDegrees, 1e-9);
        FlightResult result = flight.FlyUntil(150);
        Assert.Equal((true, 27), (flight.Run.Arrival.IsOnStation, result.FinalServedCount));
        Assert.Equal(90, result.Final.HeightMeters, 0.2);
    }

    private static SimulatedFlight UnderWay(AutopilotKind autopilot)
    {
        var flight = new SimulatedFlight(new FlightSetup(Demonstration.Orchard()), new AircraftSetup { Autopilot = autopilot });
        flight.FlyUntil(UnderWaySeconds);
        Assert.InRange(flight.Aircraft.Autopilot.Velocity.Length, 2, 11);
        return flight;
    }
}
