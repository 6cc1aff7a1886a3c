using UavOnboard.NodeLink;
using UavOnboard.Ports;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Nodes;

namespace UavOnboard.SimHost.Tests.World;

public class RadioTests
{
    // With the radio's overhead this is 1,000 bits: 20 ms at 50 kbit/s.
    private static readonly byte[] Packet = new byte[125 - NodeFrame.RadioOverheadBytes];

    private readonly Radio _radio = new(50_000, new Random(1));

    [Fact]
    public void A_packet_arrives_after_its_air_time_at_every_station_but_its_sender()
    {
        (ISerialLine sender, ISerialLine listener) = (_radio.AddStation(), _radio.AddStation());
        Send(sender);

        _radio.Step(0.0199);
        Assert.Equal(0, Heard(listener));
        _radio.Step(0.0201);
        Assert.Equal((0, Packet.Length), (Heard(sender), Heard(listener)));
    }

    [Theory]
    [InlineData(0.019, 0)]
    [InlineData(0.021, 1)]
    public void Packets_that_overlap_are_lost_to_everyone(double secondLagSeconds, int eachHeard)
    {
        (ISerialLine first, ISerialLine second, ISerialLine listener) =
            (_radio.AddStation(), _radio.AddStation(secondLagSeconds), _radio.AddStation());
        Send(first);
        Send(second);

        _radio.Step(1);

        Assert.Equal(
            [eachHeard, eachHeard, 2 * eachHeard], new[] { first, second, listener }.Select(line => Heard(line) / Packet.Length));
    }

    [Fact]
    public void A_station_sends_its_own_packets_one_after_another()
    {
        (ISerialLine sender, ISerialLine listener) = (_radio.AddStation(), _radio.AddStation());
        Send(sender);
        Send(sender);

        _radio.Step(0.03);
        Assert.Equal(Packet.Length, Heard(listener));
        _radio.Step(0.05);
        Assert.Equal(Packet.Length, Heard(listener));
    }

    [Fact]
    public void Each_receiver_loses_its_own_share()
    {
        _radio.LossShare = 0.1;
        ISerialLine sender = _radio.AddStation();
        ISerialLine[] listeners = [.. Enumerable.Range(0, 2000).Select(_ => _radio.AddStation())];
        Send(sender);

        _radio.Step(1);

        Assert.InRange(listeners.Count(listener => Heard(listener) == 0), 160, 240);
    }

    [Theory]
    [InlineData(1, 0, 0)]
    [InlineData(0, 1, 0)]
    [InlineData(0, 0, 1)]
    public void A_noisy_line_loses_corrupts_or_repeats_bytes_and_says_whether_the_piece_survived(
        double lost, double corrupted, double repeated)
    {
        var wire = new Wire();
        var line = new NoisyLine(wire.Near, new Random(2)) { Noise = new LineNoise(lost, corrupted, repeated, Split: 1) };
        byte[] piece = [1, 2, 3, 4, 5, 6, 7, 8];
        byte[] buffer = new byte[64];
        for (int second = 1; second <= 50; second++)
        {
            bool isWhole = line.Send(piece);
            line.Step(second);
            byte[] arrived = buffer[..wire.Far.Read(buffer, 0, buffer.Length)];

            Assert.NotEqual(piece, arrived);
            Assert.Equal(Math.Sign(repeated - lost), Math.Sign(arrived.Length - piece.Length));
            Assert.Equal(Convert.ToHexString(arrived).Contains("0102030405060708", StringComparison.Ordinal), isWhole);
        }
    }

    private static void Send(ISerialLine line) => line.Write(Packet, 0, Packet.Length);

    private static int Heard(ISerialLine line) => line.Read(new byte[1024], 0, 1024);
}
