using nanoFramework.TestFramework;
using UavOnboard.NodeLink;

namespace UavOnboard.DeviceTests;

[TestClass]
public static class NodeLinkTests
{
    [TestMethod]
    public static void A_report_brings_a_hover_target_above_the_node_and_a_power_command()
    {
        var bench = new NodeLinkBench(NodeLinkBench.Key);

        bench.Run(20, controller: true, node: true);

        Assert.IsTrue(bench.Service.Target.IsSet);
        Check.Near(0, bench.Service.Target.EastMeters, 0.1);
        Check.Near(30, bench.Service.Target.NorthMeters, 0.2);
        Assert.AreEqual((int)NodeState.Commanded, (int)bench.Node.State);
        Check.Near(bench.Service.WorstEnergyMilliwatts, 0.25 * bench.Node.PowerMilliwatts, 0.001);
    }

    [TestMethod]
    public static void A_node_falls_back_when_its_command_runs_out()
    {
        var bench = new NodeLinkBench(NodeLinkBench.Key);
        bench.Run(10, controller: true, node: true);
        Assert.AreEqual((int)NodeState.Commanded, (int)bench.Node.State);

        bench.Run(25, controller: false, node: true);

        Check.Near(NodeLinkBench.FallbackMilliwatts, bench.Node.PowerMilliwatts, 0);
    }

    [TestMethod]
    public static void A_node_with_another_key_never_joins()
    {
        var bench = new NodeLinkBench(NodeLinkBench.Key + 1);

        bench.Run(10, controller: true, node: true);

        Assert.AreEqual(0, bench.Service.NodesKnown);
        Assert.AreEqual((int)NodeState.Fallback, (int)bench.Node.State);
    }

    [TestMethod]
    public static void A_recorded_report_is_refused_after_a_restart()
    {
        var bench = new NodeLinkBench(NodeLinkBench.Key);
        bench.Run(10, controller: true, node: true);
        Assert.AreEqual(1, bench.Service.NodesKnown);

        bench.RestartController();
        for (int second = 0; second < 5; second++)
        {
            bench.Uplink.Write(bench.LastReport, 0, NodeFrame.ReportBytes);
            bench.Run(1, controller: true, node: false);
        }

        Assert.AreEqual(0, bench.Service.NodesKnown);
    }
}
