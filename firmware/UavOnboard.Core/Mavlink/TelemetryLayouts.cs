namespace UavOnboard.Mavlink;

/// <summary>HEARTBEAT.</summary>
public static class Heartbeat
{
    public const Int32Field CustomMode = 0;
    public const ByteField Type = (ByteField)4;
    public const ByteField Autopilot = (ByteField)5;
    public const ByteField BaseMode = (ByteField)6;
    public const ByteField SystemStatus = (ByteField)7;
    public const ByteField MavlinkVersion = (ByteField)8;

    public const int TypeOnboardController = 18;
    public const int AutopilotArduPilot = 3;
    public const int AutopilotNone = 8;
    public const int AutopilotPx4 = 12;
    public const int BaseModeCustom = 1;
    public const int BaseModeArmed = 128;
    public const int StatusStandby = 3;
    public const int StatusActive = 4;
    public const int StatusCritical = 5;
}

/// <summary>GPS_RAW_INT.</summary>
public static class GpsRawInt
{
    public const ByteField FixType = (ByteField)28;

    /// <summary>The 3D fixes run from the plain one to precise point positioning.</summary>
    public const int Fix3D = 3;
    public const int FixPrecisePoint = 8;
}

/// <summary>ATTITUDE: Euler angles in the order yaw, pitch, roll, from north-east-down.</summary>
public static class Attitude
{
    public const FloatField RollRadians = (FloatField)4;
    public const FloatField PitchRadians = (FloatField)8;
    public const FloatField YawRadians = (FloatField)12;
}

/// <summary>GLOBAL_POSITION_INT.</summary>
public static class GlobalPositionInt
{
    public const Int32Field BootMilliseconds = 0;
    public const Int32Field LatitudeE7 = (Int32Field)4;
    public const Int32Field LongitudeE7 = (Int32Field)8;
    public const Int32Field AboveSeaMillimeters = (Int32Field)12;
    public const Int32Field AboveHomeMillimeters = (Int32Field)16;
    public const Int16Field NorthCentimetersPerSecond = (Int16Field)20;
    public const Int16Field EastCentimetersPerSecond = (Int16Field)22;
    public const Int16Field DownCentimetersPerSecond = (Int16Field)24;
}

/// <summary>HOME_POSITION.</summary>
public static class HomePosition
{
    public const Int32Field LatitudeE7 = 0;
    public const Int32Field LongitudeE7 = (Int32Field)4;
    public const Int32Field AboveSeaMillimeters = (Int32Field)8;
}

/// <summary>EXTENDED_SYS_STATE.</summary>
public static class ExtendedSysState
{
    public const ByteField LandedState = (ByteField)1;

    public const int OnGround = 1;
    public const int InAir = 2;
    public const int TakingOff = 3;
    public const int Landing = 4;
}

/// <summary>NAMED_VALUE_FLOAT.</summary>
public static class NamedValueFloat
{
    public const Int32Field BootMilliseconds = 0;
    public const FloatField Value = (FloatField)4;
    public const TextField Name = (TextField)(8 | (10 << 8));
}
