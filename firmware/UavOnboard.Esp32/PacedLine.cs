using System;
using UavOnboard.Ports;

namespace UavOnboard.Esp32;

/// <summary>
/// Queues writes, and passes them on only when the UART's FIFO is empty and can take them. The stock driver has no
/// transmit buffer and cannot say how full the FIFO is: with more, it would stop the loop until the bytes had left.
/// </summary>
internal sealed class PacedLine : ISerialLine
{
    public const int FifoBytes = 128;
    public const int QueueBytes = 512;

    private const int BitsPerByte = 10;

    // One for rounding the time on the wire down, and one for the clock's step.
    private const int MarginMilliseconds = 2;

    private readonly byte[] _queue = new byte[QueueBytes];
    private readonly ISerialLine _uart;
    private readonly IClock _clock;
    private readonly int _baud;
    private int _queuedBytes;
    private int _sentAtMilliseconds;
    private int _busyMilliseconds;

    public PacedLine(ISerialLine uart, IClock clock, int baud)
    {
        _uart = uart;
        _clock = clock;
        _baud = baud;
    }

    public int Read(byte[] buffer, int offset, int count) => _uart.Read(buffer, offset, count);

    public void Write(byte[] buffer, int offset, int count)
    {
        // All or nothing: part of a frame would spoil the next one too.
        if (count <= QueueBytes - _queuedBytes)
        {
            Array.Copy(buffer, offset, _queue, _queuedBytes, count);
            _queuedBytes += count;
        }

        Drain();
    }

    /// <summary>Sends what the FIFO can take now. Call it in every pass.</summary>
    public void Drain()
    {
        if (_queuedBytes == 0)
        {
            return;
        }

        // Negative after 25 days without a write.
        int elapsedMilliseconds = _clock.Milliseconds - _sentAtMilliseconds;
        if (elapsedMilliseconds >= 0 && elapsedMilliseconds < _busyMilliseconds)
        {
            return;
        }

        int count = _queuedBytes < FifoBytes ? _queuedBytes : FifoBytes;
        _uart.Write(_queue, 0, count);
        _sentAtMilliseconds = _clock.Milliseconds;
        _busyMilliseconds = (count * BitsPerByte * 1000 / _baud) + MarginMilliseconds;
        _queuedBytes -= count;
        if (_queuedBytes > 0)
        {
            Array.Copy(_queue, count, _queue, 0, _queuedBytes);
        }
    }
}
