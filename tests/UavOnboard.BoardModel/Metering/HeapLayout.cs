namespace UavOnboard.BoardModel.Metering;

/// <summary>What things cost on the heap of a 32-bit nanoCLR, which is made of 12-byte blocks.</summary>
internal static class HeapLayout
{
    /// <summary>One block: an object's header, any field, a reference in an array, or a string literal.</summary>
    public const int BlockBytes = 12;

    private const int ArrayHeaderBytes = BlockBytes + 8;

    public static int ObjectBytes(int fields) => BlockBytes * (1 + fields);

    public static long ArrayBytes(long length, int elementBytes) =>
        (ArrayHeaderBytes + (length * elementBytes) + BlockBytes - 1) / BlockBytes * BlockBytes;

    /// <summary>The size of an array's element, by the name of its type or of its enum's underlying type.</summary>
    public static int ElementBytes(string? fullName) => fullName switch
    {
        "System.Boolean" or "System.Byte" or "System.SByte" => 1,
        "System.Char" or "System.Int16" or "System.UInt16" => 2,
        "System.Int32" or "System.UInt32" or "System.Single" => 4,
        "System.Int64" or "System.UInt64" or "System.Double" => 8,
        _ => BlockBytes,
    };
}
