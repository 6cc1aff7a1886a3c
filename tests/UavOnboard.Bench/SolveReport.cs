using System.Text.Json;
using MathNet.Numerics.Statistics;

namespace UavOnboard.Bench;

/// <summary>Plans each case and prints the costs: as JSON lines, or as a summary with profiles.</summary>
internal static class SolveReport
{
    private const double NearOptimum = 1.005;
    private const int DearestShown = 5;

    public static void PrintJson(TextWriter output, IEnumerable<Case> cases)
    {
        foreach ((Case known, SolveCost? cost) in MeasureFeasible(cases))
        {
            output.WriteLine(JsonSerializer.Serialize(new
            {
                name = known.Scenario.Name,
                il_first = cost?.FirstInstructions,
                il_cold = cost?.Cold.Instructions,
                il_warm = cost?.Warm.Instructions,
                worst_energy_mw = cost?.WorstEnergyMilliwatts,
                allocated_bytes = cost?.AllocatedBytes,
            }));
        }
    }

    public static void PrintSummary(TextWriter output, IEnumerable<Case> cases, int rows)
    {
        List<(Case Known, SolveCost? Cost)> results = [.. MeasureFeasible(cases)];
        PrintQuality(output, [.. results.Where(result => result.Known.OptimumMilliwatts is not null)]);
        SolveCost[] costs = [.. results.Select(result => result.Cost).OfType<SolveCost>()];
        output.WriteLine($"{costs.Length} fields planned");
        if (costs.Length == 0)
        {
            return;
        }

        SolveCost[] budgeted = [.. results.Where(result => result.Known.Scenario.Devices.Count <= SolveCost.BudgetDevices)
            .Select(result => result.Cost).OfType<SolveCost>()];
        output.WriteLine(SolveCost.SliceBudget(costs));
        output.WriteLine($"{budgeted.Length} of them have up to {SolveCost.BudgetDevices} devices");
        Array.ForEach(budgeted.Length > 0 ? SolveCost.Budgets(budgeted) : [], output.WriteLine);
        output.WriteLine(
            $"Slices of a cold solve: median {costs.Select(cost => (double)cost.ColdSlices).Median():N0}, "
            + $"worst {costs.Max(cost => cost.ColdSlices):N0}");
        output.WriteLine(
            "Dearest: " + string.Join(", ", costs.OrderByDescending(cost => cost.Cold.Instructions).Take(DearestShown)
            .Select(cost => $"{cost.Name} {cost.Cold.Instructions:N0}")));
        ProfileTable.Print(output, "Mean cold solve", ProfileTable.Sum(costs.Select(cost => cost.Cold)), rows, costs.Length);
        ProfileTable.Print(output, "Mean warm solve", ProfileTable.Sum(costs.Select(cost => cost.Warm)), rows, costs.Length);
    }

    /// <summary>A case that is known to have a plan is kept even when the planner finds none, so that the miss shows.</summary>
    private static IEnumerable<(Case Known, SolveCost? Cost)> MeasureFeasible(IEnumerable<Case> cases) => cases
        .Select(known => (Known: known, Cost: SolveCost.Measure(known.Scenario)))
        .Where(result => result.Cost is not null || result.Known.OptimumMilliwatts is not null);

    private static void PrintQuality(TextWriter output, List<(Case Known, SolveCost? Cost)> results)
    {
        int near = 0;
        foreach ((Case known, SolveCost? cost) in results)
        {
            double? ratio = cost?.WorstEnergyMilliwatts / known.OptimumMilliwatts;
            if (ratio <= NearOptimum)
            {
                near++;
            }
            else
            {
                output.WriteLine($"{known.Scenario.Name}: {(ratio is null ? "no plan found" : $"{ratio:F3} x the optimum")}");
            }
        }

        if (results.Count > 0)
        {
            output.WriteLine($"{near} of {results.Count} within {NearOptimum - 1:P1} of the known optimum");
        }
    }
}
