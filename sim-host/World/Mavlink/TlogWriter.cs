using System.Buffers.Binary;

namespace UavOnboard.SimHost.World.Mavlink;

/// <summary>Writes a telemetry log: before each frame, its Unix time in microseconds as eight big-endian bytes.</summary>
internal sealed class TlogWriter(Stream stream, DateTimeOffset start)
{
    public void Write(double seconds, Frame frame)
    {
        Span<byte> time = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(time, (start.ToUnixTimeMilliseconds() * 1000) + (long)Math.Round(seconds * 1e6));
        stream.Write(time);
        stream.Write(frame.Bytes);
    }
}
