using UavOnboard.Planning;
using UavOnboard.SimHost.Certification;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Planning;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Board;
using UavOnboard.SimHost.World.Nodes;

namespace UavOnboard.SimHost.Tests.World;

public class UplinkTests
{
    [Fact]
    public void It_agrees_with_the_planners_model_though_they_share_no_code()
    {
        foreach (Scenario scenario in Enumerable.Range(0, 32).Select(index => FieldGenerator.Generate(7, index)))
        {
            Device first = scenario.Devices[0];
            double[] powers = [.. scenario.Devices.Select((_, k) => 1.0 + k)];
            Transmitter[] nodes = [.. scenario.Devices.Zip(
                powers, (device, power) => new Transmitter(new(device.EastMeters, device.NorthMeters), device.Activity, power))];
            double[] sinr = new double[nodes.Length];

            new Uplink(scenario.Parameters).Measure(
                new Vector(first.EastMeters + 3, first.NorthMeters, 150), Vector.Down, 179, nodes, sinr);

            Judgement exact =
                new ExactModel(scenario).Judge(new Deployment(first.EastMeters + 3, first.NorthMeters, 150, 179, powers));
            Assert.Equal(exact.SinrDb, sinr.Select(ratio => 10 * Math.Log10(ratio)), (a, b) => Math.Abs(a - b) < 1e-6);
        }
    }

    [Fact]
    public void A_leaning_beam_hears_only_its_own_cone_and_a_waiting_node_does_not_interfere()
    {
        var uplink = new Uplink(new PlanParameters());
        Transmitter[] nodes = [new(default, 1, 100), new(new Vector(100, 0), 1, 1), new(new Vector(100, 1), 1, null)];
        (double[] together, double[] alone) = (new double[3], new double[1]);
        (Vector antenna, Vector axis) = (new(0, 0, 100), new Vector(1, 0, -1) * Math.Sqrt(0.5));

        uplink.Measure(antenna, axis, 89, nodes, together);
        uplink.Measure(antenna, axis, 89, nodes.AsSpan(1, 1), alone);

        Assert.True(alone[0] > 0);
        Assert.Equal([0, alone[0], 0], together, (a, b) => Math.Abs(a - b) <= 1e-9 * a);
    }

    [Fact]
    public void The_PWM_antenna_spans_the_beam_limits_in_steps_of_at_most_one_percent()
    {
        var antenna = new SimulatedAntenna(FirmwareSettings.For(Demonstration.Orchard()));
        double[] beams =
        [
            .. Enumerable.Range(0, 402).Select(step =>
            {
                antenna.SetPulse(1100 + (2 * step));
                return antenna.BeamDegrees;
            }),
        ];

        Assert.Equal((10, 160), (Math.Round(beams[0], 9), Math.Round(beams[400], 9)));
        Assert.All(beams.Zip(beams.Skip(1)), pair => Assert.InRange(pair.Second / pair.First, 1.001, 1.01));
    }

    [Theory]
    [InlineData(0, 30)]
    [InlineData(2, 120)]
    [InlineData(3, 0)]
    public void The_GPIO_antenna_follows_its_lines_alone(int pattern, double beamDegrees)
    {
        Scenario orchard = Demonstration.Orchard();
        var antenna = new SimulatedAntenna(
            FirmwareSettings.For(orchard with { Parameters = orchard.Parameters.WithFixedBeams(30, 60, 120) }));

        antenna.SetLines(pattern);
        antenna.SetPulse(1500);

        Assert.Equal(beamDegrees, antenna.BeamDegrees);
    }
}
