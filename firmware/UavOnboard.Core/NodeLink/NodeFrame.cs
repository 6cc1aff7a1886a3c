using System;
using UavOnboard.Ports;

namespace UavOnboard.NodeLink;

/// <summary>The layout of node-link frames, as docs/node-protocol.md gives it. Numbers are little-endian.</summary>
public static class NodeFrame
{
    public const int Version = 1;

    public const int MaxBytes = 128;

    public const int TagBytes = 8;

    /// <summary>What the radio adds to each packet on the air: preamble, sync word, length and check sum.</summary>
    public const int RadioOverheadBytes = 12;

    public const int ReportBytes = ReportNonceAt + 4 + TagBytes;

    internal const int FirstSync = 0xD5;
    internal const int SecondSync = 0x4E;

    internal const int ReportType = 1;
    internal const int PowersType = 2;
    internal const int ReceiptsType = 3;

    internal const int VersionAt = 2;
    internal const int TypeAt = 3;
    internal const int LengthAt = 4;
    internal const int SessionAt = 5;
    internal const int StampAt = 9;
    internal const int HeaderBytes = 13;

    internal const int ReportIdAt = 13;
    internal const int ReportLatitudeAt = 15;
    internal const int ReportLongitudeAt = 19;
    internal const int ReportActivityAt = 23;
    internal const int ReportNonceAt = 25;

    /// <summary>An activity of 1. Percentages with two decimals are exact.</summary>
    internal const int FullActivity = 50000;

    internal const int PowersLowestAt = 13;
    internal const int PowersHighestAt = 17;
    internal const int PowersStepAt = 21;
    internal const int PowersHoldAt = 22;
    internal const int PowersEntriesAt = 23;
    internal const int PowerEntryBytes = 3;
    internal const int PowersPerFrame = (MaxBytes - PowersEntriesAt - TagBytes) / PowerEntryBytes;

    internal const int ReceiptNonceAt = 2;
    internal const int ReceiptVerdictAt = 6;
    internal const int ReceiptBytes = 7;
    internal const int ReceiptsPerFrame = (MaxBytes - HeaderBytes - TagBytes) / ReceiptBytes;

    /// <summary>How far a stamp may be from the receiver's idea of the session's clock.</summary>
    internal const int StampToleranceMilliseconds = 3000;

    /// <summary>Whether a frame of this type can have this many bytes.</summary>
    internal static bool IsLengthOf(int type, int length)
    {
        if (type == ReportType)
        {
            return length == ReportBytes;
        }

        int entriesBytes = length - TagBytes - (type == PowersType ? PowersEntriesAt : HeaderBytes);
        return length <= MaxBytes && entriesBytes >= 0
            && entriesBytes % (type == PowersType ? PowerEntryBytes : ReceiptBytes) == 0;
    }

    internal static void WriteUInt16(byte[] bytes, int at, int value)
    {
        bytes[at] = (byte)value;
        bytes[at + 1] = (byte)(value >> 8);
    }

    /// <summary>32 random bits, by way of a buffer of at least four bytes.</summary>
    internal static int Draw(IEntropy entropy, byte[] buffer)
    {
        entropy.Fill(buffer);
        return BitConverter.ToInt32(buffer, 0);
    }
}
