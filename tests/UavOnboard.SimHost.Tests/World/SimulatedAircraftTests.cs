using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Aircraft;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Tests.World;

/// <summary>The simulated autopilots behave on their companion port as the real ones do.</summary>
public class SimulatedAircraftTests
{
    private static readonly Vector Target = new(30, 20, 25);
    private static readonly AircraftSetup Px4 = new() { Autopilot = AutopilotKind.Px4, GroundAboveSeaMeters = 0 };

    [Fact]
    public void Until_asked_it_sends_only_heartbeats_among_those_of_a_gimbal_and_a_ground_station()
    {
        List<Frame> frames = new Companion().Wait(2.5);

        Assert.All(frames, frame => Assert.Same(MessageTypes.Heartbeat, frame.Message?.Type));
        Assert.Equal([(255, 190), (1, 154), (1, 1)], frames.Select(frame => (frame.System, frame.Component)).Distinct());
    }

    [Fact]
    public void A_stream_is_acknowledged_runs_at_its_rate_and_is_forgotten_in_a_reboot()
    {
        var companion = new Companion();
        companion.Stream(MessageTypes.Attitude, 5);
        List<Frame> frames = companion.Wait(9.95);
        companion.Aircraft.Link.BootAt(12);

        Assert.Equal(MavlinkCodes.Accepted, Assert.Single(Of(frames, MessageTypes.CommandAck))["result"]);
        Assert.Equal(50, Of(frames, MessageTypes.Attitude).Count);
        Assert.Empty(companion.Wait(2));
        Assert.All(companion.Wait(3), frame => Assert.Same(MessageTypes.Heartbeat, frame.Message?.Type));
    }

    [Fact]
    public void Other_telemetry_comes_at_4100_bytes_a_second() => Assert.InRange(
        new Companion(new AircraftSetup { HasOtherTelemetry = true }).Wait(10).Sum(frame => frame.Bytes.Length) / 10, 4100, 4200);

    [Fact]
    public void It_flies_on_to_the_last_target_after_the_stream_stops_and_echoes_it_above_sea_level()
    {
        var companion = new Companion();
        companion.Stream(MessageTypes.PositionTargetGlobalInt, 1);
        Assert.Empty(Of(companion.Wait(15), MessageTypes.PositionTargetGlobalInt));

        companion.Steer(Target, 0.2);
        Message echo = Of(companion.Wait(30), MessageTypes.PositionTargetGlobalInt)[^1];

        Assert.InRange((companion.Aircraft.Truth.Position - Target).Length, 0, 0.1);
        Assert.Equal(215 + Target.Up, echo["alt"], 0.001);
    }

    [Fact]
    public void A_setpoint_is_ignored_on_the_ground_and_in_RTL_but_ends_a_take_off()
    {
        var companion = new Companion();
        companion.Steer(Target, 3.5);
        Assert.Equal(default, companion.Aircraft.Truth.Position);

        companion.Wait(1.5);
        Assert.Equal(LandedState.TakingOff, companion.Aircraft.Truth.Landed);
        companion.Steer(Target, 3);
        Assert.InRange(companion.Aircraft.Truth.Position.Flat.Length, 3, 30);

        companion.Aircraft.Pilot.IsWaiting = true;
        companion.Aircraft.Autopilot.Select(FlightMode.Return);
        companion.Steer(Target, 40);
        Assert.Equal((LandedState.OnGround, false), (companion.Aircraft.Truth.Landed, companion.Aircraft.Truth.IsArmed));
        Assert.InRange(companion.Aircraft.Truth.Position.Length, 0, 0.2);
    }

    [Fact]
    public void A_target_above_the_fence_is_refused_in_silence_and_the_echo_stays()
    {
        var companion = new Companion(new AircraftSetup { FenceHeightMeters = 30 });
        companion.Stream(MessageTypes.PositionTargetGlobalInt, 1);
        companion.Wait(15);
        companion.Steer(Target, 1);

        List<Frame> frames = companion.Steer(Target with { Up = 31 }, 5);

        Assert.All(Of(frames, MessageTypes.PositionTargetGlobalInt), echo => Assert.Equal(215 + Target.Up, echo["alt"], 0.001));
        Assert.Equal([0, 87], frames.Select(frame => frame.MessageId).Distinct().Order());
    }

    [Theory]
    [InlineData(0.2, true)]
    [InlineData(0.7, false)]
    public void PX4_enters_OFFBOARD_only_on_a_stream_faster_than_2_Hz(double periodSeconds, bool enters)
    {
        var companion = new Companion(Px4);
        companion.Wait(20);
        Assert.False(companion.Aircraft.Truth.IsGuided);

        List<Frame> frames = companion.Steer(Target, 5, periodSeconds);

        Assert.Equal(enters, Of(frames, MessageTypes.Heartbeat).Exists(heartbeat => heartbeat["custom_mode"] == 6 << 16));
    }

    [Fact]
    public void PX4_leaves_OFFBOARD_and_stops_a_second_after_the_stream_does()
    {
        var companion = new Companion(Px4);
        companion.Wait(15);
        companion.Steer(Target * 10, 5);

        companion.Wait(0.6);
        Assert.True(companion.Aircraft.Truth.IsGuided);
        companion.Wait(0.4);
        Assert.False(companion.Aircraft.Truth.IsGuided);
        companion.Wait(15);
        Assert.InRange(companion.Aircraft.Autopilot.Velocity.Length, 0, 0.1);
    }

    private static List<Message> Of(List<Frame> frames, MessageType type) =>
        [.. frames.Select(frame => frame.As(type)).OfType<Message>()];

    private sealed class Companion
    {
        private readonly MavlinkPort _port;
        private int _steps;

        public Companion(AircraftSetup? setup = null)
        {
            Aircraft = new SimulatedAircraft(setup ?? new AircraftSetup(), FlightSetup.DefaultHome, new Random(1));
            _port = new MavlinkPort(Aircraft.Port);
        }

        public SimulatedAircraft Aircraft { get; }

        public void Stream(MessageType type, double hertz) => Send(MessageTypes.CommandLong.Create()
            .Set("target_system", 1).Set("target_component", 1).Set("command", 511)
            .Set("param1", type.Id).Set("param2", 1e6 / hertz));

        public List<Frame> Steer(Vector target, double seconds, double periodSeconds = 0.2)
        {
            List<Frame> frames = [];
            for (int sent = 0; sent < seconds / periodSeconds; sent++)
            {
                Send(Setpoints.To(target));
                frames.AddRange(Wait(periodSeconds));
            }

            return frames;
        }

        public List<Frame> Wait(double seconds)
        {
            List<Frame> frames = [];
            for (int step = 0; step < Math.Round(seconds / FlightRun.StepSeconds); step++)
            {
                Aircraft.Step(_steps++ * FlightRun.StepSeconds);
                while (_port.Receive() is { } frame)
                {
                    frames.Add(frame);
                }
            }

            return frames;
        }

        private void Send(Message message) => _port.Send(message, 1, MavlinkCodes.OnboardComponent);
    }
}
