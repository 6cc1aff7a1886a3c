namespace UavOnboard.SimHost.World.Mavlink;

/// <summary>Values of MAVLink's enumerations, and of the two autopilots' modes.</summary>
internal static class MavlinkCodes
{
    public const int AutopilotComponent = 1;
    public const int GimbalComponent = 154;
    public const int GroundStationSystem = 255;
    public const int GroundStationComponent = 190;
    public const int OnboardComponent = 191;

    public const int Quadrotor = 2;
    public const int GroundStationType = 6;
    public const int GimbalType = 26;

    public const int ArduPilot = 3;
    public const int NotAnAutopilot = 8;
    public const int Px4 = 12;

    public const int CustomModeFlag = 1;
    public const int ArmedFlag = 128;
    public const int ArduCopterGuided = 4;
    public const int Px4Offboard = 6 << 16;

    public const int Standby = 3;
    public const int Active = 4;

    public const int SetMessageInterval = 511;
    public const int RequestMessage = 512;

    public const int Accepted = 0;
    public const int Denied = 2;
    public const int Unsupported = 3;

    public const int AboveSeaFrame = 0;
    public const int AboveSeaIntFrame = 5;
    public const int AboveHomeIntFrame = 6;

    /// <summary>The type mask that ignores velocity, acceleration, yaw and yaw rate.</summary>
    public const int PositionOnly = 0x0DF8;

    public const int NoFix = 1;
    public const int Fix3D = 3;

    public const int FloatParameter = 9;

    /// <summary>Latitudes and longitudes travel as degrees times this.</summary>
    public const double UnitsPerDegree = 1e7;

    public static Message Heartbeat(int type, int autopilot = NotAnAutopilot) => MessageTypes.Heartbeat.Create()
        .Set("type", type).Set("autopilot", autopilot).Set("system_status", Active).Set("mavlink_version", 3);
}
