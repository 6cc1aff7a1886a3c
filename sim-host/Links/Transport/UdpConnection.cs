using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace UavOnboard.SimHost.Links.Transport;

/// <summary>
/// Listens for an autopilot's datagrams and answers their sender. It keeps to one sender while that one talks, so that two
/// vehicles on one port are not mixed, and moves on after a silence, since a restarted autopilot sends from a new port.
/// </summary>
internal sealed class UdpConnection : IConnection
{
    private static readonly TimeSpan Loyalty = TimeSpan.FromSeconds(2);

    private readonly Socket _socket;
    private readonly IPEndPoint _local;
    private readonly Stopwatch _silence = new();
    private EndPoint? _peer;

    public UdpConnection(IPEndPoint local)
    {
        _local = local;
        _socket = new Socket(local.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            _socket.Bind(local);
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
            return 0;
        }

        EndPoint sender = _local;
        int count = _socket.ReceiveFrom(buffer, ref sender);
        if (_peer is not null && !_peer.Equals(sender) && _silence.Elapsed < Loyalty)
        {
            return 0;
        }

        _peer = sender;
        _silence.Restart();
        return count;
    }

    public void Send(byte[] bytes)
    {
        if (_peer is not null)
        {
            _socket.SendTo(bytes, _peer);
        }
    }

    public void Dispose() => _socket.Dispose();
}
