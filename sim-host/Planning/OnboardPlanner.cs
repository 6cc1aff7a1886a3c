using UavOnboard.Planning;
using UavOnboard.SimHost.Certification;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Planning;

/// <summary>Runs the firmware's planner on a scenario.</summary>
internal static class OnboardPlanner
{
    // About a tenth of a second. Any valid point will do, so the tolerance is wide open.
    private const long SecondOpinionWork = 2_000_000;
    private const double SecondOpinionTolerance = 1e9;

    public static MethodResult Solve(Scenario scenario, PlanMethod method) => ResultOf(Run(scenario, method), scenario);

    /// <summary>Descends from a point that is known to be valid.</summary>
    public static MethodResult SolveFrom(Scenario scenario, HoverPlan start)
    {
        var planner = new Planner(scenario.ToField());
        planner.StartFrom(scenario.Parameters, start);
        planner.Run();
        MethodResult result = ResultOf(planner, scenario);
        return result with
        {
            Deployment =
                result.Deployment ?? new ExactModel(scenario).BestAt(start.EastMeters, start.NorthMeters, start.HeightMeters),
        };
    }

    public static Planner Run(Scenario scenario, PlanMethod method = PlanMethod.Joint)
    {
        var planner = new Planner(scenario.ToField());
        planner.Start(scenario.Parameters, method);
        planner.Run();
        return planner;
    }

    /// <summary>
    /// Interference and coverage are decided exactly, but a search for enough power can miss a small valid region. Branch and
    /// bound finds that region, or proves that there is none, or runs out of work.
    /// </summary>
    public static Certificate SecondOpinion(Scenario scenario) =>
        Certifier.Certify(scenario, SecondOpinionTolerance, SecondOpinionWork);

    private static MethodResult ResultOf(Planner planner, Scenario scenario)
    {
        if (!planner.HasPlan)
        {
            return new MethodResult(null, planner.NewtonSteps, planner.Iterations);
        }

        double[] powers = new double[scenario.Devices.Count];
        planner.FillPowers(powers);
        HoverPlan best = planner.Best;
        var deployment = new Deployment(best.EastMeters, best.NorthMeters, best.HeightMeters, best.BeamDegrees, powers);
        return new MethodResult(deployment, planner.NewtonSteps, planner.Iterations);
    }
}
