using System.Diagnostics;
using UavOnboard.Planning;
using UavOnboard.SimHost.Baselines;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Planning;

/// <summary>Runs a method by its name, and has the exact model judge the answer.</summary>
internal static class PlanMethods
{
    /// <summary>The method that flies.</summary>
    public const string Default = "gp";

    // Each takes the scenario and a seed.
    private static readonly OrderedDictionary<string, Func<Scenario, int, MethodResult>> ByName = new()
    {
        [Default] = (scenario, _) => OnboardPlanner.Solve(scenario, PlanMethod.Joint),
        ["algorithm1"] = (scenario, _) => OnboardPlanner.Solve(scenario, PlanMethod.Algorithm1),
        ["printed"] = Baseline.Printed,
        ["ipm"] = Baseline.InteriorPoint,
        ["ga"] = Baseline.Genetic,
    };

    public static IEnumerable<string> Names => ByName.Keys;

    public static PlanOutcome Solve(Scenario scenario, string method = Default, int seed = 1) =>
        Judge(scenario, method, () => ByName[method](scenario, seed));

    public static PlanOutcome Judge(Scenario scenario, string method, Func<MethodResult> solve)
    {
        long start = Stopwatch.GetTimestamp();
        MethodResult result = solve();
        var outcome =
            new PlanOutcome(method, result.NewtonSteps, result.Iterations, Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        if (result.Deployment is null)
        {
            return outcome with { Failure = result.Failure ?? "it found no plan that serves every device" };
        }

        Judgement judgement = new ExactModel(scenario).Judge(result.Deployment);
        return judgement.IsValid
            ? outcome with { Deployment = result.Deployment, Judgement = judgement }
            : outcome with { Failure = result.Failure ?? $"in its answer {judgement.Fault}" };
    }
}
