using UavOnboard.BoardModel.Metering;

namespace UavOnboard.Bench;

/// <summary>Flies the benchmark's flights and prints the loop's costs.</summary>
internal static class FlightReport
{
    private const string ServiceTick = "FieldService.Tick";

    public static void Print(TextWriter output, int faultFlights, int rows)
    {
        FlightCost quiet = FlightCost.Calm(hasOtherTelemetry: false);
        FlightCost withTelemetry = FlightCost.Calm(hasOtherTelemetry: true);
        FlightCost busy = FlightCost.Busy(seed: 1);
        FlightCost[] faulty = [.. Enumerable.Range(1, faultFlights).AsParallel().AsOrdered().Select(FlightCost.Faulty)];
        FlightCost[] all = [quiet, withTelemetry, busy, .. faulty];
        FlightCost heaviest = all.MaxBy(flight => flight.LargestPass.Instructions)!;

        Budget[] budgets =
            [FlightCost.PassBudget(all), .. FlightCost.HoverBudgets(quiet, withTelemetry), MavlinkCost.AllocationBudget()];
        Array.ForEach(budgets, output.WriteLine);
        output.WriteLine();
        output.WriteLine(
            $"{"flight",-28}{"largest pass",14}{"FieldService",14}{"a second",10}{"FieldService",14}{"bytes",8}{"served",9}");
        foreach (FlightCost flight in new[] { quiet, withTelemetry, busy })
        {
            output.WriteLine(
                $"{flight.Name,-28}{flight.LargestPass.Instructions,14:N0}{flight.Whole[ServiceTick].LargestCall,14:N0}"
                + $"{flight.Hovering.Instructions / FlightCost.HoverSeconds,10:N0}"
                + $"{flight.Hovering[ServiceTick].Instructions / FlightCost.HoverSeconds,14:N0}{flight.Whole.AllocatedBytes,8:N0}"
                + $"{$"{flight.Result.FinalServedCount}/{flight.Result.FinalSinrDb.Count}",9}");
        }

        output.WriteLine($"{faultFlights} fault flights broke {faulty.Sum(flight => flight.Result.BrokenRules.Count)} rules");
        Profile everything = ProfileTable.Sum(all.Select(flight => flight.Whole));
        ProfileTable.Print(output, "A second of hovering", quiet.Hovering, rows, FlightCost.HoverSeconds);
        ProfileTable.Print(
            output, "A second of hovering with other telemetry", withTelemetry.Hovering, rows, FlightCost.HoverSeconds);
        ProfileTable.Print(output, $"The largest pass ({heaviest.Name})", heaviest.LargestPass, rows);
        ProfileTable.Print(output, "All flights together", everything, rows);
    }
}
