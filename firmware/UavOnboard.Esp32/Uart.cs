using System.IO.Ports;
using UavOnboard.Ports;

namespace UavOnboard.Esp32;

/// <summary>A UART at 8N1. A write waits when the hardware's FIFO is full, so put a <see cref="PacedLine"/> in front.</summary>
internal sealed class Uart : ISerialLine
{
    // Half a second of an autopilot's full telemetry. It comes from the native heap, not the managed one.
    private const int ReceiveBufferBytes = 2048;

    private readonly SerialPort _port;

    /// <summary>Opens the port, whose pins must have their functions already.</summary>
    public Uart(string name, int baud)
    {
        _port = new SerialPort(name, baud) { ReadBufferSize = ReceiveBufferBytes };
        _port.Open();

        // Below this threshold the driver posts no event, each of which would wake a thread and allocate.
        _port.ReceivedBytesThreshold = int.MaxValue;
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        // SerialPort.Read waits for all that it is asked for.
        int arrived = _port.BytesToRead;
        int taken = arrived < count ? arrived : count;
        return taken == 0 ? 0 : _port.Read(buffer, offset, taken);
    }

    public void Write(byte[] buffer, int offset, int count) => _port.Write(buffer, offset, count);
}
