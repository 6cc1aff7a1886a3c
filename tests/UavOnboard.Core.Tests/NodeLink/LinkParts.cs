using System.Security.Cryptography;
using UavOnboard.Ports;

namespace UavOnboard.Core.Tests.NodeLink;

/// <summary>One radio: what it has yet to read, and the frames that it has written.</summary>
internal sealed class TestRadio : ISerialLine
{
    public Queue<byte> Heard { get; } = new();

    public List<byte[]> Sent { get; } = [];

    public void Hear(IEnumerable<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            Heard.Enqueue(value);
        }
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        int read = Math.Min(count, Heard.Count);
        for (int i = 0; i < read; i++)
        {
            buffer[offset + i] = Heard.Dequeue();
        }

        return read;
    }

    public void Write(byte[] buffer, int offset, int count) => Sent.Add(buffer[offset..(offset + count)]);
}

/// <summary>The key of the test vectors, or another that starts from a different byte.</summary>
internal sealed class TestKey(int firstByte = 0) : IAuthenticator
{
    private readonly byte[] _key = [.. Enumerable.Range(firstByte, 32).Select(value => (byte)value)];

    public int Uses { get; private set; }

    public void Sign(byte[] message, int count, byte[] tag)
    {
        Uses++;
        HMACSHA256.HashData(_key, message.AsSpan(0, count)).AsSpan(0, tag.Length).CopyTo(tag);
    }

    /// <summary>Gives a frame the right tag for whatever it now holds.</summary>
    public byte[] Resign(byte[] frame)
    {
        byte[] tag = new byte[8];
        Sign(frame, frame.Length - tag.Length, tag);
        return [.. frame[..^tag.Length], .. tag];
    }
}

internal sealed class TestEntropy(Action<byte[]> fill) : IEntropy
{
    public void Fill(byte[] buffer) => fill(buffer);
}
