using UavOnboard.Core.Tests.NodeLink;
using UavOnboard.NodeLink;
using UavOnboard.Settings;

namespace UavOnboard.Core.Tests.Service;

/// <summary>The link between the real service and the reference node, through restarts, expiry and wrapping clocks.</summary>
public class ReplayTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Recorded_reports_bring_no_node_back_after_expiry_or_a_restart(bool restarts)
    {
        FieldRig rig = Joined(0);
        rig.Nodes[0].IsSilent = true;
        if (restarts)
        {
            // At once, so that the recorded stamps are still recent.
            rig.RestartBoard();
        }
        else
        {
            rig.Run(140);
            Assert.Equal(1, rig.Service.NodesKnown);
            rig.Run(15);
        }

        rig.Reports.ForEach(rig.Radio.Hear);
        rig.Run(2, () => Assert.Equal(0, rig.Service.NodesKnown));
        Assert.Empty(rig.Radio.Heard);
    }

    [Fact]
    public void A_restarted_node_obeys_no_recording_and_then_joins_the_live_controller()
    {
        FieldRig rig = Joined(0);
        rig.Run(10);
        rig.RestartNode(0);
        RigNode node = rig.Nodes[0];

        // The whole session again with its true timing, as if the controller were there.
        int now = 0;
        node.Link.Describe(0, 0, 0.3);
        foreach (byte[] frame in rig.Broadcasts)
        {
            for (; now < BitConverter.ToInt32(frame, 9); now += 20)
            {
                node.Link.Tick(now);
                Assert.Equal(NodeState.Fallback, node.Link.State);
            }

            node.Radio.Hear(frame);
        }

        Assert.NotEmpty(node.Radio.Sent);
        rig.RestartNode(0);
        rig.Run(8);
        Assert.Equal(NodeState.Commanded, rig.Nodes[0].Link.State);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Recorded_commands_never_replace_a_later_one(bool restarts)
    {
        FieldRig rig = Joined(0);
        rig.Run(5);
        double before = rig.Nodes[0].Link.PowerMilliwatts;
        List<byte[]> recording = [.. rig.Broadcasts];
        if (restarts)
        {
            rig.RestartBoard();
        }

        rig.Set(Setting.NoiseDbm, -35);
        rig.Run(15);
        double after = rig.Nodes[0].Link.PowerMilliwatts;
        int reports = rig.Reports.Count;

        Assert.True(after > 2 * before);
        rig.Run(10, () =>
        {
            Assert.Equal(after, rig.Nodes[0].Link.PowerMilliwatts);
            rig.Nodes[0].Radio.Hear(recording[rig.Now / 20 % recording.Count]);
        });
        Assert.Equal(reports, rig.Reports.Count);
    }

    [Fact]
    public void A_command_that_was_held_back_for_seconds_is_refused()
    {
        FieldRig rig = Joined(0);
        rig.Run(5);
        RigNode node = rig.Nodes[0];
        double before = node.Link.PowerMilliwatts;
        node.IsSilent = true;
        rig.Set(Setting.NoiseDbm, -35);
        rig.Run(1);
        byte[] command = rig.Broadcasts[^1];
        rig.Run(4);

        node.Radio.Hear(command);
        node.Link.Tick(rig.NodeNow);

        Assert.Equal(before, node.Link.PowerMilliwatts);
    }

    [Fact]
    public void Service_is_unbroken_as_the_clocks_of_board_and_node_wrap()
    {
        FieldRig rig = Joined(int.MaxValue - 60_000);
        rig.Run(3);

        rig.Run(200, () => Assert.Equal(NodeState.Commanded, rig.Nodes[0].Link.State));
        Assert.InRange(rig.Reports.Count, 3, 5);
    }

    [Fact]
    public void A_session_ends_before_its_stamps_could_recur()
    {
        var radio = new TestRadio();
        var broadcaster = new Broadcaster(
            radio, new TestKey(), new TestEntropy(new Random(1).NextBytes), new NodeTable(1), new PowerLadder());
        broadcaster.Configure(50000, 20);
        for (long now = 0; now <= 1L << 33; now += 1 << 26)
        {
            broadcaster.Tick((int)now);
        }

        Assert.Equal(129, radio.Sent.Select(frame => BitConverter.ToInt64(frame, 5)).Distinct().Count());
    }

    /// <summary>A rig stopped at the moment when its one node has entered the table.</summary>
    private static FieldRig Joined(int startMilliseconds)
    {
        var rig = new FieldRig(startMilliseconds: startMilliseconds);
        rig.Aircraft.IsSteered = false;
        rig.Add(new Site(10, 0, 0.3));
        for (int turn = 0; turn < 50 && rig.Service.NodesKnown == 0; turn++)
        {
            rig.Run(0.1);
        }

        Assert.Equal(1, rig.Service.NodesKnown);
        return rig;
    }
}
