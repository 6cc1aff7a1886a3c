using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace UavOnboard.SimHost.Fields.Formats;

/// <summary>A row's trimmed cells, and its text in the file.</summary>
internal sealed record TableRow(int Line, IReadOnlyList<string> Cells, string Text)
{
    /// <summary>A quotation mark opens a cell that runs on over later lines and is not properly closed.</summary>
    public bool HasStrayQuote { get; init; }

    /// <summary>The number of cells up to the last one that is not empty.</summary>
    public int Width
    {
        get
        {
            int width = Cells.Count;
            while (width > 0 && Cells[width - 1].Length == 0)
            {
                width--;
            }

            return width;
        }
    }
}

/// <summary>One way of cutting a table's text into cells.</summary>
/// <param name="LeastGap">With spaces for a separator, how many in a row part two cells.</param>
internal sealed record TableRows(char Separator, int LeastGap = 1)
{
    private static readonly SearchValues<char> Ruling = SearchValues.Create("-=+:|` \t\n");

    /// <summary>In order of preference. Commas follow semicolons and tabs, because they may be decimal marks.</summary>
    public static IReadOnlyList<TableRows> Ways { get; } =
        [new('\t'), new(';'), new(','), new('|'), new(' '), new(' ', LeastGap: 2)];

    /// <summary>The rows, without empty ones and ruled lines.</summary>
    public IEnumerable<TableRow> Of(string text) =>
        (Separator == ' ' ? Spaced(text) : Delimited(text))
            .Where(row => row.Width > 0 && row.Text.AsSpan().ContainsAnyExcept(Ruling));

    private IEnumerable<TableRow> Delimited(string text)
    {
        bool isBad = false;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = Separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = _ => isBad = true,
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        for (int line = 1; parser.Read(); isBad = false)
        {
            string raw = parser.RawRecord;
            string[] cells = Array.ConvertAll(parser.Record!, cell => cell.Trim());
            bool runsOn = raw.AsSpan().TrimEnd('\n').Contains('\n');
            yield return new TableRow(line, cells, raw) { HasStrayQuote = runsOn && (isBad || raw.AsSpan().Count('"') % 2 == 1) };
            line += raw.AsSpan().Count('\n');
        }
    }

    private IEnumerable<TableRow> Spaced(string text)
    {
        using var reader = new StringReader(text);
        for (int line = 1; reader.ReadLine() is string raw; line++)
        {
            yield return new TableRow(line, SplitAtGaps(raw), raw);
        }
    }

    private List<string> SplitAtGaps(string line)
    {
        List<string> cells = [];
        var cell = new StringBuilder();
        bool isQuoted = false;
        int gap = 0;
        foreach (char c in line)
        {
            if (!isQuoted && c is ' ' or '\t')
            {
                gap += c == ' ' ? 1 : LeastGap;
                continue;
            }

            if (gap >= LeastGap)
            {
                EndCell();
            }

            if (c == '"' && (isQuoted || cell.Length == 0))
            {
                isQuoted = !isQuoted;
            }
            else
            {
                cell.Append(' ', cell.Length > 0 ? gap : 0).Append(c);
            }

            gap = 0;
        }

        EndCell();
        return cells;

        // A unit belongs to the cell before it: "x (m)", "25 %".
        void EndCell()
        {
            string word = cell.ToString();
            if (cells.Count > 0
                && (word == "%" || (word is ['(' or '[', .. string inner, ')' or ']'] && Unit.Named(inner) is not null)))
            {
                cells[^1] += " " + word;
            }
            else if (word.Length > 0)
            {
                cells.Add(word);
            }

            cell.Clear();
        }
    }
}
