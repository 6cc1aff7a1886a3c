using System.Numerics;
using UavOnboard.Control;
using UavOnboard.Mavlink;
using static UavOnboard.Core.Tests.Flight.SteeringRig;
using static UavOnboard.Core.Tests.Flight.SteeringTests;

namespace UavOnboard.Core.Tests.Flight;

public class TelemetryTests
{
    [Fact]
    public void Streams_are_asked_for_once_and_again_only_when_missing()
    {
        var rig = new SteeringRig();
        Assert.Equal([0, 24, 30, 33, 87, 242, 245], rig.Run(5).Requests.Where(r => r.Command == 511).Select(r => r.Id).Order());
        Assert.Empty(rig.Run(30).Requests);

        rig.Autopilot.Muted.Add(Message.Attitude);
        List<(int, int)> requests = rig.Run(10).Requests;

        Assert.Equal([(511, 30)], requests.Distinct());
        Assert.InRange(requests.Count, 3, 5);
        Assert.False(rig.Aircraft.HasAttitude);
    }

    [Theory]
    [InlineData(3, "Flying to the hover point")]
    [InlineData(1, "Not steering: no 3D GPS fix")]
    public void Streams_that_have_not_started_yet_are_not_reported_as_faults(int fix, string line)
    {
        var rig = new SteeringRig { Milliseconds = -77_000 };
        rig.Autopilot.Fix = fix;

        Assert.Equal([line], rig.Run(6).Lines);
    }

    [Fact]
    public void After_a_reboot_too_quick_to_miss_a_heartbeat_the_streams_come_back()
    {
        SteeringRig rig = UnderWay();
        rig.Autopilot.Reboot();

        Assert.Single(rig.Run(8).Lines, "The autopilot has restarted");
        AssertAllAt(FirstTarget, rig.Run(1), 5);
    }

    [Fact]
    public void Ground_stations_gimbals_and_other_aircraft_are_not_taken_for_the_autopilot()
    {
        var rig = new SteeringRig();
        ScriptedAutopilot autopilot = rig.Autopilot;
        for (int second = 0; second < 8; second++)
        {
            autopilot.Send(Message.Heartbeat, payload => Describe(payload, 6, 8), 255, 190);
            autopilot.Send(Message.Heartbeat, payload => Describe(payload, 26, 0), 7, 154);
            Assert.All(rig.Run(1).Frames, frame => Assert.Equal(7, frame.System));
            autopilot.Send(Message.Heartbeat, payload => Describe(payload, 2, 3), 9);
            autopilot.Send(Message.GpsRawInt, payload => payload.Put(GpsRawInt.FixType, 0), 9);
            autopilot.Send(Message.GpsRawInt, payload => payload.Put(GpsRawInt.FixType, 0), 7, 220);
        }

        AssertAllAt(FirstTarget, rig.Run(1), 5);
    }

    [Fact]
    public void AUTOPILOT_ID_frees_a_controller_that_heard_another_aircraft_first()
    {
        var rig = new SteeringRig();
        rig.Autopilot.Send(Message.Heartbeat, system: 9);
        rig.Run(0.1);
        rig.Set("AUTOPILOT_ID", 7, system: 9);
        rig.Run(5);

        AssertAllAt(FirstTarget, rig.Run(1), 5);
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(10, 3)]
    [InlineData(66, 3)]
    [InlineData(2, 0)]
    public void A_plane_a_rover_or_an_unknown_autopilot_is_never_steered(int type, int kind)
    {
        var rig = new SteeringRig();
        (rig.Autopilot.Type, rig.Autopilot.Kind) = (type, kind);

        Output output = rig.Run(10);

        Assert.Equal((0, 0), (output.Setpoints.Count, output.Requests.Count));
        Assert.Equal(["Not steering: not ArduCopter or a PX4 multicopter"], output.Lines);
        Assert.All(output.Frames, frame => Assert.Equal(7, frame.System));
    }

    [Theory]
    [InlineData(GlobalPositionInt.LatitudeE7, int.MinValue)]
    [InlineData(GlobalPositionInt.LatitudeE7, 0)]
    [InlineData(GlobalPositionInt.LatitudeE7, 473_987_000)]
    [InlineData(GlobalPositionInt.LongitudeE7, int.MaxValue)]
    [InlineData(GlobalPositionInt.AboveHomeMillimeters, int.MaxValue)]
    [InlineData(GlobalPositionInt.AboveHomeMillimeters, 0)]
    [InlineData(GlobalPositionInt.AboveSeaMillimeters, 0)]
    [InlineData(GlobalPositionInt.BootMilliseconds, int.MaxValue)]
    public void One_wild_position_changes_nothing(Int32Field field, int value)
    {
        SteeringRig rig = UnderWay(isPx4: true);
        rig.Run(0.1);
        rig.Autopilot.Send(Message.GlobalPositionInt, payload => payload.Put(field, value));
        rig.Run(0.02);
        Assert.Equal((0, 0, 50), (rig.Aircraft.EastMeters, rig.Aircraft.NorthMeters, rig.Aircraft.HeightMeters));

        Output output = rig.Run(5);

        AssertAllAt(FirstTarget, output, 25);
        Assert.Empty(output.Lines);
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(float.PositiveInfinity)]
    [InlineData(-1e30f)]
    public void Angles_that_cannot_be_leave_the_attitude_unknown(float angle)
    {
        SteeringRig rig = UnderWay();
        rig.Autopilot.Angles = (0, angle, 0);
        rig.Run(2);

        Assert.Equal((false, -1), (rig.Aircraft.HasAttitude, rig.Aircraft.DownUp));
    }

    [Fact]
    public void The_down_axis_is_that_of_three_rotations_composed()
    {
        var random = new Random(3);
        SteeringRig rig = UnderWay();
        for (int i = 0; i < 50; i++)
        {
            (float roll, float pitch, float yaw) = rig.Autopilot.Angles =
                ((random.NextSingle() * 6) - 3, (random.NextSingle() * 3) - 1.5f, (random.NextSingle() * 9) - 3);
            rig.Run(0.3);

            var down = Vector3.Transform(
                Vector3.UnitZ,
                Matrix4x4.CreateRotationX(roll) * Matrix4x4.CreateRotationY(pitch) * Matrix4x4.CreateRotationZ(yaw));
            Assert.Equal(down.X, rig.Aircraft.DownNorth, 1e-5);
            Assert.Equal(down.Y, rig.Aircraft.DownEast, 1e-5);
            Assert.Equal(-down.Z, rig.Aircraft.DownUp, 1e-5);
        }
    }

    [Fact]
    public void Velocity_is_turned_from_north_east_down_to_east_north_up()
    {
        SteeringRig rig = UnderWay();
        rig.Run(0.1);
        rig.Autopilot.Send(Message.GlobalPositionInt, payload =>
        {
            payload.Put(GlobalPositionInt.NorthCentimetersPerSecond, 100);
            payload.Put(GlobalPositionInt.EastCentimetersPerSecond, -200);
            payload.Put(GlobalPositionInt.DownCentimetersPerSecond, 300);
        });
        rig.Run(0.02);

        Assert.Equal(
            (-2, 1, -3), (rig.Aircraft.EastMetersPerSecond, rig.Aircraft.NorthMetersPerSecond, rig.Aircraft.UpMetersPerSecond));
    }

    [Fact]
    public void One_wild_home_is_ignored_and_a_new_one_is_followed()
    {
        SteeringRig rig = UnderWay();
        rig.Autopilot.Send(Message.HomePosition, payload => payload.Put(HomePosition.LatitudeE7, 0));
        AssertAllAt(FirstTarget, rig.Run(5), 25);
        Assert.Equal(1, rig.Aircraft.HomeRevision);

        rig.Autopilot.Home = new Place(200, 0, 0);
        Assert.Equal(25, rig.Run(5).Setpoints.Count);

        Assert.Equal(2, rig.Aircraft.HomeRevision);
        Assert.Equal(-200, rig.Aircraft.EastMeters, 0.02);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(474_977_000)]
    public void A_burst_that_puts_home_and_the_aircraft_elsewhere_moves_no_setpoint_there(int latitudeE7)
    {
        SteeringRig rig = UnderWay(isPx4: true);
        rig.Target.IsSet = false;
        for (int copy = 0; copy < 5; copy++)
        {
            rig.Autopilot.Send(Message.HomePosition, payload => payload.Put(HomePosition.LatitudeE7, latitudeE7));
        }

        List<Place> setpoints = [];
        for (int copy = 0; copy < 12; copy++)
        {
            for (int i = 0; i < 4; i++)
            {
                rig.Autopilot.Send(Message.GlobalPositionInt, payload => payload.Put(GlobalPositionInt.LatitudeE7, latitudeE7));
            }

            setpoints.AddRange(rig.Run(0.08).Setpoints);
        }

        Assert.All(setpoints, place => Assert.InRange(place.DistanceTo(rig.Autopilot.Position), 0, 1));
        rig.Run(4);
        AssertAllAt(rig.Autopilot.Position, rig.Run(1), 5);
    }

    [Fact]
    public void One_wild_altitude_of_home_does_not_break_the_stream_to_PX4()
    {
        SteeringRig rig = UnderWay(isPx4: true);
        rig.Run(1.1);
        rig.Autopilot.Send(Message.HomePosition, payload => payload.Put(HomePosition.AboveSeaMillimeters, 0));

        AssertAllAt(FirstTarget, rig.Run(5), 25);
    }

    [Fact]
    public void Without_a_home_there_is_no_steering()
    {
        var rig = new SteeringRig();
        rig.Autopilot.Muted.Add(Message.HomePosition);

        Assert.Empty(rig.Run(10).Setpoints);
        Assert.Equal(ControllerState.NoHome, rig.Flight.State);
    }

    private static void Describe(Payload heartbeat, int type, int autopilot)
    {
        heartbeat.Put(Heartbeat.Type, type);
        heartbeat.Put(Heartbeat.Autopilot, autopilot);
        heartbeat.Put(Heartbeat.BaseMode, 0);
    }
}
