using System;
using UavOnboard.Ports;

namespace UavOnboard.DeviceTests;

/// <summary>A line that gives back what was written to it.</summary>
internal sealed class Wire : ISerialLine
{
    private readonly byte[] _bytes = new byte[1024];

    public int Count { get; private set; }

    public int Read(byte[] buffer, int offset, int count)
    {
        int taken = Math.Min(count, Count);
        if (taken > 0)
        {
            Array.Copy(_bytes, 0, buffer, offset, taken);
            Count -= taken;
            Array.Copy(_bytes, taken, _bytes, 0, Count);
        }

        return taken;
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        Array.Copy(buffer, offset, _bytes, Count, count);
        Count += count;
    }
}
