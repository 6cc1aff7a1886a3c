using UavOnboard.Control;
using UavOnboard.Mavlink;

namespace UavOnboard.Core.Tests.Flight;

public class OnboardControllerTests
{
    [Fact]
    public void A_new_board_leaves_the_aircraft_alone_and_an_enabled_one_stays_so_after_a_restart()
    {
        var rig = new ControllerRig();
        Assert.Empty(rig.Run(20).Setpoints);

        rig.Set("ENABLE", 1);
        rig.Run(2);
        rig.Restart();

        Assert.InRange(rig.Run(30).Setpoints[^1].East, 80, 120);
        Assert.Equal((true, true, 0), (rig.Controller.IsLinked, rig.Controller.IsSteering, rig.Controller.FaultCount));
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 50)]
    public void While_the_radio_throws_the_aircraft_holds_under_the_widest_beam(bool isPx4, int holds)
    {
        ControllerRig rig = Hovering(isPx4);
        int narrow = rig.Pins.Pulse;
        rig.Autopilot.Position = rig.Autopilot.Position with { East = rig.Autopilot.Position.East - 4 };
        rig.Run(1.1);

        rig.RadioLine.IsBroken = true;
        Output output = rig.Run(10);

        SteeringTests.AssertAllAt(rig.Autopilot.Position, output, holds);
        Assert.Single(output.Lines, "Not steering: internal fault, beam is widest");
        Assert.Equal(5, output.Of(Message.Heartbeat)[^1].Payload.Get(Heartbeat.SystemStatus));
        Assert.InRange(rig.Pins.Pulse, 1900, 1934);
        Assert.IsType<IOException>(rig.Controller.LastFault);

        rig.RadioLine.IsBroken = false;
        rig.Run(30);
        Assert.Equal((true, 3), (rig.Controller.IsSteering, rig.Controller.NodesServed));
        Assert.InRange(rig.Pins.Pulse, narrow - 150, narrow + 150);
    }

    [Fact]
    public void While_the_flight_port_throws_steering_stops_and_the_loop_goes_on()
    {
        ControllerRig rig = Hovering(false);
        rig.FlightLine.IsBroken = true;
        rig.Run(1);
        Output output = rig.Run(5);
        Assert.Equal((0, 5), (output.Setpoints.Count, output.Of(Message.Heartbeat).Count));

        rig.FlightLine.IsBroken = false;
        rig.Run(10);

        Assert.True(rig.Controller.IsSteering);
    }

    [Fact]
    public void When_home_moves_every_setpoint_stays_over_the_field()
    {
        ControllerRig rig = Hovering(false);
        for (int phase = 1; phase <= 10; phase++)
        {
            // Each move, with a change of settings in the same pass, falls elsewhere between two setpoints.
            rig.Autopilot.Home = new Place(phase % 2 * 250, 0, 0);
            rig.Autopilot.Send(Message.HomePosition);
            rig.Autopilot.Send(Message.HomePosition);
            rig.Set("RADIUS_MAX", 500 + phase);

            Output output = rig.Run(3.02);

            Assert.InRange(output.Setpoints.Count, 14, 16);
            Assert.All(output.Setpoints, place => Assert.InRange(place.East, 80, 120));
        }
    }

    [Theory]
    [InlineData(8)]
    [InlineData(20)]
    public void Heavy_telemetry_starves_neither_setpoints_nor_nodes(int framesPerPass)
    {
        // Eight frames a pass fill a line of 115,200 baud. Twenty are what a pass of 150 ms meets at 4 kB/s.
        ControllerRig rig = Hovering(false);

        Assert.Equal((50, 3), (Flood(rig, framesPerPass, 10).Setpoints.Count, rig.Controller.NodesServed));
        Assert.InRange(rig.Autopilot.Line.Heard.Count, 0, 2000);
    }

    [Fact]
    public void Telemetry_that_cannot_be_kept_up_with_stops_steering_within_a_second()
    {
        ControllerRig rig = Hovering(false);
        Assert.Contains("Not steering: too much telemetry to keep up", Flood(rig, 100, 1).Lines);

        Assert.Empty(Flood(rig, 100, 2).Setpoints);

        rig.Run(15);
        Assert.True(rig.Controller.IsSteering);
    }

    private static Output Flood(ControllerRig rig, int framesPerPass, int seconds)
    {
        List<Output> passes = [];
        for (int pass = 0; pass < seconds * 50; pass++)
        {
            for (int frame = 0; frame < framesPerPass; frame++)
            {
                rig.Autopilot.Send(Message.NamedValueFloat, payload => payload.Put(NamedValueFloat.Name, "UNWANTED"));
            }

            passes.Add(rig.Run(0.02));
        }

        return new Output([.. passes.SelectMany(pass => pass.Frames)], [.. passes.SelectMany(pass => pass.Setpoints)]);
    }

    private static ControllerRig Hovering(bool isPx4)
    {
        var rig = new ControllerRig(isPx4);
        rig.Run(2);
        rig.Set("ENABLE", 1);
        rig.Autopilot.Position = rig.Run(20).Setpoints[^1];
        rig.Run(20);
        Assert.Equal(ControllerState.Hovering, rig.Controller.State);
        return rig;
    }
}
