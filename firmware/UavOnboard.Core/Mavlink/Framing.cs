namespace UavOnboard.Mavlink;

/// <summary>
/// A version 2 frame is: start, length, two flag bytes, sequence, system, component, three id bytes, payload, checksum and
/// perhaps a signature. Version 1 has no flags, one id byte and no signature.
/// </summary>
internal static class Framing
{
    public const int StartV1 = 0xFE;
    public const int StartV2 = 0xFD;
    public const int HeaderBytesV1 = 6;
    public const int HeaderBytesV2 = 10;
    public const int ChecksumBytes = 2;
    public const int SignatureBytes = 13;

    /// <summary>The only incompatibility flag defined. A frame with any other must be dropped.</summary>
    public const int SignedFlag = 1;
}
