using UavOnboard.Control;
using UavOnboard.Mavlink;
using static UavOnboard.Core.Tests.Flight.SteeringRig;

namespace UavOnboard.Core.Tests.Flight;

public class SteeringTests
{
    [Theory]
    [InlineData(false, 6, 80f)]
    [InlineData(true, 5, 560f)]
    public void The_target_streams_at_5_Hz_above_home_for_ArduCopter_and_above_the_sea_for_PX4(
        bool isPx4, int frame, float altitude)
    {
        Output output = UnderWay(isPx4).Run(2);

        AssertAllAt(FirstTarget, output, 10);
        Assert.All(output.Of(Message.SetPositionTargetGlobalInt), sent => Assert.Equal(
            (7, 191, 7, 1, 0x0DF8, frame, altitude),
            (sent.System, sent.Component, sent.Payload.Get(PositionTarget.TargetSystem),
                sent.Payload.Get(PositionTarget.TargetComponent),
                sent.Payload.Get(PositionTarget.TypeMask), sent.Payload.Get(PositionTarget.Frame),
                sent.Payload.Get(PositionTarget.AltitudeMeters))));
    }

    [Theory]
    [InlineData("RTL", 1, "mode is not GUIDED")]
    [InlineData("disarm", 1, "disarmed")]
    [InlineData("land", 1, "on the ground, taking off or landing")]
    [InlineData("2D fix", 1, "no 3D GPS fix")]
    [InlineData("Heartbeat", 3, "no heartbeat from the autopilot")]
    [InlineData("GlobalPositionInt", 3, "position is stale or implausible")]
    [InlineData("GpsRawInt", 3, "no 3D GPS fix")]
    [InlineData("ExtendedSysState", 3, "on the ground, taking off or landing")]
    public void Steering_stops_in_time_says_why_once_and_resumes(string fault, double seconds, string reason)
    {
        SteeringRig rig = UnderWay();
        ScriptedAutopilot autopilot = rig.Autopilot;
        autopilot.CustomMode = fault == "RTL" ? 6 : 4;
        autopilot.IsArmed = fault != "disarm";
        autopilot.LandedState = fault == "land" ? 4 : 2;
        autopilot.Fix = fault == "2D fix" ? 2 : 3;
        autopilot.Muted.Add(Enum.TryParse(fault, out Message stream) ? stream : Message.None);

        Output stopping = rig.Run(seconds);
        Output stopped = rig.Run(20);
        Assert.Empty(stopped.Setpoints);
        Assert.Equal(["Not steering: " + reason], [.. stopping.Lines, .. stopped.Lines]);
        Assert.False(rig.Aircraft.IsSteered);

        (autopilot.CustomMode, autopilot.IsArmed, autopilot.LandedState, autopilot.Fix) = (4, true, 2, 3);
        autopilot.Muted.Clear();
        Assert.Equal("Flying to the hover point", rig.Run(4).Lines[^1]);
        AssertAllAt(FirstTarget, rig.Run(1), 5);
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(false, 1)]
    [InlineData(false, 3)]
    [InlineData(true, 1)]
    [InlineData(true, 3)]
    public void Nothing_is_sent_before_take_off_has_finished_even_after_a_stray_report(bool isPx4, int landedState)
    {
        var rig = new SteeringRig(isPx4);
        rig.Autopilot.LandedState = landedState;
        Assert.Empty(rig.Run(5).Setpoints);

        rig.Autopilot.Send(Message.ExtendedSysState, payload => payload.Put(ExtendedSysState.LandedState, 2));

        Assert.Empty(rig.Run(5).Setpoints);
    }

    [Fact]
    public void The_aircraft_climbs_where_it_is_before_it_moves_sideways()
    {
        var rig = new SteeringRig();
        rig.Autopilot.Position = new Place(5, 5, 10);
        rig.Run(5);
        for (double height = 10; height < 39.9; height += 2.48)
        {
            rig.Autopilot.Position = new Place(5.3, 5, height);
            AssertAllAt(new Place(5, 5, 42), rig.Run(1), 5);
        }

        rig.Autopilot.Position = new Place(5, 5, 40);
        rig.Run(0.4);
        rig.Autopilot.Position = new Place(5, 5, 39.5);
        AssertAllAt(FirstTarget, rig.Run(1), 5);
    }

    [Fact]
    public void With_equal_height_limits_the_climb_still_ends()
    {
        var rig = new SteeringRig();
        rig.Autopilot.Position = new Place(0, 0, 20);
        rig.Run(4);
        rig.Set("HEIGHT_MAX", 40);
        AssertAllAt(new Place(0, 0, 40), rig.Run(1), 5);

        rig.Autopilot.Position = new Place(0, 0, 39.7);
        rig.Run(1);

        AssertAllAt(FirstTarget with { Height = 40 }, rig.Run(1), 5);
    }

    [Fact]
    public void Low_and_beyond_the_radius_no_move_is_allowed()
    {
        var rig = new SteeringRig();
        rig.Autopilot.Position = new Place(600, 0, 10);

        Output output = rig.Run(10);

        Assert.Empty(output.Setpoints);
        Assert.Equal("Not steering: under HEIGHT_MIN, beyond RADIUS_MAX", output.Lines[^1]);
    }

    [Theory]
    [InlineData(0, 0, 5000, 0, 0, 120)]
    [InlineData(0, 0, -7, 0, 0, 40)]
    [InlineData(-300, 400, 60, -299.67, 399.56, 60)]
    [InlineData(499.9, 0, 1e300, 499.45, 0, 120)]
    public void A_target_too_high_too_low_or_on_the_radius_is_brought_inside(
        double east, double north, double height, double x, double y, double z)
    {
        SteeringRig rig = UnderWay();
        rig.Aim(new Place(east, north, height));

        AssertAllAt(new Place(x, y, z), rig.Run(1), 5);
    }

    [Theory]
    [InlineData(double.NaN, 60)]
    [InlineData(0, double.NaN)]
    [InlineData(double.PositiveInfinity, 60)]
    [InlineData(0, double.NegativeInfinity)]
    [InlineData(500.1, 60)]
    public void A_target_that_is_not_finite_or_beyond_the_radius_counts_as_none(double east, double height)
    {
        SteeringRig rig = UnderWay();
        rig.Aim(new Place(east, 0, height));

        AssertAllAt(rig.Autopilot.Position, rig.Run(10), 1);
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 0)]
    [InlineData(true, -1_000_000)]
    public void When_ENABLE_drops_the_present_position_is_sent_once(bool isPx4, int clock)
    {
        var rig = new SteeringRig(isPx4) { Milliseconds = clock };
        rig.Autopilot.Position = new Place(3, 4, 130);
        rig.Run(5);
        rig.Set("ENABLE", 0);

        AssertAllAt(rig.Autopilot.Position, rig.Run(20), 1);
    }

    [Fact]
    public void A_hold_that_the_echo_shows_lost_is_sent_again()
    {
        SteeringRig rig = UnderWay();
        int arrivals = 0;
        rig.Autopilot.Accepts = _ => ++arrivals > 1;
        rig.Set("ENABLE", 0);

        AssertAllAt(rig.Autopilot.Position, rig.Run(20), 2);
    }

    [Fact]
    public void A_pilots_own_use_of_GUIDED_is_not_cut_short_by_a_hold()
    {
        SteeringRig rig = UnderWay();
        rig.Autopilot.CustomMode = 5;
        rig.Run(1);
        rig.Set("ENABLE", 0);
        rig.Autopilot.CustomMode = 4;

        Assert.Empty(rig.Run(10).Setpoints);
    }

    [Fact]
    public void PX4_gets_its_own_position_before_OFFBOARD_and_while_there_is_no_target()
    {
        var rig = new SteeringRig(isPx4: true);
        rig.Autopilot.CustomMode = 3 << 16;
        rig.Autopilot.Position = new Place(1, 2, 8);
        rig.Run(5);
        AssertAllAt(new Place(1, 2, 8), rig.Run(1), 5);

        rig.Autopilot.Position = new Place(6, 2, 10);
        rig.Run(0.4);
        (rig.Target.IsSet, rig.Autopilot.CustomMode) = (false, 6 << 16);

        // A hold that followed every small drift would not hold at all.
        rig.Autopilot.Position = new Place(6.4, 2, 9.7);
        AssertAllAt(new Place(6, 2, 10), rig.Run(2), 10);
        Assert.Equal(ControllerState.NoTarget, rig.Flight.State);
    }

    [Theory]
    [InlineData(false, 6 << 16)]
    [InlineData(true, 4)]
    [InlineData(true, (4 << 16) | (6 << 24))]
    public void One_autopilots_mode_numbers_mean_nothing_on_the_other(bool isPx4, int customMode)
    {
        var rig = new SteeringRig(isPx4);
        rig.Autopilot.CustomMode = customMode;

        Assert.All(rig.Run(8).Setpoints, place => Assert.InRange(place.DistanceTo(rig.Autopilot.Position), 0, 0.02));
        Assert.Equal(ControllerState.PilotInControl, rig.Flight.State);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_target_that_ArduCopter_does_not_echo_is_reported_until_it_does(bool hasOldEcho)
    {
        const string Refused = "Target refused by the autopilot: check the fence";
        var rig = new SteeringRig();
        rig.Autopilot.Accepts = place => place.Height < 100;
        rig.Run(hasOldEcho ? 5 : 0);
        rig.Aim(FirstTarget with { Height = 110 });

        Assert.Single(rig.Run(10).Lines, Refused);
        Assert.Equal([Refused], rig.Run(30).Lines);

        rig.Autopilot.Accepts = _ => true;
        Assert.Equal(["Flying to the hover point"], rig.Run(10).Lines);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(-338_688_000, -706_693_000)]
    [InlineData(-168_000_000, 1_799_999_000)]
    [InlineData(782_232_000, -1_799_999_990)]
    public void Arrival_is_reported_anywhere_on_Earth(int latitudeE7, int longitudeE7)
    {
        var rig = new SteeringRig(false, latitudeE7, longitudeE7);
        rig.Run(5);
        rig.Autopilot.Position = FirstTarget;

        Output output = rig.Run(10);

        AssertAllAt(FirstTarget, output, 50);
        Assert.Equal(["Hovering at the hover point"], output.Lines);
    }

    [Theory]
    [InlineData(int.MaxValue - 8000)]
    [InlineData(-8000)]
    public void Neither_clocks_wrap_is_noticed(int start)
    {
        var rig = new SteeringRig { Milliseconds = start };
        rig.Autopilot.BootMilliseconds = start - 2000;
        rig.Run(6);

        Output output = rig.Run(10);

        AssertAllAt(FirstTarget, output, 50);
        Assert.Equal((10, 0, 0), (output.Of(Message.Heartbeat).Count, output.Lines.Count, output.Requests.Count));
    }

    internal static void AssertAllAt(Place expected, Output output, int count)
    {
        Assert.All(output.Setpoints, place => Assert.True(place.DistanceTo(expected) < 0.02, $"{place} is not {expected}"));
        Assert.Equal(count, output.Setpoints.Count);
    }
}
