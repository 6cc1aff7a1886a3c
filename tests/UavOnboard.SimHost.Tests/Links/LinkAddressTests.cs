using System.Net;
using UavOnboard.SimHost.Links.Transport;

namespace UavOnboard.SimHost.Tests.Links;

public class LinkAddressTests
{
    [Theory]
    [InlineData("tcp:127.0.0.1:5762", "127.0.0.1", 5762)]
    [InlineData("TCP:localhost:1", "localhost", 1)]
    [InlineData("tcp:[::1]:65535", "::1", 65535)]
    public void Tcp_names_a_host_and_a_port(string text, string host, int port) =>
        Assert.Equal(new TcpAddress(host, port), LinkAddress.Parse(text));

    [Theory]
    [InlineData("udp:14540", "127.0.0.1:14540")]
    [InlineData("udp::14540", "127.0.0.1:14540")]
    [InlineData("udp:localhost:14540", "127.0.0.1:14540")]
    [InlineData("udp:0.0.0.0:14550", "0.0.0.0:14550")]
    [InlineData("udp:[::1]:14550", "[::1]:14550")]
    public void Udp_listens_on_loopback_unless_an_address_is_named(string text, string local) =>
        Assert.Equal(new UdpAddress(IPEndPoint.Parse(local)), LinkAddress.Parse(text));

    [Theory]
    [InlineData("serial:COM3:57600", "COM3", 57600)]
    [InlineData(
        "serial:/dev/serial/by-path/pci-0000:00:14.0-usb-0:1:921600", "/dev/serial/by-path/pci-0000:00:14.0-usb-0:1", 921600)]
    public void A_serial_device_may_have_colons_in_its_name(string text, string device, int baud) =>
        Assert.Equal(new SerialAddress(device, baud), LinkAddress.Parse(text));

    [Theory]
    [InlineData("", "use tcp:HOST:PORT")]
    [InlineData("5762", "use tcp:HOST:PORT")]
    [InlineData("tcp:5762", "use tcp:HOST:PORT")]
    [InlineData("http://localhost:80", "use tcp:HOST:PORT")]
    [InlineData("serial:/dev/ttyUSB0", "serial:DEVICE:BAUD")]
    [InlineData("tcp://localhost:5762", "'//localhost' is not a host")]
    [InlineData("tcp:localhost:65536", "port must be a number from 1 to 65535")]
    [InlineData("udp:0", "port must be")]
    [InlineData("udp:", "port must be")]
    [InlineData("udp:drone:14550", "'drone' is not an IP address")]
    [InlineData("serial:COM3:fast", "baud rate must be")]
    public void A_bad_address_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<UserException>(() => LinkAddress.Parse(text)).Message, StringComparison.Ordinal);
}
