namespace UavOnboard.Mavlink;

/// <summary>PARAM_REQUEST_READ. The name counts only when the index is −1.</summary>
public static class ParamRequestRead
{
    public const Int16Field Index = 0;
    public const ByteField TargetSystem = (ByteField)2;
    public const ByteField TargetComponent = (ByteField)3;
    public const TextField Name = (TextField)(4 | (16 << 8));
}

/// <summary>PARAM_REQUEST_LIST.</summary>
public static class ParamRequestList
{
    public const ByteField TargetSystem = 0;
    public const ByteField TargetComponent = (ByteField)1;
}

/// <summary>PARAM_SET.</summary>
public static class ParamSet
{
    public const FloatField Value = 0;
    public const ByteField TargetSystem = (ByteField)4;
    public const ByteField TargetComponent = (ByteField)5;
    public const TextField Name = (TextField)(6 | (16 << 8));
}

/// <summary>PARAM_VALUE.</summary>
public static class ParamValue
{
    public const FloatField Value = 0;
    public const Int16Field Count = (Int16Field)4;
    public const Int16Field Index = (Int16Field)6;
    public const TextField Name = (TextField)(8 | (16 << 8));
    public const ByteField Type = (ByteField)24;

    public const int TypeReal32 = 9;
}
