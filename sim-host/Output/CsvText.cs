using System.Globalization;
using CsvHelper;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Output;

/// <summary>RFC 4180 tables, with numbers in full precision and text that no spreadsheet runs as a formula.</summary>
internal static class CsvText
{
    /// <summary>The first row is the header. A cell is text, a number, or null for an empty one.</summary>
    public static string From(IEnumerable<IEnumerable<object?>> rows)
    {
        using var text = new StringWriter();
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        foreach (IEnumerable<object?> row in rows)
        {
            foreach (object? cell in row)
            {
                csv.WriteField(Format(cell));
            }

            csv.NextRecord();
        }

        csv.Flush();
        return text.ToString();
    }

    private static string? Format(object? cell) => cell switch
    {
        double number when !double.IsFinite(number) => "",
        string words when words.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] && !NumberReader.TryPlain(words, out _) =>
            "'" + SafeText.ForTerminal(words),
        string words => SafeText.ForTerminal(words),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
    };
}
