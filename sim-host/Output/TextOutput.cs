using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Output;

/// <summary>Prints a result for a person, as plain aligned text that reads the same in a terminal, a pipe or a log.</summary>
internal static class TextOutput
{
    private const int DevicesShown = 5;

    public static void Print(TextWriter output, Result result)
    {
        output.WriteLine(SafeText.ForTerminal($"{result.Scenario.Name}: {result.Headline}"));
        Print(output, result.Facts);
        if (result.Service is null)
        {
            return;
        }

        string title = result.Scenario.Devices.Count > DevicesShown ? "Hungriest devices" : "Devices";
        Table(output,
        [
            [title, "Activity", "Power", "Energy", "Battery"],
            .. result.Devices.OrderByDescending(device => device.EnergyMilliwatts).Take(DevicesShown).Select(device => (string[])
            [
                SafeText.Shorten(device.Device.Id), Figure.Rounded(device.Device.Activity, 3),
                Figure.Power(device.PowerMilliwatts),
                Figure.Power(device.EnergyMilliwatts), Figure.Life(device.LifeDays),
            ]),
        ]);
        if (result.Comparison.Count == 0)
        {
            return;
        }

        Table(output,
        [
            ["Strategy", "Worst energy", "Ratio", "First battery"],
            .. result.Comparison.Select(string[] (strategy) => strategy.WorstEnergyMilliwatts is double energy
                ? [strategy.Name, Figure.Power(energy), result.Ratio(energy), Figure.Life(result.Battery.LifeDays(energy))]
                : [strategy.Name, "cannot serve", "", ""]),
        ]);
        PrintGain(output, result.Comparison[^1], result.Service.WorstEnergyMilliwatts);
    }

    /// <summary>An empty line, then one or more facts with their values aligned.</summary>
    public static void Print(TextWriter output, IEnumerable<Fact> facts) =>
        Table(output, facts.Select(string[] (fact) => [fact.Label, fact.Value]), alignRight: false);

    private static void PrintGain(TextWriter output, Strategy fixedBeam, double energyMilliwatts)
    {
        if (fixedBeam.WorstEnergyMilliwatts / energyMilliwatts is double gain && double.IsFinite(gain))
        {
            output.WriteLine();
            output.WriteLine(
                $"Gain over the centroid with a fixed beam: the first battery lasts {Figure.Rounded(gain, 3)} times as long.");
        }
    }

    private static void Table(TextWriter output, IEnumerable<string[]> rows, bool alignRight = true)
    {
        string[][] cells = [.. rows.Select(row => Array.ConvertAll(row, SafeText.ForTerminal))];
        int[] widths = [.. cells[0].Select((_, column) => cells.Max(row => row[column].Length))];
        output.WriteLine();
        foreach (string[] row in cells)
        {
            IEnumerable<string> padded = row.Select((cell, column) => alignRight && column > 0
                ? cell.PadLeft(widths[column])
                : cell.PadRight(widths[column]));
            output.WriteLine($"  {string.Join("   ", padded)}".TrimEnd());
        }
    }
}
