namespace UavOnboard.Bench;

/// <summary>Flies the benchmark's flights and prints the loop's costs.</summary>
internal static class FlightReport
{
    public static void Print(TextWriter output, int busyFlights, int rows)
    {
        FlightCost quiet = FlightCost.Calm(hasOtherTelemetry: false);
        FlightCost withTelemetry = FlightCost.Calm(hasOtherTelemetry: true);
        FlightCost busy = Enumerable.Range(1, busyFlights).Select(FlightCost.Busy).MaxBy(flight => flight.LargestPass.Instructions)!;

        Describe(output, "Calm", quiet);
        Describe(output, "Calm, with other telemetry", withTelemetry);
        Describe(output, "Busy", busy);
        Array.ForEach([FlightCost.PassBudget([quiet, withTelemetry, busy]), .. FlightCost.HoverBudgets(quiet, withTelemetry)], output.WriteLine);
        ProfileTable.Print(output, "A second of hovering", quiet.Hovering, rows, FlightCost.HoverSeconds);
        ProfileTable.Print(output, "A second of hovering with other telemetry", withTelemetry.Hovering, rows, FlightCost.HoverSeconds);
        ProfileTable.Print(output, "The largest pass of a busy flight", busy.LargestPass, rows);
        ProfileTable.Print(output, "The whole of that flight", busy.Whole, rows);
    }

    private static void Describe(TextWriter output, string name, FlightCost flight)
    {
        long service = flight.Whole["FieldService.Tick"].LargestCall;
        double hoverService = flight.Hovering["FieldService.Tick"].Instructions / FlightCost.HoverSeconds;
        output.WriteLine(
            $"{name}: {flight.Result.FinalServedCount} of {flight.Result.FinalSinrDb.Count} nodes served at the end, "
            + $"arrived at {flight.Result.ArrivedSeconds:F0} s, {flight.Result.BrokenRules.Count} rules broken");
        output.WriteLine($"  largest pass {flight.LargestPass.Instructions:N0}; largest FieldService.Tick {service:N0}");
        output.WriteLine(
            $"  a second at the end {flight.Hovering.Instructions / FlightCost.HoverSeconds:N0}, of which FieldService {hoverService:N0}");
        output.WriteLine($"  {flight.Whole.AllocatedBytes:N0} bytes allocated since start");
    }
}
