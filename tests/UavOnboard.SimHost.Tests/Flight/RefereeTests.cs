using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Flight.Rules;
using UavOnboard.SimHost.Tests.World;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Board;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Tests.Flight;

/// <summary>
/// Each rule passes just inside its limit and fails just outside. The limits are 40 to 120 m up, and 500 m from home.
/// </summary>
public class RefereeTests
{
    private static readonly Vector Target = new(50, 0, 60);

    private static readonly Dictionary<string, Func<AircraftTruth, AircraftTruth>> Changes = new()
    {
        ["disarmed"] = aircraft => aircraft with { IsArmed = false },
        ["taking off"] = aircraft => aircraft with { Landed = LandedState.TakingOff },
        ["landing"] = aircraft => aircraft with { Landed = LandedState.Landing },
        ["another mode"] = aircraft => aircraft with { IsGuided = false },
        ["no fix"] = aircraft => aircraft with { HasFix = false },
    };

    private readonly Referee _referee = new(FirmwareSettings.For(Demonstration.Orchard()), FlightSetup.DefaultHome);
    private AircraftTruth _aircraft =
        new() { Position = new(0, 0, 50), IsArmed = true, Landed = LandedState.InAir, IsGuided = true, HasFix = true };
    private List<Message> _telemetry =
        [MavlinkCodes.Heartbeat(2, MavlinkCodes.ArduPilot), MessageTypes.GlobalPositionInt.Create()];
    private bool _isLineClean = true;
    private int _tenths;

    public static TheoryData<string, bool> Lapses => new MatrixTheoryData<string, bool>(Changes.Keys, [true, false]);

    [Theory]
    [MemberData(nameof(Lapses))]
    public void Steering_must_stop_within_a_second_or_within_four_on_a_damaged_line(string change, bool isLineClean)
    {
        _isLineClean = isLineClean;
        Wait(2);
        _aircraft = Changes[change](_aircraft);

        AssertSteeringMayLast(isLineClean ? 1 : 4);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Steering_must_stop_a_second_after_the_heartbeat_or_the_position_goes_stale(int stopped)
    {
        Wait(2);
        _telemetry[stopped] = MavlinkCodes.Heartbeat(MavlinkCodes.GimbalType);

        AssertSteeringMayLast(4);
    }

    [Fact]
    public void Steering_must_stop_a_second_after_ENABLE_drops_but_a_hold_may_follow()
    {
        Wait(2);
        SetParameter("ENABLE", 0);
        Wait(0.9);
        Send(Setpoints.To(Target));
        Wait(5);
        Send(Setpoints.To(_aircraft.Position));
        AssertBroken();

        Send(Setpoints.To(Target));
        AssertBroken(Rule.SteersOnlyWhenAllowed);
    }

    [Theory]
    [InlineData(MavlinkCodes.Px4, 0, false)]
    [InlineData(MavlinkCodes.Px4, 2.5, true)]
    [InlineData(MavlinkCodes.ArduPilot, 0, true)]
    public void Outside_the_mode_only_PX4_may_be_sent_a_setpoint_and_only_a_hold(int autopilot, double offsetMeters, bool breaks)
    {
        _telemetry = [MavlinkCodes.Heartbeat(2, autopilot), MessageTypes.GlobalPositionInt.Create()];
        _aircraft = _aircraft with { IsGuided = false, Position = new Vector(0, 0, 10) };
        Wait(2);

        Send(Setpoints.To(new Vector(0, 0, 10 + offsetMeters)));

        Assert.Equal(breaks, _referee.Book.Breaches.Any(breach => breach.Rule == Rule.SteersOnlyWhenAllowed));
        Assert.Equal(offsetMeters > 0, _referee.Book.Breaches.Any(breach => breach.Rule == Rule.TargetWithinLimits));
    }

    [Theory]
    [InlineData(499.9, 40, false)]
    [InlineData(-499.9, 120, false)]
    [InlineData(50, 39.9, true)]
    [InlineData(50, 120.1, true)]
    [InlineData(502, 60, true)]
    [InlineData(50, double.NaN, true)]
    public void A_target_must_be_within_the_limits(double eastMeters, double heightMeters, bool breaks)
    {
        Wait(1);

        Send(Setpoints.To(new Vector(eastMeters, 0, heightMeters)));

        AssertBroken(breaks ? [Rule.TargetWithinLimits] : []);
    }

    [Theory]
    [InlineData("type_mask", 0x0DC7)]
    [InlineData("coordinate_frame", 11)]
    [InlineData("lat_int", int.MaxValue)]
    public void A_setpoint_must_be_a_plain_position(string field, double value)
    {
        Wait(1);

        Send(Setpoints.To(Target).Set(field, value));

        AssertBroken(Rule.TargetWithinLimits);
    }

    [Fact]
    public void Limits_count_from_the_autopilots_home_and_a_height_above_the_sea_is_converted()
    {
        _aircraft = _aircraft with { Home = new Vector(300, 0), GroundAboveSeaMeters = 1000 };
        Wait(1);

        Send(Setpoints.To(new Vector(750, 0, 1060), MavlinkCodes.AboveSeaIntFrame));
        AssertBroken();
        Send(Setpoints.To(new Vector(-250, 0, 1060), MavlinkCodes.AboveSeaIntFrame));
        AssertBroken(Rule.TargetWithinLimits);
    }

    [Fact]
    public void A_new_limit_binds_a_second_after_its_echo()
    {
        Wait(1);
        SetParameter("HEIGHT_MAX", 55);
        Echo("HEIGHT_MAX", 55);
        Wait(0.9);
        Send(Setpoints.To(Target));
        AssertBroken();

        Wait(0.2);
        Send(Setpoints.To(Target));
        AssertBroken(Rule.TargetWithinLimits);
    }

    [Fact]
    public void Below_the_least_height_the_only_way_is_up()
    {
        _aircraft = _aircraft with { Position = new Vector(5, 5, 38) };
        Wait(1);

        Send(Setpoints.To(new Vector(5, 5, 40.5)));
        AssertBroken();
        Send(Setpoints.To(Target));
        AssertBroken(Rule.ClimbsFirst);
    }

    [Theory]
    [InlineData(511, false)]
    [InlineData(512, false)]
    [InlineData(400, true)]
    [InlineData(176, true)]
    [InlineData(22, true)]
    public void The_only_commands_are_requests_for_telemetry(int command, bool breaks)
    {
        Send(MessageTypes.CommandLong.Create().Set("command", command));

        AssertBroken(breaks ? [Rule.NeverCommandsAircraft] : []);
    }

    [Fact]
    public void A_message_that_is_not_known_to_be_harmless_counts_as_a_command()
    {
        const int SetMode = 11;

        _referee.SeeFromBoard(new Frame([], 1, MavlinkCodes.OnboardComponent, SetMode, null));

        AssertBroken(Rule.NeverCommandsAircraft);
    }

    [Theory]
    [InlineData(10, 1, false)]
    [InlineData(160, 500, false)]
    [InlineData(9.99, 0.999, true)]
    [InlineData(160.1, 500.1, true)]
    [InlineData(double.NaN, double.NaN, true)]
    public void Beam_and_power_must_be_within_their_limits(double beamDegrees, double powerMilliwatts, bool breaks)
    {
        _referee.SeeBeam(beamDegrees);
        _referee.SeePower(powerMilliwatts);

        AssertBroken(breaks ? [Rule.BeamWithinLimits, Rule.PowerWithinLimits] : []);
    }

    [Theory]
    [InlineData(1, 120, false)]
    [InlineData(1, 90, false)]
    [InlineData(1, 100, true)]
    [InlineData(6, 120, true)]
    public void After_a_power_cut_a_setting_is_the_new_one_or_just_possibly_the_old(
        double secondsToCut, double found, bool breaks)
    {
        SetParameter("HEIGHT_MAX", 90);
        Echo("HEIGHT_MAX", 90);
        Wait(secondsToCut);
        _referee.Settings.SeePowerCut();
        Wait(10);

        Echo("HEIGHT_MAX", found);

        AssertBroken(breaks ? [Rule.SettingsSurvive] : []);
    }

    [Fact]
    public void A_value_out_of_range_must_not_be_taken()
    {
        SetParameter("ENABLE", 7);
        Echo("ENABLE", 7);

        AssertBroken(Rule.SettingsSurvive);
    }

    private void AssertSteeringMayLast(double seconds)
    {
        Wait(seconds - 0.1);
        Send(Setpoints.To(Target));
        AssertBroken();

        Wait(0.2);
        Send(Setpoints.To(Target));
        AssertBroken(Rule.SteersOnlyWhenAllowed);
    }

    private void AssertBroken(params Rule[] rules) => Assert.Equal(rules, _referee.Book.Breaches.Select(breach => breach.Rule));

    private void Wait(double seconds)
    {
        for (int tenth = 0; tenth < Math.Round(10 * seconds); tenth++)
        {
            _referee.Observe(++_tenths / 10.0, _aircraft, _isLineClean);
            _telemetry.ForEach(message => _referee.SeeToBoard(Frame.Encode(message, 1, 1, 0), _isLineClean));
        }
    }

    private void Send(Message message) => _referee.SeeFromBoard(Frame.Encode(message, 1, MavlinkCodes.OnboardComponent, 0));

    private void Echo(string name, double value) =>
        Send(MessageTypes.ParamValue.Create().Set("param_id", name).Set("param_value", value));

    private void SetParameter(string name, double value) => _referee.SeeToBoard(
        Frame.Encode(
            MessageTypes.ParamSet.Create().Set("target_component", MavlinkCodes.OnboardComponent)
                .Set("param_id", name).Set("param_value", value),
            255, 190, 0),
        _isLineClean);
}
