using System;
using UavOnboard.Ports;

namespace UavOnboard.Mavlink;

/// <summary>Writes unsigned MAVLink 2 frames, each in one call to the line. Allocates nothing.</summary>
public sealed class MavlinkWriter
{
    public int SystemId;

    public int ComponentId;

    /// <summary>The next frame's sequence number.</summary>
    public int Sequence;

    private readonly ISerialLine _line;
    private readonly Payload _payload = new();
    private readonly byte[] _frame = new byte[Framing.HeaderBytesV2 + Payload.Capacity + Framing.ChecksumBytes];

    public MavlinkWriter(ISerialLine line, int systemId, int componentId)
    {
        _line = line;
        SystemId = systemId;
        ComponentId = componentId;
        _frame[0] = Framing.StartV2;
    }

    /// <summary>Returns the payload to fill, with every field zero.</summary>
    public Payload Begin()
    {
        Array.Clear(_payload.Bytes, 0, Payload.Capacity);
        return _payload;
    }

    /// <summary>Sends the payload from <see cref="Begin"/>.</summary>
    public void Send(Message message)
    {
        byte[] payload = _payload.Bytes;
        int length = (int)message >> 16;
        while (length > 1 && payload[length - 1] == 0)
        {
            length--;
        }

        byte[] frame = _frame;
        frame[1] = (byte)length;
        frame[4] = (byte)Sequence;
        frame[5] = (byte)SystemId;
        frame[6] = (byte)ComponentId;
        frame[7] = (byte)message;
        Array.Copy(payload, 0, frame, Framing.HeaderBytesV2, length);

        int end = Framing.HeaderBytesV2 + length;
        int checksum = Checksum.Of(frame, 1, end, message);
        frame[end] = (byte)checksum;
        frame[end + 1] = (byte)(checksum >> 8);
        Sequence = (Sequence + 1) & 0xFF;
        _line.Write(frame, 0, end + Framing.ChecksumBytes);
    }
}
