using UavOnboard.Planning;
using static UavOnboard.Core.Tests.Planning.Fields;

namespace UavOnboard.Core.Tests.Planning;

/// <summary>Each verdict on both sides of its boundary, awkward fields, and stopping early.</summary>
public class PlannerVerdictTests
{
    [Theory]
    [InlineData(-0.01, PlanStatus.Solved)]
    [InlineData(0.01, PlanStatus.TooMuchInterference)]
    public void Equal_devices_drown_one_another_at_one_over_the_activity_of_the_others(double offsetDb, PlanStatus expected)
    {
        var parameters = new PlanParameters { NoiseDbm = -110, SinrDb = (10 * Math.Log10(1 / (19 * 0.5))) + offsetDb };

        Assert.Equal(expected, Solve(Ring(20, 30, 0.5), parameters).Status);
    }

    [Theory]
    [InlineData(0.9999, PlanStatus.Solved)]
    [InlineData(1.0001, PlanStatus.TooLittleCoverage)]
    public void A_field_is_covered_as_far_as_the_widest_beam_reaches_from_the_ceiling(double share, PlanStatus expected)
    {
        var parameters = new PlanParameters { BeamMaxDegrees = 60 };
        double radius = share * ((120 * Math.Tan(double.DegreesToRadians(30 - 2))) - 2);

        // The busy device pulls the centroid far from the only point that covers all three.
        Field field = Ring(3, radius, 0.01);
        field.Activity[0] = 0.9;

        Assert.Equal(expected, Solve(field, parameters).Status);
    }

    [Theory]
    [InlineData(1.002, PlanStatus.Solved)]
    [InlineData(0.998, PlanStatus.TooLittlePower)]
    public void A_quiet_far_device_sets_the_power_that_is_needed(double share, PlanStatus expected)
    {
        // With nothing on the floor, the midpoint needs the least power of either device, and the narrowest beam.
        Field field = Of((-100, 0, 0.02), (100, 0, 0.0001));
        var parameters = new PlanParameters { NoiseDbm = -60, HeightMinMeters = 120, PowerMaxMilliwatts = 1e6 };
        double beam = 2 * (double.RadiansToDegrees(Math.Atan2(102, 120)) + 2);
        parameters.PowerMaxMilliwatts = share * new ReferenceModel(field, parameters).LeastPowers(0, 0, 120, beam)!.Max();

        Planner planner = Solve(field, parameters);

        Assert.Equal(expected, planner.Status);
        Assert.Equal(0, planner.Best.EastMeters, 0.2);
    }

    [Fact]
    public void A_pointing_margin_wider_than_the_beam_covers_nothing() => Assert.Equal(
        PlanStatus.TooLittleCoverage,
        Solve(Of((0, 0, 0.1)), new PlanParameters { BeamMaxDegrees = 20, PointingMarginDegrees = 11, EdgeMarginMeters = 0 })
            .Status);

    [Fact]
    public void An_empty_field_leaves_the_planner_idle() => Assert.Equal(PlanStatus.Idle, Solve(new Field(4), new()).Status);

    [Fact]
    public void Awkward_fields_and_extreme_parameters_end_with_a_verdict_and_never_an_invalid_plan()
    {
        int solved = 0;
        for (int seed = 0; seed < 1500; seed++)
        {
            var random = new Random(seed);
            double Pick(params double[] values) => values[random.Next(values.Length)];
            double width = Pick(0, 1e-7, 0.01, 30, 300, 2e4), depth = Pick(0, width, width), busiest = Pick(0, 1e-12, 0.3, 1);
            Field field = Of([.. Enumerable.Range(0, (int)Pick(1, 2, 3, 9, 30)).Select(_ =>
                (width * Pick(0, 1, random.NextDouble()), depth * Pick(0, 1, random.NextDouble()),
                    busiest * Pick(0, 1, random.NextDouble())))]);
            PlanParameters parameters = RandomParameters(random);
            parameters.PathLossExponent = Pick(1, 2, 2, 4, 6);
            parameters.NoiseDbm = Pick(-200, -120, -80, 0);
            parameters.SinrDb = Pick(-60, -16, 0, 30);
            parameters.PowerMinMilliwatts = Pick(1e-6, 1, 500);
            parameters.HeightMinMeters = Pick(0.1, 40, parameters.HeightMaxMeters);
            parameters.BeamMaxDegrees = Pick(10, 160, 180);
            parameters.BeamMinDegrees = Pick(0.1, 10, parameters.BeamMaxDegrees);

            Planner planner = Solve(field, parameters, seed % 5 == 0 ? PlanMethod.Algorithm1 : PlanMethod.Joint);

            Assert.Equal(planner.HasPlan, planner.Status == PlanStatus.Solved);
            if (planner.HasPlan)
            {
                planner.AssertServes(field, parameters);
                solved++;
            }
        }

        Assert.InRange(solved, 300, 1200);
    }

    [Fact]
    public void Stopped_after_any_slice_it_has_no_plan_yet_or_a_valid_one_that_never_gets_worse()
    {
        Field field = Scattered(new Random(3), 30, 250, 120);
        var parameters = new PlanParameters { NoiseDbm = -70 };
        var planner = new Planner(field);
        var energies = new List<double>();
        for (int slices = 1; ; slices++)
        {
            planner.Start(parameters, PlanMethod.Joint);
            if (Enumerable.Range(0, slices).Count(_ => planner.Step()) < slices)
            {
                break;
            }

            if (planner.HasPlan || energies.Count > 0)
            {
                energies.Add(planner.AssertServes(field, parameters));
            }
        }

        Assert.Equal(energies.OrderDescending(), energies, (a, b) => Math.Abs(a - b) < 1e-5 * a);
        Assert.InRange(energies[^1], 0, 0.99 * energies[0]);
    }

    [Fact]
    public void Judging_a_point_leaves_it_where_it_is()
    {
        Field field = Scattered(new Random(1), 20, 100, 100);
        var parameters = new PlanParameters { NoiseDbm = -68, BeamMaxDegrees = 120 };
        var planner = new Planner(field);
        PlanStatus Judge(double east, double height)
        {
            planner.StartAt(parameters, new HoverPlan { EastMeters = east, NorthMeters = 50, HeightMeters = height });
            planner.Run();
            return planner.Status;
        }

        Assert.Equal(PlanStatus.Solved, Judge(-10, 100));
        Assert.Equal(-10, planner.Best.EastMeters);
        Assert.Equal(
            1, planner.Best.WorstEnergyMilliwatts / new ReferenceModel(field, parameters).WorstEnergy(-10, 50, 100), 1e-4);
        Assert.NotEqual(PlanStatus.Solved, Judge(-10, 45));
        Assert.NotEqual(PlanStatus.Solved, Judge(50, 121));
        Assert.NotEqual(PlanStatus.Solved, Judge(double.NaN, 100));
    }

    [Fact]
    public void Solving_allocates_nothing()
    {
        Field field = Scattered(new Random(2), 50, 400, 400);
        var parameters = new PlanParameters { NoiseDbm = -100 };
        Planner planner = Solve(field, parameters);

        long before = GC.GetAllocatedBytesForCurrentThread();
        planner.Start(parameters, PlanMethod.Joint);
        planner.Run();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }
}
