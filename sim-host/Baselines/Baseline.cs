using UavOnboard.Planning;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Baselines;

/// <summary>The methods that the planner is compared with. Their answers are still to be judged by the exact model.</summary>
internal static class Baseline
{
    public static MethodResult Printed(Scenario scenario, int _) =>
        Run("printed", PrintedMethod.MostDevices, scenario, PrintedMethod.Solve);

    public static MethodResult InteriorPoint(Scenario scenario, int seed) =>
        Run("ipm", InteriorPointMethod.MostDevices, scenario, part => InteriorPointMethod.Solve(part, seed));

    public static MethodResult Genetic(Scenario scenario, int seed) =>
        Run("ga", GeneticMethod.MostDevices, scenario, part => GeneticMethod.Solve(part, seed));

    private static MethodResult Run(string name, int mostDevices, Scenario scenario, Func<Scenario, MethodResult> solve)
    {
        if (scenario.Devices.Count > mostDevices)
        {
            throw new UserException(
                $"--method {name} takes at most {mostDevices} devices, and this field has {scenario.Devices.Count}: "
                + "it has a variable for every device, and would run too long. Use --method gp.");
        }

        // These methods need a continuous range of beams, so a switched antenna gets one run for each of its beams.
        MethodResult[] results = [.. scenario.Parameters.UsableFixedBeams().Select(beam => solve(WithOnlyBeam(scenario, beam)))];
        if (results.Length == 0)
        {
            return solve(scenario);
        }

        var model = new ExactModel(scenario);
        MethodResult best = results.Reverse().MinBy(result =>
            result.Deployment is not null && model.Judge(result.Deployment) is { IsValid: true } judgement
                ? judgement.WorstEnergyMilliwatts
                : double.PositiveInfinity)!;
        return best with
        {
            NewtonSteps = results.Sum(result => result.NewtonSteps),
            Iterations = results.Sum(result => result.Iterations),
        };
    }

    private static Scenario WithOnlyBeam(Scenario scenario, double beamDegrees)
    {
        PlanParameters parameters = scenario.Parameters.WithFixedBeams();
        parameters.BeamMinDegrees = parameters.BeamMaxDegrees = beamDegrees;
        return scenario with { Parameters = parameters };
    }
}
