using MathNet.Numerics.Statistics;
using UavOnboard.BoardModel.Metering;
using UavOnboard.Planning;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.Bench;

/// <summary>What planning one field costs on the board. Cold and warm solves include filling in the powers.</summary>
/// <param name="FirstInstructions">Up to the end of the slice that gave the first valid plan.</param>
/// <param name="Warm">Replanning after every activity has changed by up to 10 %.</param>
internal sealed record SolveCost(string Name, long FirstInstructions, Profile Cold, Profile Warm, double WorstEnergyMilliwatts)
{
    /// <summary>The solve budgets hold for fields of up to this many devices.</summary>
    public const int BudgetDevices = 64;

    private const double ActivityChange = 0.1;

    public long AllocatedBytes => Cold.AllocatedBytes + Warm.AllocatedBytes;

    public long LargestStep => Math.Max(Cold["Planner.Step"].LargestCall, Warm["Planner.Step"].LargestCall);

    /// <summary>In flight each takes one pass of the loop.</summary>
    public long ColdSlices => Cold["Planner.Step"].Calls;

    /// <summary>Null when the planner finds no plan.</summary>
    public static SolveCost? Measure(Scenario scenario)
    {
        Field field = scenario.ToField();
        var planner = new Planner(field);
        var powers = new double[field.Count];
        var cold = new Profile(typeof(Planner).Assembly);
        Meter.Measure(cold, () => planner.Start(scenario.Parameters, PlanMethod.Joint));
        while (planner.Status == PlanStatus.Solving && !planner.HasPlan)
        {
            Meter.Measure(cold, () => planner.Step());
        }

        long first = cold.Instructions;
        Meter.Measure(cold, Finish);
        if (!planner.HasPlan)
        {
            return null;
        }

        double worstEnergy = powers.Zip(field.Activity, (power, activity) => power * activity).Max();
        HoverPlan previous = planner.Best;
        ChangeActivities(field);
        var warm = new Profile(typeof(Planner).Assembly);
        Meter.Measure(warm, () => planner.StartFrom(scenario.Parameters, previous));
        Meter.Measure(warm, Finish);
        return new SolveCost(scenario.Name, first, cold, warm, worstEnergy);

        void Finish()
        {
            planner.Run();
            if (planner.HasPlan)
            {
                planner.FillPowers(powers);
            }
        }
    }

    /// <summary>The budgets for fields of up to <see cref="BudgetDevices"/> devices.</summary>
    public static Budget[] Budgets(IReadOnlyCollection<SolveCost> costs) =>
    [
        new("il_first, median", costs.Select(cost => (double)cost.FirstInstructions).Median(), 100_000),
        new("il_cold, median", costs.Select(cost => (double)cost.Cold.Instructions).Median(), 750_000),
        new("il_cold, worst", costs.Max(cost => cost.Cold.Instructions), 8_000_000),
        new("il_warm, median", costs.Select(cost => (double)cost.Warm.Instructions).Median(), 200_000),
        new("Bytes allocated while solving", costs.Sum(cost => cost.AllocatedBytes), 0),
    ];

    /// <summary>A slice shares its pass of 25,000 with up to 8,000 for the autopilot's link.</summary>
    public static Budget SliceBudget(IEnumerable<SolveCost> costs)
    {
        SolveCost largest = costs.MaxBy(cost => cost.LargestStep)!;
        return new Budget($"Largest Planner.Step ({largest.Name})", largest.LargestStep, 17_000);
    }

    private static void ChangeActivities(Field field)
    {
        var random = new Random(field.Count);
        for (int k = 0; k < field.Count; k++)
        {
            field.Activity[k] = Math.Min(1, field.Activity[k] * (1 + (ActivityChange * ((2 * random.NextDouble()) - 1))));
        }
    }
}
