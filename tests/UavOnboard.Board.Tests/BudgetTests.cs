using UavOnboard.Bench;

namespace UavOnboard.Board.Tests;

/// <summary>
/// Instruction counts repeat exactly, so these need no clock. UavOnboard.Bench prints the profile behind each figure.
/// </summary>
public class BudgetTests
{
    [Fact]
    public void Solves_keep_within_their_budgets()
    {
        SolveCost[] costs = [.. BenchFields.ForSolveBudgets.Select(SolveCost.Measure).OfType<SolveCost>()];

        Assert.InRange(costs.Length, 150, 240);
        AssertMet(SolveCost.Budgets(costs));
    }

    [Fact]
    public void No_slice_of_a_solve_outgrows_its_share_of_a_pass_with_128_devices() =>
        AssertMet(SolveCost.SliceBudget(BenchFields.FullTables.Select(SolveCost.Measure).OfType<SolveCost>()));

    [Fact]
    public void Handling_MAVLink_allocates_nothing() => AssertMet(MavlinkCost.AllocationBudget());

    [Fact]
    public void Hovering_keeps_within_its_budgets() =>
        AssertMet(FlightCost.HoverBudgets(Flights.Calm.Value, Flights.CalmWithTelemetry.Value));

    [Fact]
    public void No_pass_of_the_loop_exceeds_its_budget() =>
        AssertMet(FlightCost.PassBudget([Flights.Calm.Value, Flights.CalmWithTelemetry.Value, Flights.Busy.Value]));

    [Theory]
    [MemberData(nameof(Flights.FaultSeeds), MemberType = typeof(Flights))]
    public void No_pass_exceeds_its_budget_during_a_fault(int seed) => AssertMet(FlightCost.PassBudget([Flights.Faulty(seed)]));

    [Fact]
    public void The_core_holds_128_devices_in_32_KiB() => AssertMet(new MemoryCost(128).Budget);

    [Fact]
    public void A_table_too_large_for_the_board_fails_the_memory_budget() => Assert.False(new MemoryCost(1000).Budget.IsMet);

    [Fact]
    public void A_field_too_large_for_the_board_fails_the_budgets_of_a_solve()
    {
        var scenario = BenchFields.Disc(5000);
        scenario.Parameters.SinrDb = -35;
        SolveCost[] costs = [SolveCost.Measure(scenario)!];

        Assert.False(SolveCost.Budgets(costs)[0].IsMet);
        Assert.False(SolveCost.SliceBudget(costs).IsMet);
    }

    [Fact]
    public void A_flight_that_keeps_replanning_fails_the_budgets_of_a_hover() =>
        Assert.False(FlightCost.HoverBudgets(Flights.Busy.Value, Flights.Busy.Value)[0].IsMet);

    private static void AssertMet(params Budget[] budgets) =>
        Assert.True(budgets.All(budget => budget.IsMet), string.Join('\n', budgets.AsEnumerable()));
}
