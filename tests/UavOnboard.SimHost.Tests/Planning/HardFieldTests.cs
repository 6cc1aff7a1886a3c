using UavOnboard.Planning;
using UavOnboard.SimHost.Certification;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Tests.Planning;

/// <summary>Generated fields whose near devices drown the far ones, against the optimum that branch and bound proves.</summary>
public class HardFieldTests
{
    [Theory]
    [InlineData(31, 1965, "in a corner, while every walked point overdraws")]
    [InlineData(31, 7405, "in a corner")]
    [InlineData(31, 5455, "beside points that overdraw")]
    [InlineData(31, 2101, "on an edge of a small field")]
    [InlineData(32, 9297, "in the second valid basin, after a first descent without a plan")]
    public void The_planner_finds_an_optimum_that_floor_traffic_hides(int seed, int index, string where)
    {
        Scenario field = FieldGenerator.Generate(seed, index);
        var planner = new Planner(field.ToField());

        planner.Start(field.Parameters, PlanMethod.Joint);
        planner.Run();

        double ratio = planner.Best.WorstEnergyMilliwatts / Certifier.Certify(field).LowerBoundMilliwatts;
        Assert.True(planner.HasPlan && ratio is >= 1 and <= 1.006, $"The optimum lies {where}. The plan is {ratio} times it.");
    }
}
