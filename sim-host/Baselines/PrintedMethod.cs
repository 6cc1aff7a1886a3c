using UavOnboard.Optimization;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Baselines;

/// <summary>
/// Algorithm 1 over the programs as the paper prints them. It ends with the corrected P1-3, since the printed one has
/// two misprints that no working program can have had.
/// </summary>
internal static class PrintedMethod
{
    /// <summary>P1-2 has 4K + 3 variables and K² terms.</summary>
    public const int MostDevices = 128;

    /// <summary>ξ, as a share of the objective.</summary>
    private const double Convergence = 1e-3;

    private const int MostIterations = 20;

    public static MethodResult Solve(Scenario scenario) => Run(scenario, movesSideways: true);

    /// <summary>P1-1, the beam's projection and P1-3 above the centroid: what is left of the method where P1-2 fails.</summary>
    public static MethodResult SolveWithoutPosition(Scenario scenario) => Run(scenario, movesSideways: false);

    private static MethodResult Run(Scenario scenario, bool movesSideways)
    {
        var programs = new PrintedPrograms(scenario);
        var model = new ExactModel(scenario);
        (double east, double north) = Centroid.Of(scenario.Devices);
        double previous = double.PositiveInfinity;
        for (int iteration = 1; ; iteration++)
        {
            MethodResult Fail(string reason) => new(null, programs.NewtonSteps, iteration, $"in iteration {iteration}, {reason}");

            Device? below = scenario.Devices.FirstOrDefault(device => device.EastMeters == east && device.NorthMeters == north);
            if (below is not null)
            {
                return Fail($"P1-1 cannot be written: its gain is infinite for device {below.Id}, right below the aircraft");
            }

            (GpStatus status, double height) = programs.SolveHeight(east, north);
            if (status != GpStatus.Optimal)
            {
                return Fail(Explain("P1-1", status, "it takes every gain at no elevation, and fits the beam's edge loosely"));
            }

            double beam = Math.Max(model.NeededBeamDegrees(east, north, height), scenario.Parameters.BeamMinDegrees);
            double objective = previous;
            if (movesSideways)
            {
                (status, east, north, objective) = programs.SolvePosition(height, beam);
                if (status != GpStatus.Optimal)
                {
                    return Fail(
                        Explain("P1-2", status, "it overstates each device's distance, and the beam has no room to spare"));
                }
            }

            if (objective >= previous * (1 - Convergence) || iteration == MostIterations)
            {
                return model.LeastPowers(east, north, height, beam) is double[] powers
                    ? new MethodResult(new Deployment(east, north, height, beam, powers), programs.NewtonSteps, iteration)
                    : Fail("P1-3 has no solution");
            }

            previous = objective;
        }
    }

    private static string Explain(string program, GpStatus status, string usualCause) => status == GpStatus.Infeasible
        ? $"the printed {program} has no solution (the usual cause: {usualCause})"
        : $"the solver did not converge on the printed {program} ({status})";
}
