using System.Net;
using System.Net.Sockets;
using System.Text;
using UavOnboard.SimHost.Links.Transport;

namespace UavOnboard.SimHost.Tests.Links;

public class ReconnectingLineTests
{
    [Fact]
    public void A_dropped_tcp_link_comes_back_and_delivers_nothing_written_meanwhile()
    {
        using Socket listener = Loopback.Listen();
        using ReconnectingLine line = Open($"tcp:{listener.LocalEndPoint}");
        using (Socket first = Loopback.Accept(listener))
        {
            first.Send("before"u8);
            Assert.Equal("before", Receive(line, 6));
            listener.Close();
        }

        AwaitNews(line, "Lost tcp:");
        Send(line, "stale");
        using Socket reopened = Loopback.Listen(((TcpAddress)line.Address).Port);
        using Socket second = Loopback.Accept(reopened);
        AwaitNews(line, "Reconnected");

        Send(line, "fresh");
        second.Send("after"u8);
        Assert.Equal(("fresh", "after"), (Receive(second, 5), Receive(line, 5)));
    }

    [Fact]
    public void Closing_first_sends_what_is_queued()
    {
        using Socket listener = Loopback.Listen();
        using (ReconnectingLine line = Open($"tcp:{listener.LocalEndPoint}"))
        {
            Send(line, "last");
        }

        using Socket peer = Loopback.Accept(listener);
        Assert.Equal("last", Receive(peer, 4));
    }

    [Fact]
    public void Udp_answers_its_sender_and_follows_one_that_restarts_on_another_port()
    {
        int port = Loopback.FreeUdpPort();
        using ReconnectingLine line = Open($"udp:{port}");
        foreach (char name in "ab")
        {
            using Socket autopilot = Loopback.Udp();
            autopilot.Connect(IPAddress.Loopback, port);
            byte[] heard = new byte[1];
            Eventually.True(() => autopilot.Send([(byte)name]) == 1 && line.Read(heard, 0, 1) == 1 && heard[0] == name);

            Send(line, $"to {name}");
            Assert.Equal($"to {name}", Receive(autopilot, 4));
        }
    }

    [Fact]
    public void A_serial_port_carries_every_byte_value_and_is_reopened_when_its_adapter_returns()
    {
        using var folder = new ScratchFolder();
        string device = folder.PathOf("ttyUSB0");
        string everyByte = Encoding.Latin1.GetString([.. Enumerable.Range(0, 256).Select(value => (byte)value)]);
        using var first = new NullModem();
        using var second = new NullModem();
        File.CreateSymbolicLink(device, first.Left);
        using ReconnectingLine line = Open($"serial:{device}:115200");

        // The link goes first: the terminal's own name may pass to another program at once.
        File.Delete(device);
        first.Dispose();
        AwaitNews(line, "Lost");
        File.CreateSymbolicLink(device, second.Left);
        AwaitNews(line, "Reconnected");

        using ReconnectingLine other = Open($"serial:{second.Right}:115200");
        Send(line, everyByte);
        Send(other, everyByte);
        Assert.Equal((everyByte, everyByte), (Receive(other, 256), Receive(line, 256)));
    }

    [Fact]
    public void A_link_that_cannot_be_opened_is_refused_at_once_with_its_cause()
    {
        using var folder = new ScratchFolder();
        using Socket taken = Loopback.Udp();
        using var deaf = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        deaf.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        Assert.StartsWith(
            $"Cannot open tcp:{deaf.LocalEndPoint}: ", Refusal($"tcp:{deaf.LocalEndPoint}"), StringComparison.Ordinal);
        Assert.StartsWith(
            $"Cannot open udp:{taken.LocalEndPoint}: ", Refusal($"udp:{taken.LocalEndPoint}"), StringComparison.Ordinal);
        Assert.Contains("no such port", Refusal($"serial:{folder.PathOf("absent")}:57600"), StringComparison.Ordinal);
        Assert.Contains(
            "must be a serial port", Refusal($"serial:{folder.Write("plain", "text")}:57600"), StringComparison.Ordinal);
    }

    private static ReconnectingLine Open(string address) =>
        new(LinkAddress.Parse(address), TestContext.Current.CancellationToken);

    private static string Refusal(string address) => Assert.Throws<UserException>(() => Open(address)).Message;

    private static void AwaitNews(ReconnectingLine line, string start) =>
        Eventually.True(() => line.TakeNews().Any(text => text.StartsWith(start, StringComparison.Ordinal)));

    private static void Send(ReconnectingLine line, string text) => line.Write(Encoding.Latin1.GetBytes(text), 0, text.Length);

    private static string Receive(ReconnectingLine line, int count)
    {
        byte[] bytes = new byte[count];
        int filled = 0;
        Eventually.True(() => (filled += line.Read(bytes, filled, count - filled)) == count);
        return Encoding.Latin1.GetString(bytes);
    }

    private static string Receive(Socket socket, int count)
    {
        byte[] bytes = new byte[count];
        Eventually.True(() => socket.Available >= count);
        return Encoding.Latin1.GetString(bytes, 0, socket.Receive(bytes));
    }
}
