using UavOnboard.Planning;
using static UavOnboard.Core.Tests.Planning.Fields;

namespace UavOnboard.Core.Tests.Planning;

/// <summary>The planner against closed forms and a brute-force search.</summary>
public class PlannerOptimumTests
{
    [Theory]
    [InlineData(PlanMethod.Algorithm1)]
    [InlineData(PlanMethod.Joint)]
    public void A_ring_is_served_from_above_its_centre_where_the_narrowest_beam_just_covers_it(PlanMethod method)
    {
        Field field = Ring(12, radiusMeters: 40, activity: 0.3);
        PlanParameters paper = Paper();
        double height = 40 / Math.Tan(double.DegreesToRadians(5));
        double target = ReferenceModel.Ratio(-16);
        double gain = 8.83 / Math.Pow(double.DegreesToRadians(10), 2) / new ReferenceModel(field, paper).PathLoss(40, height);
        double power = target * ReferenceModel.Ratio(-52) / (gain * (1 - (11 * 0.3 * target)));

        Planner planner = Solve(field, paper, method);

        Assert.Equal(0.3 * power, planner.AssertServes(field, paper), 1e-3 * 0.3 * power);
        Assert.Equal(height, planner.Best.HeightMeters, 1.0);
        Assert.Equal(10, planner.Best.BeamDegrees, 0.02);
    }

    [Fact]
    public void One_device_is_served_from_the_least_height_straight_above_it()
    {
        HoverPlan plan = Solve(Of((7, -3, 0.4)), new PlanParameters { NoiseDbm = -35 }).Best;

        Assert.Equal((7.0, -3.0, 40.0), (plan.EastMeters, plan.NorthMeters, Math.Round(plan.HeightMeters, 3)));
    }

    [Fact]
    public void No_point_of_a_brute_force_search_is_better()
    {
        int feasible = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            Field field = Scattered(random, random.Next(2, 12), random.Next(20, 400), random.Next(0, 200));
            PlanParameters parameters = RandomParameters(random);
            if (seed % 4 == 0)
            {
                parameters.FixedBeamsDegrees = [25, 60, 100, 150];
                parameters.FixedBeamCount = 4;
            }

            double reference = new ReferenceModel(field, parameters).BruteForce();
            Planner planner = Solve(field, parameters);
            if (planner.HasPlan || double.IsFinite(reference))
            {
                double energy = planner.AssertServes(field, parameters);
                Assert.True(energy <= 1.005 * reference, $"Seed {seed}: {energy} mW against {reference}.");
                Assert.True(parameters.FixedBeamCount == 0 || parameters.FixedBeamsDegrees.Contains(planner.Best.BeamDegrees));
                feasible++;
            }
        }

        Assert.InRange(feasible, 35, 60);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Under_a_low_ceiling_it_finds_the_gap_where_near_devices_do_not_drown_far_ones(int seed)
    {
        Field field = Scattered(new Random(seed), 40, 400, 400);
        var parameters = new PlanParameters { NoiseDbm = -100, HeightMaxMeters = 70, BeamMaxDegrees = 175 };

        double energy = Solve(field, parameters).AssertServes(field, parameters);

        Assert.InRange(energy, 0, 1.005 * new ReferenceModel(field, parameters).BruteForce());
    }

    [Fact]
    public void Algorithm_1_improves_on_its_start_and_the_joint_stage_on_Algorithm_1()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            Field field = Scattered(new Random(seed), 25, 90, 60);
            PlanParameters paper = Paper();
            double east = field.EastMeters.Zip(field.Activity, (x, c) => x * c).Sum() / field.Activity.Sum();
            double north = field.NorthMeters.Zip(field.Activity, (y, c) => y * c).Sum() / field.Activity.Sum();
            double overCentroid =
                Enumerable.Range(4, 97).Min(step => new ReferenceModel(field, paper).WorstEnergy(east, north, 10 * step));

            double alternating = Solve(field, paper, PlanMethod.Algorithm1).AssertServes(field, paper);

            Assert.InRange(alternating, Solve(field, paper).AssertServes(field, paper) / 1.002, overCentroid * 1.002);
        }
    }

    [Fact]
    public void The_plan_does_not_depend_on_the_origin()
    {
        Field near = Scattered(new Random(5), 30, 80, 50);
        Field far =
            Of([.. Enumerable.Range(0, 30).Select(k => (near.EastMeters[k] - 9e5, near.NorthMeters[k] + 4e6, near.Activity[k]))]);

        double energy = Solve(near, Paper()).AssertServes(near, Paper());

        Assert.Equal(energy, Solve(far, Paper()).AssertServes(far, Paper()), energy * 1e-3);
    }

    [Fact]
    public void A_warm_start_after_a_small_change_matches_a_cold_one_in_fewer_steps()
    {
        int warmSteps = 0, coldSteps = 0;
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            Field field = Scattered(random, 40, 200, 120);
            var parameters = new PlanParameters { NoiseDbm = -68 };
            Planner warm = Solve(field, parameters);
            for (int k = 0; k < field.Count; k++)
            {
                field.Activity[k] *= 0.9 + (0.2 * random.NextDouble());
            }

            warm.StartFrom(parameters, warm.Best);
            warm.Run();
            Planner cold = Solve(field, parameters);

            Assert.InRange(warm.AssertServes(field, parameters), 0, 1.005 * cold.AssertServes(field, parameters));
            warmSteps += warm.NewtonSteps;
            coldSteps += cold.NewtonSteps;
        }

        Assert.InRange(warmSteps, 1, coldSteps * 2 / 3);
    }
}
