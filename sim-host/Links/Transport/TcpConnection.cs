using System.Diagnostics;
using System.Net.Sockets;

namespace UavOnboard.SimHost.Links.Transport;

/// <summary>A connection to an autopilot that listens on TCP, as ArduPilot's SITL does.</summary>
internal sealed class TcpConnection : IConnection
{
    /// <summary>An autopilot sends a heartbeat every second, and a peer that lost power never closes its socket.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly Socket _socket = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
    private readonly Stopwatch _silence = new();

    public TcpConnection(string host, int port, CancellationToken cancellation)
    {
        using var attempt = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        attempt.CancelAfter(Patience);
        try
        {
            _socket.SendTimeout = (int)Patience.TotalMilliseconds;
            _socket.ConnectAsync(host, port, attempt.Token).AsTask().GetAwaiter().GetResult();
            _silence.Start();
        }
        catch
        {
            _socket.Dispose();
            throw;
        }
    }

    public int Receive(byte[] buffer, TimeSpan wait)
    {
        if (!_socket.Poll(wait, SelectMode.SelectRead))
        {
            return _silence.Elapsed < Patience ? 0 : throw new IOException($"nothing came for {Patience.TotalSeconds} s");
        }

        _silence.Restart();
        int count = _socket.Receive(buffer);
        return count > 0 ? count : throw new IOException("the other end closed the connection");
    }

    public void Send(byte[] bytes) => _socket.Send(bytes);

    public void Dispose() => _socket.Dispose();
}
