using System;

namespace UavOnboard;

/// <summary>Writes numbers in place. BitConverter reads them well, but its GetBytes allocates.</summary>
internal static class LittleEndian
{
    public static void PutInt32(byte[] bytes, int at, int value)
    {
        bytes[at] = (byte)value;
        bytes[at + 1] = (byte)(value >> 8);
        bytes[at + 2] = (byte)(value >> 16);
        bytes[at + 3] = (byte)(value >> 24);
    }

    /// <summary>Writes IEEE 754 single precision. Subnormal numbers become zero.</summary>
    public static void PutFloat(byte[] bytes, int at, float value)
    {
        // mscorlib gives only a double's bits. Widening is exact, so narrowing needs no rounding.
        long wide = BitConverter.DoubleToInt64Bits(value);
        int high = (int)(wide >> 32);
        int exponent = ((high >> 20) & 0x7FF) - (1023 - 127);
        int bits = high & int.MinValue;
        if (exponent > 0)
        {
            bits |= ((exponent > 0xFF ? 0xFF : exponent) << 23) | ((int)(wide >> 29) & 0x7FFFFF);
        }

        PutInt32(bytes, at, bits);
    }
}
