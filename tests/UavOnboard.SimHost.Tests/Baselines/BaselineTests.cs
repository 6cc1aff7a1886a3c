using UavOnboard.Planning;
using UavOnboard.SimHost.Baselines;
using UavOnboard.SimHost.Certification;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Planning;
using UavOnboard.SimHost.Tests.Certification;

namespace UavOnboard.SimHost.Tests.Baselines;

public class BaselineTests
{
    [Theory]
    [InlineData("ipm", 1.001)]
    [InlineData("ga", 1.2)]
    public void A_baseline_comes_near_the_closed_form_of_a_ring(string method, double ratio)
    {
        PlanOutcome outcome = PlanMethods.Solve(TestFields.Ring(Presets.Paper(), 6, 40), method);

        double optimum = TestFields.PaperRingMilliwatts(6);
        Assert.InRange(outcome.WorstEnergyMilliwatts!.Value, optimum, optimum * ratio);
    }

    [Theory]
    [InlineData("ipm", 1.01)]
    [InlineData("ga", 1.1)]
    public void On_varied_fields_a_baseline_is_mostly_near_the_proved_bound_and_never_below(string method, double medianRatio)
    {
        List<double> ratios = [];
        foreach (Scenario field in Enumerable.Range(0, 85).Select(index => FieldGenerator.Generate(6, index))
            .Where(field => field.Devices.Count <= 12))
        {
            double bound = Certifier.Certify(field, tolerance: 0.005).LowerBoundMilliwatts;
            double energy = PlanMethods.Solve(field, method).WorstEnergyMilliwatts ?? double.PositiveInfinity;

            Assert.True(energy >= bound, field.Name);
            if (double.IsFinite(bound))
            {
                ratios.Add(energy / bound);
            }
        }

        Assert.InRange(ratios.Order().ElementAt(ratios.Count / 2), 1, medianRatio);
    }

    [Fact]
    public void The_derivatives_for_the_powers_agree_with_differences()
    {
        var problem = new ScaledProblem(TestFields.Of(Presets.Field(), (0, 0, 0.5), (80, 10, 0.2), (30, 90, 0.9)));
        double[] point = [0.3, 0.6, 0.5, 0.7, 0.2, 0.9, 0.4];
        double[] before = new double[problem.ConstraintCount];
        double[] after = new double[problem.ConstraintCount];
        problem.Evaluate(point, before);

        for (int variable = 0; variable < point.Length; variable++)
        {
            double[] moved = [.. point];
            moved[variable] += 1e-7;
            problem.Evaluate(moved, after);
            Assert.All(problem.Jacobian(point).Column(variable).Index(), slope =>
                Assert.Equal((after[slope.Index] - before[slope.Index]) / 1e-7, slope.Item, 1e-4));
        }
    }

    [Fact]
    public void The_genetic_algorithm_repeats_with_its_seed_only()
    {
        Scenario field = TestFields.Ring(Presets.Paper(), 3, 40);
        double? Run(int seed) => PlanMethods.Solve(field, "ga", seed).WorstEnergyMilliwatts;

        Assert.Equal(Run(7), Run(7));
        Assert.NotEqual(Run(7), Run(8));
    }

    [Theory]
    [InlineData("ipm")]
    [InlineData("ga")]
    public void A_switched_antenna_gets_the_best_of_its_beams(string method)
    {
        PlanParameters parameters = new PlanParameters { NoiseDbm = -50 }.WithFixedBeams(20, 50, 140);

        PlanOutcome outcome = PlanMethods.Solve(TestFields.Ring(parameters, 4, 40), method);

        Assert.Equal(50, outcome.Deployment!.BeamDegrees, 1e-9);
    }

    [Theory]
    [InlineData("ipm")]
    [InlineData("ga")]
    public void Devices_that_never_send_and_limits_without_range_are_planned_for(string method)
    {
        var parameters =
            new PlanParameters { HeightMaxMeters = 40, PowerMaxMilliwatts = 1, BeamMinDegrees = 60, BeamMaxDegrees = 60 };

        Assert.Equal(0, PlanMethods.Solve(TestFields.Of(parameters, (5, 5, 0)), method).WorstEnergyMilliwatts);
    }

    [Theory]
    [InlineData("printed", "P1-1")]
    [InlineData("ipm", "starting points")]
    [InlineData("ga", "generations")]
    public void Without_a_plan_a_baseline_says_where_it_failed(string method, string place)
    {
        PlanParameters parameters = Presets.Paper();
        parameters.NoiseDbm = 0;

        PlanOutcome outcome = PlanMethods.Solve(TestFields.Ring(parameters, 3, 40), method);

        Assert.Null(outcome.Deployment);
        Assert.Contains(place, outcome.Failure, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("printed", PrintedMethod.MostDevices)]
    [InlineData("ipm", InteriorPointMethod.MostDevices)]
    [InlineData("ga", GeneticMethod.MostDevices)]
    public void A_field_that_a_baseline_cannot_finish_is_refused(string method, int mostDevices)
    {
        UserException refusal = Assert.Throws<UserException>(
            () => PlanMethods.Solve(TestFields.Ring(Presets.Paper(), mostDevices + 1, 40, 0.01), method));

        Assert.Contains($"at most {mostDevices} devices", refusal.Message, StringComparison.Ordinal);
    }
}
