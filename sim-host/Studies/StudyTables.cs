using System.Text.Json;
using System.Text.Json.Nodes;
using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Studies;

/// <summary>A study's figures as CSV, as JSON and for the terminal.</summary>
internal static class StudyTables
{
    /// <summary>Follows a figure that leaves out some fields.</summary>
    private const char PartialMark = '*';

    public static string ToCsv(this StudyResult result) =>
        CsvText.From(result.Rows().Select(row => row.Values.AsEnumerable()).Prepend(result.Rows().First().Keys));

    public static JsonArray ToJson(this StudyResult result) => JsonSerializer.SerializeToNode(result.Rows())!.AsArray();

    public static void Print(this StudyResult result, TextWriter output)
    {
        Study study = result.Study;
        output.WriteLine($"{study.Name}: {study.Title}. Fields at each point: {result.Fields}.");
        foreach (Measure measure in study.Measures)
        {
            PrintTable(result, measure.Title,
                point => Cell(point.Values[measure], measure.OfPlans && point.Solved < result.Fields), output);
        }

        if (result.Points.Any(point => point.Solved < result.Fields))
        {
            PrintTable(result, $"Fields with a valid plan (a figure with {PartialMark} counts only these)",
                point => $"{point.Solved} ", output);
        }
    }

    private static IEnumerable<OrderedDictionary<string, object?>> Rows(this StudyResult result) => result.Points.Select(point =>
    {
        var row = new OrderedDictionary<string, object?>
        {
            ["series"] = point.Curve.Name,
            ["deployment"] = point.Curve.Setup.Deployment,
            [result.Study.Sweep.Key] = result.Study.Sweep.Label(point.X),
            ["fields"] = result.Fields,
            ["solved"] = point.Solved,
        };
        foreach (Measure measure in result.Study.Measures)
        {
            row[measure.Key] = double.IsFinite(point.Values[measure]) ? point.Values[measure] : null;
        }

        return row;
    });

    private static string Cell(double value, bool isPartial) => double.IsNaN(value)
        ? "- "
        : Figure.Rounded(value, 3) + (isPartial ? PartialMark : ' ');

    private static void PrintTable(StudyResult result, string title, Func<StudyPoint, string> cell, TextWriter output)
    {
        Sweep sweep = result.Study.Sweep;
        string[][] rows =
        [
            [sweep.Title, .. sweep.Values.Select(x => $"{sweep.Label(x)} ")],
            .. result.Points.GroupBy(point => point.Curve)
                .Select(points => points.Select(cell).Prepend(points.Key.Title).ToArray()),
        ];
        int labelWidth = rows.Max(row => row[0].Length);
        int cellWidth = 1 + rows.Max(row => row.Skip(1).Max(text => text.Length));
        output.WriteLine();
        output.WriteLine(title);
        foreach (string[] row in rows)
        {
            string cells = string.Concat(row.Skip(1).Select(text => text.PadLeft(cellWidth)));
            output.WriteLine($"  {row[0].PadRight(labelWidth)} {cells}".TrimEnd());
        }
    }
}
