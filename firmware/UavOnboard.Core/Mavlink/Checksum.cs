using System;

namespace UavOnboard.Mavlink;

/// <summary>
/// MAVLink's checksum, CRC-16/MCRF4XX, eight bytes at a step and with no table. On the interpreter that takes about half the
/// instructions of a table lookup for each byte.
/// </summary>
internal static class Checksum
{
    private const long Initial = 0xFFFF;

    /// <summary>
    /// The checksum of the bytes from <paramref name="at"/> up to <paramref name="end"/>, then of the message's CRC_EXTRA.
    /// The array must hold eight bytes from <paramref name="at"/>, and one at <paramref name="end"/>, which is borrowed.
    /// </summary>
    public static int Of(byte[] bytes, int at, int end, Message message)
    {
        byte borrowed = bytes[end];
        bytes[end] = (byte)((int)message >> 8);

        // The odd bytes go first, behind zeros, which change nothing. A single one leaves half the initial value
        // for the next step.
        int head = ((end - at) & 7) + 1;
        long word = (BitConverter.ToInt64(bytes, at) ^ Initial) << (64 - (8 * head));
        int crc = head == 1 ? 0xFF : 0;
        for (at += head; ; at += 8)
        {
            // With z for a shift left, the generator is P = 1 + z⁴ + z¹¹ + z¹⁶. As P¹⁶ = 1 in 64 bits, the quotient word / P is
            // word × P × P² × P⁴ × P⁸, and squaring only doubles the exponents.
            word ^= (word << 4) ^ (word << 11) ^ (word << 16);
            word ^= (word << 8) ^ (word << 22) ^ (word << 32);
            word ^= (word << 16) ^ (word << 44);
            int top = (int)((word ^ (word << 32)) >> 48) & 0xFFFF;

            // The remainder is the part of quotient × P beyond those 64 bits.
            crc ^= top ^ (top >> 5) ^ (top >> 12);
            if (at > end)
            {
                bytes[end] = borrowed;
                return crc;
            }

            word = BitConverter.ToInt64(bytes, at) ^ crc;
            crc = 0;
        }
    }
}
