using System.Buffers.Binary;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Tests.World;

/// <summary>Reads a telemetry log, and fails on any byte that is not part of a record.</summary>
internal static class Tlog
{
    private const int LongestFrameBytes = 280;

    public static IEnumerable<(long Microseconds, Frame Frame)> Read(string path)
    {
        byte[] log = File.ReadAllBytes(path);
        for (int at = 0; at < log.Length;)
        {
            long microseconds = BinaryPrimitives.ReadInt64BigEndian(log.AsSpan(at));
            at += sizeof(long);
            var parser = new FrameParser();
            parser.Append(log.AsSpan(at, Math.Min(LongestFrameBytes, log.Length - at)));
            Frame frame = parser.Next()!;
            Assert.True(log.AsSpan(at).StartsWith(frame.Bytes));
            at += frame.Bytes.Length;
            yield return (microseconds, frame);
        }
    }
}
