using System.Buffers.Binary;

namespace UavOnboard.SimHost.World.Mavlink;

/// <summary>A whole frame as it was on the wire. The message is null where the simulator does not know its type.</summary>
internal sealed record Frame(byte[] Bytes, int System, int Component, int MessageId, Message? Message)
{
    public const byte Version1Start = 0xFE;
    public const byte Version2Start = 0xFD;
    public const int Version1HeaderBytes = 6;
    public const int Version2HeaderBytes = 10;
    public const int ChecksumBytes = 2;

    /// <summary>Wraps a message in an unsigned MAVLink 2 frame.</summary>
    public static Frame Encode(Message message, int system, int component, int sequence)
    {
        int length = Math.Max(1, message.Payload.AsSpan().TrimEnd((byte)0).Length);
        int id = message.Type.Id;
        byte[] bytes =
        [
            Version2Start, (byte)length, 0, 0, (byte)sequence, (byte)system, (byte)component,
            (byte)id, (byte)(id >> 8), (byte)(id >> 16), .. message.Payload.AsSpan(0, length), 0, 0,
        ];
        int end = Version2HeaderBytes + length;
        BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(end), Checksum(bytes.AsSpan(1..end), message.Type));
        return new Frame(bytes, system, component, id, message);
    }

    /// <summary>The checksum of a frame, from its length byte to the end of its payload.</summary>
    public static ushort Checksum(ReadOnlySpan<byte> bytes, MessageType type) => Checksum([type.ChecksumSeed], Checksum(bytes));

    /// <summary>CRC-16/MCRF4XX.</summary>
    public static ushort Checksum(ReadOnlySpan<byte> bytes, ushort crc = 0xFFFF)
    {
        foreach (byte value in bytes)
        {
            int mixed = (byte)(value ^ crc);
            mixed = (byte)(mixed ^ (mixed << 4));
            crc = (ushort)((crc >> 8) ^ (mixed << 8) ^ (mixed << 3) ^ (mixed >> 4));
        }

        return crc;
    }

    /// <summary>The message if it is of this type, else null.</summary>
    public Message? As(MessageType type) => Message?.Type == type ? Message : null;
}
