using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Tests.Planning;

public sealed class ExactModelTests
{
    private static readonly Scenario Trio =
        new("trio", Presets.Paper(), [new("a", -40, 0, 0.5), new("b", 40, 10, 0.2), new("c", 0, -30, 0.1)]);

    [Fact]
    public void A_lone_device_straight_below_has_the_SINR_of_the_link_budget()
    {
        var lone = new Scenario("lone", Presets.Paper(), [new("a", 0, 0, 0.5)]);

        Judgement judgement = new ExactModel(lone).Judge(new Deployment(0, 0, 100, 10, [2]));

        // 3.010 dBm + 24.622 dBi − 80.407 dB of free space − 1.6 dB − 1.183 dB for the blocked 0.228 % + 52 dB of noise.
        Assert.Equal(3.010 + 24.622 - 80.407 - 1.6 - 1.183 + 52, judgement.SinrDb[0], 0.002);
        Assert.Equal((1, null), (judgement.WorstEnergyMilliwatts, judgement.Fault));
    }

    [Fact]
    public void The_least_powers_just_reach_the_target()
    {
        var model = new ExactModel(Trio);

        Judgement judgement = model.Judge(model.BestAt(0, 0, 200)!);

        Assert.All(judgement.SinrDb, sinr => Assert.Equal(-16, sinr, 1e-9));
    }

    [Fact]
    public void Each_broken_constraint_is_named()
    {
        var model = new ExactModel(Trio);
        Deployment sound = model.BestAt(0, 0, 200)!;
        string? Fault(Deployment plan) => model.Judge(plan).Fault;

        Assert.Contains("height", Fault(sound with { HeightMeters = 1001 }));
        Assert.Contains("height", Fault(sound with { HeightMeters = double.NaN }));
        Assert.Contains("no beam", Fault(sound with { BeamDegrees = 9 }));
        Assert.Contains("bounding box", Fault(sound with { EastMeters = 41 }));
        Assert.Contains("device b is outside the beam", Fault(sound with { BeamDegrees = sound.BeamDegrees * 0.999 }));
        Assert.Contains("power of device a", Fault(sound with { PowersMilliwatts = [501, 500, 500] }));
        Assert.Contains(
            "device a gets", Fault(sound with { PowersMilliwatts = [.. sound.PowersMilliwatts.Select(power => power * 0.999)] }));
        Assert.Contains(
            "no beam", new ExactModel(Trio with { Parameters = Trio.Parameters.WithFixedBeams(60) }).Judge(sound).Fault);
    }

    [Fact]
    public void A_strategy_gets_as_good_a_height_as_a_fine_scan_finds_and_never_beats_the_plan()
    {
        var model = new ExactModel(Trio);
        double scanned =
            Enumerable.Range(400, 9601).Select(tenths => model.BestAt(0, -20.0 / 3, tenths / 10.0)).OfType<Deployment>()
            .Min(plan => model.WorstEnergyMilliwatts(plan.PowersMilliwatts));

        IReadOnlyList<Strategy> strategies = Strategies.Compare(Trio);

        Assert.InRange(strategies[0].WorstEnergyMilliwatts!.Value / scanned, 0.999, 1.001);
        double planned = PlanMethods.Solve(Trio).WorstEnergyMilliwatts!.Value;
        Assert.All(strategies, strategy => Assert.True(strategy.WorstEnergyMilliwatts >= planned));
    }
}
