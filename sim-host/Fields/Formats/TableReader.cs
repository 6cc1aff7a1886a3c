namespace UavOnboard.SimHost.Fields.Formats;

/// <summary>Reads CSV, TSV and space-separated tables, as spreadsheets and scripts save them.</summary>
internal static class TableReader
{
    private const int LongestLine = 1 << 20;

    private static readonly string[] TotalWords =
        ["total", "totals", "grandtotal", "sum", "average", "mean", "summe", "gesamt", "somme", "totale", "итого", "合计", "合計"];

    public static void Read(string text, FieldDraft draft)
    {
        RefuseEndlessLines(text);
        TableLayout layout = TableLayout.Find(text, draft);
        ColumnMap columns = layout.Columns;
        columns.CheckPosition(layout.HeaderLine, draft);
        columns.CheckIdAndActivity(layout.HeaderLine, draft);
        draft.Separator = layout.Rows.Separator;

        TableRow? total = null;
        TableRow? firstHashed = null;
        bool anyUnhashed = false;
        foreach (TableRow row in layout.Rows.Of(text).Where(row => row.Line > layout.HeaderLine))
        {
            if (row.HasStrayQuote)
            {
                throw FieldDraft.Fault(row.Line, "a quotation mark opens a cell and is not closed.");
            }

            if (IsComment(row, layout) || IsHeaderAgain(row, columns) || (draft.Rows.Count == 0 && TakeUnits(row, columns)))
            {
                continue;
            }

            if (total is not null)
            {
                // It was not the last row, so it is a device with an unlucky name.
                draft.Add(ToDevice(total, layout));
            }

            total = TotalWords.Contains(Spelling.Keyword(row.Cells.First(cell => cell.Length > 0))) ? row : null;
            if (total is null)
            {
                draft.Add(ToDevice(row, layout));
                firstHashed ??= row.Text[0] == '#' ? row : null;
                anyUnhashed |= row.Text[0] != '#';
            }
        }

        if (firstHashed is not null && anyUnhashed)
        {
            throw FieldDraft.Fault(firstHashed.Line,
                "this row starts with '#'. For a comment, put a space after the '#'. For a device, " +
                "put the id in quotation marks.");
        }

        if (total is not null)
        {
            draft.Note($"line {total.Line} is taken for a row of totals, and is left out.");
        }
    }

    private static DeviceRow ToDevice(TableRow row, TableLayout layout)
    {
        if (layout.Fits(row))
        {
            return layout.Columns.ToRow(row.Line, row.Cells);
        }

        string hint = row.Width < layout.Columns.Names.Count ? "" : layout.Rows.Separator switch
        {
            ',' => " A decimal comma, or a comma in a name, needs quotation marks around its cell.",
            _ => " A name that holds the separator needs quotation marks around it.",
        };
        throw FieldDraft.Fault(
            row.Line, $"the table has {layout.Columns.Names.Count} columns, but this row has {row.Width}.{hint}");
    }

    /// <summary>"#7,3,4" may be the device #7, and so may "#N/A,3,4" be a broken one.</summary>
    private static bool IsComment(TableRow row, TableLayout layout) => row.Text.AsSpan().TrimStart() switch
    {
        ['#', ' ', ..] or ['/', '/', ..] => true,
        ['#', ..] => !layout.HoldsNumbers(row),
        _ => false,
    };

    private static bool IsHeaderAgain(TableRow row, ColumnMap columns) => row.Cells.Take(row.Width).SequenceEqual(columns.Names);

    private static bool TakeUnits(TableRow row, ColumnMap columns)
    {
        Unit? UnitOf(string cell) => Unit.Named(Spelling.Plain(cell).Trim('(', ')', '[', ']').ToLowerInvariant());
        if (row.Cells.Any(NumberReader.LooksNumeric) || !row.Cells.Any(cell => UnitOf(cell) is not null))
        {
            return false;
        }

        columns.TakeUnits([.. row.Cells.Select(UnitOf)]);
        return true;
    }

    /// <summary>Every cell becomes a string, so one huge line could take gigabytes.</summary>
    private static void RefuseEndlessLines(string text)
    {
        int line = 1;
        foreach (Range range in text.AsSpan().Split('\n'))
        {
            if (range.GetOffsetAndLength(text.Length).Length > LongestLine)
            {
                throw FieldDraft.Fault(line, "the line is over a million characters long. A table has one device on each line.");
            }

            line++;
        }
    }
}
