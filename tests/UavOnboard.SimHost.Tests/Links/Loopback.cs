using System.Net;
using System.Net.Sockets;

namespace UavOnboard.SimHost.Tests.Links;

/// <summary>The test's own sockets, on ports that the system picks.</summary>
internal static class Loopback
{
    public static Socket Listen(int port = 0)
    {
        Socket listener = Bound(SocketType.Stream, ProtocolType.Tcp, port);
        listener.Listen();
        return listener;
    }

    public static Socket Accept(Socket listener)
    {
        Eventually.True(() => listener.Poll(0, SelectMode.SelectRead));
        return listener.Accept();
    }

    public static Socket Udp() => Bound(SocketType.Dgram, ProtocolType.Udp, 0);

    public static int FreeUdpPort()
    {
        using Socket probe = Udp();
        return ((IPEndPoint)probe.LocalEndPoint!).Port;
    }

    private static Socket Bound(SocketType type, ProtocolType protocol, int port)
    {
        var socket = new Socket(AddressFamily.InterNetwork, type, protocol);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
        return socket;
    }
}
