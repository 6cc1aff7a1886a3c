using UavOnboard.Ports;

namespace UavOnboard.SimHost.World;

/// <summary>
/// A serial cable: what one end writes, the other reads. Like a UART, an end drops what its buffer cannot hold.
/// </summary>
internal sealed class Wire
{
    private const int BufferBytes = 4096;

    public Wire()
    {
        Queue<byte> outward = new(), inward = new();
        Near = new End(inward, outward);
        Far = new End(outward, inward);
    }

    /// <summary>The end for the part that owns the wire.</summary>
    public ISerialLine Near { get; }

    /// <summary>The end that it offers to others.</summary>
    public ISerialLine Far { get; }

    private sealed class End(Queue<byte> received, Queue<byte> sent) : ISerialLine
    {
        public int Read(byte[] buffer, int offset, int count)
        {
            count = Math.Min(count, received.Count);
            for (int i = 0; i < count; i++)
            {
                buffer[offset + i] = received.Dequeue();
            }

            return count;
        }

        public void Write(byte[] buffer, int offset, int count)
        {
            foreach (byte value in buffer.AsSpan(offset, Math.Min(count, BufferBytes - sent.Count)))
            {
                sent.Enqueue(value);
            }
        }
    }
}
