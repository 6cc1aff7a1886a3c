using UavOnboard.NodeLink;

namespace UavOnboard.Core.Tests.NodeLink;

public class VectorTests
{
    [Fact]
    public void The_controller_writes_the_documented_frames()
    {
        var radio = new TestRadio();
        var table = new NodeTable(4);
        table.Configure(500, 150);
        var ladder = new PowerLadder();
        ladder.Configure(1, 500, 0.25);
        var entropy = new TestEntropy(buffer => BitConverter.GetBytes(Vectors.Session).CopyTo(buffer, 0));
        var broadcaster = new Broadcaster(radio, new TestKey(), entropy, table, ladder);
        broadcaster.Configure(50000, 20);

        broadcaster.Tick(Vectors.BeaconStamp);
        broadcaster.Acknowledge(513, unchecked((int)0xD4C3B2A1), ReportVerdict.Accepted, Vectors.ReportStamp);
        broadcaster.Tick(Vectors.ReportStamp + 200);
        table.Admit(513, 0, 0, 0, 0.25);
        table.Admit(7, 0, 0, 0, 0.25);
        table.Levels[0] = 40;
        broadcaster.Announce();
        broadcaster.Tick(Vectors.ReportStamp + 300);

        Assert.Equal([Vectors.Beacon, Vectors.Receipts, Vectors.Powers], radio.Sent);
    }

    [Fact]
    public void The_controller_reads_the_documented_report()
    {
        var radio = new TestRadio();
        var reader = new ReportReader(radio, new TestKey());
        radio.Hear(Vectors.Report);

        Assert.True(reader.Fill(Vectors.ReportStamp) && reader.Next(Vectors.Session, Vectors.ReportStamp));
        Assert.Equal(
            (513, -338_688_000, 1_512_093_000, 0.25), (reader.Id, reader.LatitudeE7, reader.LongitudeE7, reader.Activity));
    }

    [Fact]
    public void The_node_writes_the_documented_report_and_obeys_the_documented_command_while_it_holds()
    {
        var radio = new TestRadio();
        ReferenceNode node = Vectors.JoinedNode(radio);
        Assert.Equal([Vectors.Report], radio.Sent);

        radio.Hear(Vectors.Powers);
        node.Tick(Vectors.ReportStamp + 300);
        node.Tick(Vectors.ReportStamp + 20299);
        Assert.Equal(NodeState.Commanded, node.State);
        Assert.Equal(10, node.PowerMilliwatts, 1e-4);

        node.Tick(Vectors.ReportStamp + 20300);
        Assert.Equal((NodeState.Fallback, 2), (node.State, node.PowerMilliwatts));
    }

    [Theory]
    [InlineData(1, 500, 0.25, 0.25)]
    [InlineData(0.1, 0.1, 0.25, 0.25)]
    [InlineData(0.0015, 3.0007, 1, 1)]
    [InlineData(1, 500, 0.01, 0.11)]
    [InlineData(0.001, 100000, 0.25, 0.32)]
    public void The_ladder_spans_the_limits_and_never_leaves_them(double lowest, double highest, double step, double realStep)
    {
        var ladder = new PowerLadder();
        ladder.Configure((float)lowest, (float)highest, step);

        Assert.Equal(realStep, ladder.StepDb);
        Assert.InRange(ladder.TopLevel, 1, PowerLadder.Wait - 1);
        Assert.InRange(ladder.Milliwatts(0), lowest, lowest + 0.00099);
        Assert.InRange(ladder.Milliwatts(ladder.TopLevel), highest - 0.00099, highest * (1 + 2e-7));
        Assert.Equal(0, ladder.Milliwatts(PowerLadder.Wait));
    }
}
