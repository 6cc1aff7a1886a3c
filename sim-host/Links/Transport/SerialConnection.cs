using System.IO.Ports;

namespace UavOnboard.SimHost.Links.Transport;

/// <summary>A serial port: eight data bits, no parity, one stop bit and no flow control.</summary>
internal sealed class SerialConnection : IConnection
{
    private const int StallMilliseconds = 5000;

    private readonly SerialPort _port;

    public SerialConnection(string device, int baud)
    {
        _port = new SerialPort(device, baud) { ReadTimeout = StallMilliseconds, WriteTimeout = StallMilliseconds };
        try
        {
            _port.Open();
        }
        catch (Exception error) when (ReconnectingLine.IsLinkFailure(error))
        {
            _port.Dispose();
            throw new IOException(Explain(device, error), error);
        }
    }

    public int Receive(byte[] buffer, TimeSpan wait)
    {
        // Waiting inside Read would cost an exception for every quiet interval.
        if (_port.BytesToRead == 0)
        {
            Thread.Sleep(wait);
            return 0;
        }

        return _port.Read(buffer, 0, buffer.Length);
    }

    public void Send(byte[] bytes) => _port.Write(bytes, 0, bytes.Length);

    public void Dispose() => _port.Dispose();

    /// <summary>On Unix the library says "access denied" whatever the cause.</summary>
    private static string Explain(string device, Exception error)
    {
        string[] ports = SerialPort.GetPortNames();
        if (!File.Exists(device) && !ports.Contains(device, StringComparer.OrdinalIgnoreCase))
        {
            return $"there is no such port (ports here: {(ports.Length > 0 ? string.Join(", ", ports.Order()) : "none")})";
        }

        string cause = (error.InnerException ?? error).Message.TrimEnd('.');
        return $"{cause} (it must be a serial port that you may use, and that no other program has open)";
    }
}
