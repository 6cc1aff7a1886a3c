using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace UavOnboard.SimHost.World.Mavlink;

/// <summary>Finds MAVLink 1 and 2 frames in a byte stream, in any chunking.</summary>
internal sealed class FrameParser
{
    private const int SignatureBytes = 13;
    private const int SignedFlag = 1;

    private readonly List<byte> _pending = [];

    public void Append(ReadOnlySpan<byte> bytes) => _pending.AddRange(bytes);

    /// <summary>
    /// The next whole frame, if any. One of an unknown type is taken on trust, since its checksum needs the type.
    /// </summary>
    public Frame? Next()
    {
        while (true)
        {
            int start = CollectionsMarshal.AsSpan(_pending).IndexOfAny(Frame.Version1Start, Frame.Version2Start);
            _pending.RemoveRange(0, start < 0 ? _pending.Count : start);
            ReadOnlySpan<byte> bytes = CollectionsMarshal.AsSpan(_pending);
            if (bytes.Length < Frame.Version1HeaderBytes)
            {
                return null;
            }

            bool isVersion2 = bytes[0] == Frame.Version2Start;
            int header = isVersion2 ? Frame.Version2HeaderBytes : Frame.Version1HeaderBytes;
            int flags = isVersion2 ? bytes[2] : 0;
            int length = header + bytes[1] + Frame.ChecksumBytes + (flags == SignedFlag ? SignatureBytes : 0);
            if (flags <= SignedFlag && bytes.Length < length)
            {
                return null;
            }

            Frame? frame = flags <= SignedFlag ? Decode(bytes[..length], header) : null;
            _pending.RemoveRange(0, frame is null ? 1 : length);
            if (frame is not null)
            {
                return frame;
            }
        }
    }

    private static Frame? Decode(ReadOnlySpan<byte> bytes, int header)
    {
        (int system, int component, int id) = header == Frame.Version2HeaderBytes
            ? (bytes[5], bytes[6], bytes[7] | (bytes[8] << 8) | (bytes[9] << 16))
            : (bytes[3], bytes[4], bytes[5]);
        if (MessageTypes.Find(id) is not { } type)
        {
            return new Frame(bytes.ToArray(), system, component, id, null);
        }

        int end = header + bytes[1];
        return BinaryPrimitives.ReadUInt16LittleEndian(bytes[end..]) == Frame.Checksum(bytes[1..end], type)
            ? new Frame(bytes.ToArray(), system, component, id, new Message(type, bytes[header..end]))
            : null;
    }
}
