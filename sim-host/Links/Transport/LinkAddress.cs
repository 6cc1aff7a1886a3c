using System.Globalization;
using System.Net;

namespace UavOnboard.SimHost.Links.Transport;

/// <summary>Where the other end of a link is.</summary>
internal abstract record LinkAddress
{
    public const string Forms = "tcp:HOST:PORT, udp:PORT, udp:ADDRESS:PORT or serial:DEVICE:BAUD";

    /// <summary>Reads one of <see cref="Forms"/>. An IPv6 address may stand in brackets.</summary>
    public static LinkAddress Parse(string text)
    {
        int first = text.IndexOf(':', StringComparison.Ordinal);
        int last = text.LastIndexOf(':');
        string scheme = first < 0 ? "" : text[..first].ToLowerInvariant();
        string place = last > first ? text[(first + 1)..last] : "";
        string number = text[(last + 1)..];
        return (scheme, place) switch
        {
            ("tcp", not "") => new TcpAddress(Host(), Port()),
            ("udp", "" or "localhost") => new UdpAddress(new IPEndPoint(IPAddress.Loopback, Port())),
            ("udp", _) => new UdpAddress(new IPEndPoint(LocalAddress(), Port())),
            ("serial", not "") => new SerialAddress(place, Number("baud rate", SerialAddress.MinBaud, SerialAddress.MaxBaud)),
            _ => throw Refuse($"use {Forms}"),
        };

        string Host() => Uri.CheckHostName(place) == UriHostNameType.Unknown
            ? throw Refuse($"'{place}' is not a host's name or address")
            : place.Trim('[', ']');

        IPAddress LocalAddress() => IPAddress.TryParse(place, out IPAddress? address)
            ? address
            : throw Refuse($"'{place}' is not an IP address; name the one of this computer's to listen on");

        int Port() => Number("port", 1, IPEndPoint.MaxPort);

        int Number(string what, int min, int max) =>
            int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out int value) && value >= min && value <= max
                ? value
                : throw Refuse($"the {what} must be a number from {min} to {max}, not '{number}'");

        UserException Refuse(string reason) => new($"Cannot use the link '{text}': {reason}.");
    }

    public abstract IConnection Open(CancellationToken cancellation);
}

internal sealed record TcpAddress(string Host, int Port) : LinkAddress
{
    public override IConnection Open(CancellationToken cancellation) => new TcpConnection(Host, Port, cancellation);

    public override string ToString() => $"tcp:{Host}:{Port}";
}

internal sealed record UdpAddress(IPEndPoint Local) : LinkAddress
{
    public override IConnection Open(CancellationToken cancellation) => new UdpConnection(Local);

    public override string ToString() => $"udp:{Local}";
}

internal sealed record SerialAddress(string Device, int Baud) : LinkAddress
{
    public const int MinBaud = 1200;
    public const int MaxBaud = 4_000_000;

    public override IConnection Open(CancellationToken cancellation) => new SerialConnection(Device, Baud);

    public override string ToString() => Device;
}
