using UavOnboard.Optimization;

namespace UavOnboard.Core.Tests.Optimization;

/// <summary>
/// Random programs built backwards from the KKT conditions: choose the optimum and the multipliers, and the objective follows.
/// A GP is convex in logarithms, so that point is its global optimum.
/// </summary>
public class RandomProgramTests
{
    [Theory]
    [InlineData(2, 4, 1, 200, false)]
    [InlineData(2, 4, 1, 200, true)]
    [InlineData(3, 6, 3, 200, false)]
    [InlineData(8, 20, 4, 100, false)]
    [InlineData(8, 20, 2, 100, true)]
    [InlineData(30, 60, 6, 10, false)]
    public void The_solver_finds_the_planted_optimum(int variables, int constraints, int mostTerms, int programs, bool isEager)
    {
        var program = new GeometricProgram(variables, constraints, constraints * mostTerms, constraints * mostTerms * variables);
        var solver = new GpSolver(program) { Tolerance = 1e-5, IsEager = isEager };
        for (int seed = 0; seed < programs; seed++)
        {
            double optimum = Plant(program, new Random(seed), variables, constraints, mostTerms);

            GpStatus status = solver.Solve();

            // A program without an interior is eased by the tolerance, which each multiplier then magnifies.
            double error = solver.LogObjective - optimum;
            Assert.True(
                status == GpStatus.Optimal && error < 1e-4 && error > -5e-5 * variables,
                $"Seed {seed}: {status} after {solver.NewtonSteps} steps, {error} above the optimum.");
        }
    }

    private static double Plant(GeometricProgram program, Random random, int variables, int constraints, int mostTerms)
    {
        double Uniform(double size) => size * ((2 * random.NextDouble()) - 1);
        double[] optimum = [.. Enumerable.Range(0, variables).Select(_ => Uniform(5))];
        double[] objective = new double[variables];
        int active = random.Next(1, variables + 1);
        var rows = new List<List<(double LogCoefficient, double[] Exponents)>>();
        for (int row = 0; row < constraints; row++)
        {
            double multiplier = row < active ? 0.1 + (2 * random.NextDouble()) : 0;
            double slack = row < active ? 0 : 0.05 + (2 * random.NextDouble());
            double[] shares = [.. Enumerable.Range(0, random.Next(1, mostTerms + 1)).Select(_ => Math.Exp(Uniform(2)))];
            rows.Add([]);
            foreach (double share in shares.Select(share => share / shares.Sum()))
            {
                double[] exponents = [.. optimum.Select(_ => random.Next(variables) < 4 ? Uniform(2) : 0)];
                rows[row].Add((Math.Log(share) - slack - Dot(exponents, optimum), exponents));
                objective = [.. objective.Zip(exponents, (sum, exponent) => sum - (multiplier * share * exponent))];
            }
        }

        program.Clear();
        Array.ForEach(objective, exponent => program.AddVariable(exponent));
        foreach ((int index, (double logCoefficient, double[] exponents)) in rows.SelectMany(row => row.Index()))
        {
            Action<double> add = index == 0 ? program.AddConstraint : program.AddTerm;
            add(logCoefficient);
            foreach ((int variable, double exponent) in exponents.Index().Where(factor => factor.Item != 0))
            {
                program.AddFactor(variable, exponent);
            }
        }

        return Dot(objective, optimum);
    }

    private static double Dot(double[] left, double[] right) => left.Zip(right, (a, b) => a * b).Sum();
}
