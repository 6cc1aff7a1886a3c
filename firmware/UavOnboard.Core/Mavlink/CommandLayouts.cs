namespace UavOnboard.Mavlink;

/// <summary>COMMAND_LONG.</summary>
public static class CommandLong
{
    public const FloatField Param1 = 0;
    public const FloatField Param2 = (FloatField)4;
    public const Int16Field Command = (Int16Field)28;
    public const ByteField TargetSystem = (ByteField)30;
    public const ByteField TargetComponent = (ByteField)31;

    public const int SetMessageInterval = 511;
    public const int RequestMessage = 512;
}

/// <summary>COMMAND_ACK.</summary>
public static class CommandAck
{
    public const Int16Field Command = 0;
    public const ByteField Result = (ByteField)2;
    public const ByteField TargetSystem = (ByteField)8;
    public const ByteField TargetComponent = (ByteField)9;

    public const int ResultUnsupported = 3;
}

/// <summary>SET_POSITION_TARGET_GLOBAL_INT. Its echo, POSITION_TARGET_GLOBAL_INT, is the same up to the mask.</summary>
public static class PositionTarget
{
    public const Int32Field BootMilliseconds = 0;
    public const Int32Field LatitudeE7 = (Int32Field)4;
    public const Int32Field LongitudeE7 = (Int32Field)8;
    public const FloatField AltitudeMeters = (FloatField)12;
    public const Int16Field TypeMask = (Int16Field)48;
    public const ByteField TargetSystem = (ByteField)50;
    public const ByteField TargetComponent = (ByteField)51;
    public const ByteField Frame = (ByteField)52;

    /// <summary>Ignore velocity, acceleration, yaw and yaw rate.</summary>
    public const int PositionOnly = 0x0DF8;
    public const int FrameAboveSea = 5;
    public const int FrameAboveHome = 6;
}
