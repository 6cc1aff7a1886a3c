using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.World.Aircraft;

/// <summary>Puts the autopilot's state into messages.</summary>
internal sealed class Telemetry
{
    private const int Px4Auto = 4 << 16;

    private readonly Autopilot _autopilot;
    private readonly TangentPlane _plane;
    private readonly bool _isPx4;
    private readonly Dictionary<MessageType, Func<Message, AircraftTruth, Message?>> _fillers;

    public Telemetry(Autopilot autopilot, AutopilotKind kind, TangentPlane plane)
    {
        (_autopilot, _plane, _isPx4) = (autopilot, plane, kind == AutopilotKind.Px4);
        _fillers = new()
        {
            [MessageTypes.Heartbeat] = (_, truth) => Heartbeat(truth),
            [MessageTypes.GlobalPositionInt] = Position,
            [MessageTypes.Attitude] = (message, truth) =>
                Stamped(message).Set("roll", truth.RollRadians).Set("pitch", truth.PitchRadians).Set("yaw", truth.YawRadians),
            [MessageTypes.GpsRawInt] = Gps,
            [MessageTypes.ExtendedSysState] = (message, truth) => message.Set("landed_state", (int)truth.Landed),
            [MessageTypes.HomePosition] = (message, truth) => Placed(message, "latitude", "longitude", truth.Home)
                .Set("altitude", 1000 * (truth.GroundAboveSeaMeters + truth.Home.Up)).Set("q", 1),
            [MessageTypes.PositionTargetGlobalInt] = Echo,
            [MessageTypes.LocalPositionNed] = LocalPosition,
            [MessageTypes.VfrHud] = Hud,
            [MessageTypes.ScaledPressure] = Pressure,
        };
    }

    /// <summary>The autopilot's clock, for the messages that follow.</summary>
    public double UptimeMilliseconds { get; set; }

    public bool Has(MessageType type) => _fillers.ContainsKey(type);

    /// <summary>Null where the autopilot has nothing to say, as with the echo outside Guided.</summary>
    public Message? Build(MessageType type) => _fillers[type](type.Create(), _autopilot.Truth);

    private static double HeadingDegrees(AircraftTruth truth) => (double.RadiansToDegrees(truth.YawRadians) + 360) % 360;

    private static double AboveSeaMeters(AircraftTruth truth) => truth.GroundAboveSeaMeters + truth.Position.Up;

    private Message Stamped(Message message) => message.Set("time_boot_ms", UptimeMilliseconds);

    private Message Placed(Message message, string latitudeField, string longitudeField, Vector position)
    {
        (int latitude, int longitude) = _plane.ToWire(position);
        return message.Set(latitudeField, latitude).Set(longitudeField, longitude);
    }

    private Message Heartbeat(AircraftTruth truth) =>
        MavlinkCodes.Heartbeat(MavlinkCodes.Quadrotor, _isPx4 ? MavlinkCodes.Px4 : MavlinkCodes.ArduPilot)
            .Set("base_mode", MavlinkCodes.CustomModeFlag | (truth.IsArmed ? MavlinkCodes.ArmedFlag : 0))
            .Set("system_status", truth.IsArmed ? MavlinkCodes.Active : MavlinkCodes.Standby)
            .Set("custom_mode", CustomMode(truth));

    // PX4 has its main mode in the third byte, and AUTO's sub-mode in the fourth.
    private int CustomMode(AircraftTruth truth) => _autopilot.Mode switch
    {
        FlightMode.Guided => _isPx4 ? MavlinkCodes.Px4Offboard : MavlinkCodes.ArduCopterGuided,
        FlightMode.Return => _isPx4 ? Px4Auto | (5 << 24) : 6,
        FlightMode.Land => _isPx4 ? Px4Auto | (6 << 24) : 9,
        _ when _isPx4 => truth.Landed == LandedState.TakingOff ? Px4Auto | (2 << 24) : 3 << 16,
        _ => 5,
    };

    private Message Position(Message message, AircraftTruth truth) => Placed(Stamped(message), "lat", "lon", truth.Position)
        .Set("alt", 1000 * AboveSeaMeters(truth)).Set("relative_alt", 1000 * (truth.Position.Up - truth.Home.Up))
        .Set("vx", 100 * _autopilot.Velocity.North).Set("vy", 100 * _autopilot.Velocity.East)
        .Set("vz", -100 * _autopilot.Velocity.Up).Set("hdg", Math.Floor(100 * HeadingDegrees(truth)));

    private Message Gps(Message message, AircraftTruth truth) => Placed(message, "lat", "lon", truth.Position)
        .Set("time_usec", 1000 * UptimeMilliseconds).Set("alt", 1000 * AboveSeaMeters(truth))
        .Set("fix_type", truth.HasFix ? MavlinkCodes.Fix3D : MavlinkCodes.NoFix).Set("satellites_visible", truth.HasFix ? 14 : 2)
        .Set("eph", 120).Set("epv", 200).Set("vel", 100 * _autopilot.Velocity.Flat.Length).Set("cog", ushort.MaxValue);

    // PX4 uses this message for its navigator's target, and never echoes a setpoint.
    private Message? Echo(Message message, AircraftTruth truth) => !_isPx4 && _autopilot.HasSetpoint
        ? Placed(Stamped(message), "lat_int", "lon_int", _autopilot.Goal)
            .Set("coordinate_frame", MavlinkCodes.AboveSeaFrame).Set("type_mask", 0xF000 | MavlinkCodes.PositionOnly)
            .Set("alt", truth.GroundAboveSeaMeters + _autopilot.Goal.Up)
        : null;

    private Message LocalPosition(Message message, AircraftTruth truth) => Stamped(message)
        .Set("x", truth.Position.North).Set("y", truth.Position.East).Set("z", -truth.Position.Up)
        .Set("vx", _autopilot.Velocity.North).Set("vy", _autopilot.Velocity.East).Set("vz", -_autopilot.Velocity.Up);

    private Message Hud(Message message, AircraftTruth truth) => message
        .Set("airspeed", (_autopilot.Velocity.Flat - _autopilot.Wind.Velocity).Length)
        .Set("groundspeed", _autopilot.Velocity.Flat.Length).Set("heading", Math.Floor(HeadingDegrees(truth)))
        .Set("throttle", truth.IsArmed ? 35 : 0).Set("alt", AboveSeaMeters(truth)).Set("climb", _autopilot.Velocity.Up);

    // The standard atmosphere, in hPa and hundredths of a degree.
    private Message Pressure(Message message, AircraftTruth truth) => Stamped(message)
        .Set("press_abs", 1013.25 * Math.Pow(1 - (AboveSeaMeters(truth) / 44331), 5.256))
        .Set("temperature", 1500 - (0.65 * AboveSeaMeters(truth)));
}
