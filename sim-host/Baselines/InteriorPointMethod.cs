using MathNet.Numerics.LinearAlgebra;
using UavOnboard.SimHost.Certification;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Baselines;

/// <summary>
/// The paper's first baseline: a barrier method on P1 itself. The maximum in the objective is replaced by a variable
/// that bounds every energy, so the method only meets smooth functions.
/// </summary>
internal sealed class InteriorPointMethod
{
    /// <summary>A Newton step takes time in K³.</summary>
    public const int MostDevices = 200;

    private const int Starts = 4;

    /// <summary>Phase 1 ends when every constraint has this much room.</summary>
    private const double ClearlyFeasible = -1e-3;

    private readonly ScaledProblem _problem;
    private readonly (int Variable, double Offset, double Slope)[] _energies;

    private InteriorPointMethod(Scenario scenario)
    {
        _problem = new ScaledProblem(scenario);
        _energies = [.. _problem.LogEnergies];
    }

    /// <summary>Starts above the centroid, and from random points only while it has found no valid plan.</summary>
    public static MethodResult Solve(Scenario scenario, int seed) =>
        new InteriorPointMethod(scenario).Solve(Seeds.Stream(seed, 0));

    private static double[] Variables(Vector<double> point) => [.. point.SkipLast(1)];

    private static Vector<double> Point(double[] variables, double bound) => Vector<double>.Build.Dense([.. variables, bound]);

    private MethodResult Solve(Random random)
    {
        var phase1 = new BarrierSearch(point => Constraints(point) - point[^1], point => Jacobian(point, boundSlope: -1));
        var phase2 = new BarrierSearch(ConstraintsAndEnergies, point => Jacobian(point, boundSlope: 0).Stack(EnergySlopes()));
        double[] start = _problem.CentralPoint();
        for (int attempt = 0; attempt < Starts; attempt++)
        {
            // Phase 1 minimises the largest violation.
            Vector<double> inside = phase1.Minimise(Point(start, Constraints(Point(start, 0)).Maximum() + 1), ClearlyFeasible);
            if (Constraints(inside).Maximum() < 0)
            {
                Vector<double> best = _energies.Length == 0
                    ? inside
                    : phase2.Minimise(Point(Variables(inside), LogEnergies(inside).Max() + 1));
                return Result(_problem.ToDeployment(Variables(best)), null);
            }

            start = [.. start.Select(_ => 0.05 + (0.9 * random.NextDouble()))];
        }

        return Result(null, $"from {Starts} starting points, its first phase reached no plan that serves every device");

        MethodResult Result(Deployment? plan, string? failure) =>
            new(plan, phase1.NewtonSteps + phase2.NewtonSteps, phase1.Centrings + phase2.Centrings, failure);
    }

    private Vector<double> Constraints(Vector<double> point)
    {
        double[] values = new double[_problem.ConstraintCount];
        _problem.Evaluate(Variables(point), values);
        return Vector<double>.Build.Dense(values);
    }

    private IEnumerable<double> LogEnergies(Vector<double> point) =>
        _energies.Select(energy => energy.Offset + (energy.Slope * point[energy.Variable]));

    private Vector<double> ConstraintsAndEnergies(Vector<double> point) =>
        Vector<double>.Build.Dense([.. Constraints(point), .. LogEnergies(point).Select(energy => energy - point[^1])]);

    private Matrix<double> Jacobian(Vector<double> point, double boundSlope) =>
        _problem.Jacobian(Variables(point)).Append(Matrix<double>.Build.Dense(_problem.ConstraintCount, 1, boundSlope));

    private Matrix<double> EnergySlopes() => Matrix<double>.Build.Dense(
        _energies.Length,
        _problem.VariableCount + 1,
        (row, column) => column == _problem.VariableCount ? -1 : column == _energies[row].Variable ? _energies[row].Slope : 0);
}
