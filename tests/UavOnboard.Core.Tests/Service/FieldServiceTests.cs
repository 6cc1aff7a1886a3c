using UavOnboard.NodeLink;
using UavOnboard.Settings;

namespace UavOnboard.Core.Tests.Service;

public class FieldServiceTests
{
    private static readonly Site[] Ring =
        [.. Enumerable.Range(0, 12).Select(k => new Site(30 * double.CosPi(k / 6.0), 30 * double.SinPi(k / 6.0), 0.3))];

    [Fact]
    public void A_ring_is_served_from_over_its_centre()
    {
        FieldRig rig = Hovering();

        Assert.InRange(double.Hypot(rig.Target.East, rig.Target.North), 0, 0.5);
        Assert.Equal((12, 12), (rig.Service.NodesServed, rig.CountServed()));
        Assert.Equal(0.3 * rig.Nodes.Max(node => node.Link.PowerMilliwatts), rig.Service.WorstEnergyMilliwatts, 1e-3);
        Assert.Contains("Serving all nodes: 12", rig.Messages);
    }

    [Fact]
    public void No_node_goes_unserved_for_a_pass_while_the_beam_widens_and_narrows_with_the_lean()
    {
        FieldRig rig = Hovering();
        double level = rig.Service.BeamDegrees, widest = 0;
        int start = rig.Now;

        rig.Run(45, () =>
        {
            Assert.Equal(12, rig.CountServed());
            rig.Lean(Math.Max(0, 12 - Math.Abs(12 - ((rig.Now - start) / 500.0))));
            widest = Math.Max(widest, rig.Service.BeamDegrees);
        });

        Assert.InRange(widest, level + 24, level + 32);
        Assert.Equal(level, rig.Service.BeamDegrees);
    }

    [Fact]
    public void No_node_goes_unserved_for_a_pass_on_the_way()
    {
        FieldRig rig = Hovering();
        rig.Aircraft.EastMetersPerSecond = 5;
        rig.Aircraft.UpMetersPerSecond = -2;
        rig.Run(0.5);

        rig.Run(10, () =>
        {
            Assert.Equal(12, rig.CountServed());
            rig.Aircraft.EastMeters += 0.1;
            rig.Aircraft.HeightMeters -= 0.04;
        });
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_steady_lean_widens_the_beam_and_lowers_the_plan_unless_there_is_a_gimbal(int gimbal)
    {
        FieldRig rig = Hovering(rig => rig.Set(Setting.HeightMaxMeters, 1000));
        (double beam, double height) = (rig.Service.BeamDegrees, rig.Target.Height);
        rig.Set(Setting.AntennaOnGimbal, gimbal);
        rig.Lean(15);
        rig.Run(40);

        Assert.Equal(gimbal == 0, rig.Service.BeamDegrees > beam + 29);
        Assert.Equal(gimbal == 0, rig.Target.Height < 0.8 * height);
    }

    [Fact]
    public void The_target_stays_through_a_small_change_and_follows_a_large_one()
    {
        FieldRig rig = Hovering();
        (double East, double North, double Height) target = rig.Target;

        rig.Nodes[0].Site = Ring[0] with { Activity = 0.303 };
        rig.Run(15);
        Assert.Equal(target, rig.Target);

        rig.Nodes.ForEach(node => node.Site = node.Site with { East = node.Site.East + 40 });
        rig.Run(20);
        Assert.InRange(rig.Target.East, 38, 42);
    }

    [Fact]
    public void A_field_that_never_stops_changing_is_still_planned_and_followed()
    {
        var rig = new FieldRig();
        rig.Set(Setting.NoiseDbm, -60);
        rig.Add(Site.Scatter(new Random(1), 128, 30, 0.1));

        // All move at 1 m/s, so some twenty reports a second bring news.
        rig.Run(60, () => rig.Nodes.ForEach(node => node.Site = node.Site with { North = node.Site.North + 0.02 }));

        Assert.Equal(128, rig.Service.NodesServed);
        Assert.InRange(rig.Target.North, 30, 62);
    }

    [Fact]
    public void After_a_restart_the_aircraft_is_not_sent_off_to_the_first_nodes_that_rejoin()
    {
        FieldRig rig = Hovering();
        rig.RestartBoard();

        rig.Run(25, () => Assert.InRange(double.Hypot(rig.Target.East, rig.Target.North), 0, 0.5));
        Assert.True(rig.Service.Target.IsSet);
        Assert.Equal(12, rig.CountServed());
    }

    [Fact]
    public void A_bench_run_leaves_no_nodes_behind()
    {
        FieldRig rig = Hovering(rig => rig.Set(Setting.Trial, 1));
        rig.Nodes.Clear();
        rig.Set(Setting.Trial, 0);
        rig.Run(1);

        Assert.Equal((0, false), (rig.Service.NodesKnown, rig.Service.Target.IsSet));
    }

    [Fact]
    public void A_board_without_a_key_says_so_and_stays_off_the_air()
    {
        var rig = new FieldRig(hasKey: false);
        rig.Run(5);

        Assert.Equal(["No network key: flash the board with one"], rig.Messages);
        Assert.Empty(rig.Broadcasts);
    }

    [Fact]
    public void A_setting_that_never_stops_changing_does_not_starve_the_planner()
    {
        var rig = new FieldRig();
        rig.Add(Ring);

        rig.Run(30, () => rig.Set(Setting.HeightMaxMeters, 110 + (rig.Now / 200 % 2)));

        Assert.True(rig.Service.Target.IsSet);
        Assert.Equal(12, rig.CountServed());
    }

    [Fact]
    public void A_lower_ceiling_moves_the_target_at_once()
    {
        FieldRig rig = Hovering();
        double ceiling = Math.Floor(rig.Target.Height - 1);
        rig.Set(Setting.HeightMaxMeters, ceiling);
        rig.Run(5);

        Assert.InRange(rig.Target.Height, 40, ceiling);
    }

    [Fact]
    public void The_beam_is_the_widest_at_start_after_a_fault_and_while_the_pose_is_unknown()
    {
        Assert.Equal(1900, new FieldRig().Pins.Pulse);
        FieldRig rig = Hovering(rig => rig.Set(Setting.NoiseDbm, -70));
        int pulse = rig.Pins.Pulse;

        rig.Service.Recover();
        Assert.Equal(1900, rig.Pins.Pulse);
        rig.Run(1);
        Assert.Equal(pulse, rig.Pins.Pulse);

        rig.Aircraft.HasPosition = false;
        rig.Run(1, () => Assert.Equal(12, rig.CountServed()));
        Assert.Equal(1900, rig.Pins.Pulse);

        rig.Aircraft.HasPosition = true;
        rig.Run(1);
        Assert.Equal(pulse, rig.Pins.Pulse);
    }

    [Fact]
    public void A_switched_antenna_gets_a_plan_for_one_of_its_beams()
    {
        FieldRig rig = Hovering(rig =>
        {
            rig.Set(Setting.AntennaKind, 1);
            rig.Set(Setting.AntennaBeam1Degrees, 20);
            rig.Set(Setting.AntennaBeam2Degrees, 45);
            rig.Set(Setting.AntennaBeam3Degrees, 120);
        });

        Assert.Equal((1, 45, 12), (rig.Pins.Lines, rig.Service.BeamDegrees, rig.CountServed()));
    }

    [Theory]
    [InlineData(Setting.SinrDb, -3.5, 8, "Serving 8 of 13: too much interference")]
    [InlineData(Setting.BeamMaxDegrees, 60, 12, "Serving 12 of 13: beyond beam coverage")]
    [InlineData(Setting.NoiseDbm, -45, 12, "Serving 12 of 13: too little power")]
    public void An_overloaded_field_sheds_the_fewest_and_says_why(Setting setting, double value, int served, string message)
    {
        FieldRig rig = Hovering(rig =>
        {
            rig.Set(Setting.NoiseDbm, -80);
            rig.Set(setting, value);
            rig.Add(new Site(setting == Setting.SinrDb ? 0 : 300, 0, 0.3));
        });

        Assert.Equal((served, served), (rig.Service.NodesServed, rig.CountServed()));
        Assert.Equal(13 - served, rig.Nodes.Count(node => node.Link.State == NodeState.Waiting));
        Assert.Contains(message, rig.Messages);
    }

    [Fact]
    public void Refused_nodes_wait_the_pilot_is_told_and_a_freed_place_is_taken()
    {
        var rig = new FieldRig(capacity: 2);
        rig.Add(Ring[0], Ring[1], new Site(0, 501, 0.3));
        rig.Run(5);
        rig.Add(Ring[2]);
        rig.Run(40);

        Assert.Equal([NodeState.Waiting, NodeState.Waiting], rig.Nodes[2..].Select(node => node.Link.State));
        Assert.Contains("Node 2 refused: too far (1 so far)", rig.Messages);
        Assert.Contains("Node 3 refused: table full (1 so far)", rig.Messages);

        rig.Nodes[0].IsSilent = true;
        rig.Run(180);
        Assert.Equal(NodeState.Commanded, rig.Nodes[3].Link.State);
    }

    [Fact]
    public void Nodes_and_target_stay_on_the_ground_they_were_on_when_home_moves()
    {
        FieldRig rig = Hovering();
        double beam = rig.Service.BeamDegrees;
        rig.Aircraft.Frame.MoveTo(rig.Aircraft.Frame.LatitudeE7(100), rig.Aircraft.Frame.OriginLongitudeE7);
        rig.Aircraft.NorthMeters -= 100;
        rig.Aircraft.HomeRevision++;

        rig.Run(10, () => Assert.InRange(rig.Target.North, -100.5, -99.5));
        Assert.Equal(beam, rig.Service.BeamDegrees, 0.4);
    }

    [Fact]
    public void On_the_ground_nodes_wait_and_a_target_is_ready()
    {
        var rig = new FieldRig();
        rig.Aircraft.HeightMeters = 0;
        rig.Add(Ring);
        rig.Run(12);

        Assert.True(rig.Service.Target.IsSet);
        Assert.All(rig.Nodes, node => Assert.Equal(NodeState.Waiting, node.Link.State));
    }

    [Theory]
    [InlineData(50000, 64, 0.028)]
    [InlineData(50000, 128, 0.055)]
    [InlineData(2400, 64, 0.23)]
    public void The_controller_takes_the_documented_share_of_the_air(int bitsPerSecond, int count, double share)
    {
        var rig = new FieldRig();
        rig.Set(Setting.RadioBitsPerSecond, bitsPerSecond);
        rig.Add(Site.Scatter(new Random(1), count, 30, 0.1));
        rig.Run(bitsPerSecond < 50000 ? 90 : 20);
        rig.Broadcasts.Clear();
        rig.Run(60);

        Assert.All(rig.Nodes, node => Assert.Equal(NodeState.Commanded, node.Link.State));
        Assert.InRange(rig.Broadcasts.Sum(frame => (frame.Length + 12) * 8.0) / bitsPerSecond / 60, 0.8 * share, 1.1 * share);
        Assert.InRange(rig.Broadcasts.Max(frame => frame.Length), 0, 128);
    }

    /// <summary>The aircraft at its target over the ring, in noise that keeps the nodes off the power floor.</summary>
    private static FieldRig Hovering(Action<FieldRig>? prepare = null)
    {
        var rig = new FieldRig();
        rig.Set(Setting.NoiseDbm, -55);
        rig.Add(Ring);
        prepare?.Invoke(rig);

        // An overloaded field is slowest: two plans must fail before nodes are given up.
        rig.Run(40);
        Assert.True(rig.Service.Target.IsSet);
        rig.JumpToTarget();
        rig.Run(25);
        return rig;
    }
}
