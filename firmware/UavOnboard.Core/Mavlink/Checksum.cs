using System;

namespace UavOnboard.Mavlink;

/// <summary>MAVLink's checksum, CRC-16/MCRF4XX.</summary>
internal static class Checksum
{
    private const int ReflectedPolynomial = 0x8408;

    private static readonly ushort[] Table = BuildTable();

    /// <summary>The checksum of the bytes from <paramref name="at"/> up to <paramref name="end"/>, then of CRC_EXTRA.</summary>
    public static int Of(byte[] bytes, int at, int end, Message message)
    {
        ushort[] table = Table;
        int crc = 0xFFFF;

        // One native read of four bytes nearly halves the instructions. The mask undoes the first shift's sign.
        for (int last = end - 4; at <= last; at += 4)
        {
            crc ^= BitConverter.ToInt32(bytes, at);
            crc = ((crc >> 8) & 0xFFFFFF) ^ table[crc & 0xFF];
            crc = (crc >> 8) ^ table[crc & 0xFF];
            crc = (crc >> 8) ^ table[crc & 0xFF];
            crc = (crc >> 8) ^ table[crc & 0xFF];
        }

        for (; at < end; at++)
        {
            crc = (crc >> 8) ^ table[(crc ^ bytes[at]) & 0xFF];
        }

        return (crc >> 8) ^ table[(crc ^ ((int)message >> 8)) & 0xFF];
    }

    private static ushort[] BuildTable()
    {
        var table = new ushort[256];
        for (int i = 0; i < table.Length; i++)
        {
            int crc = i;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * ReflectedPolynomial);
            }

            table[i] = (ushort)crc;
        }

        return table;
    }
}
