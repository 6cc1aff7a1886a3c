namespace UavOnboard.SimHost.Fields.Formats;

/// <summary>How a table is cut into cells, what its columns are, and after which line its devices begin.</summary>
internal sealed record TableLayout(TableRows Rows, ColumnMap Columns, TableRow? Header)
{
    // Title and export details above the header may take this many rows.
    private const int RowsSearched = 200;

    public int HeaderLine => Header?.Line ?? 0;

    /// <summary>Takes the first way of cutting that finds a header and rows which fit it.</summary>
    public static TableLayout Find(string text, FieldDraft draft)
    {
        TableLayout? misfit = null;
        TableLayout? partial = null;
        foreach (TableRows way in TableRows.Ways)
        {
            TableRow[] rows = [.. way.Of(text).Take(RowsSearched)];
            TableLayout? layout = FindHeader(way, rows, draft.Request);
            if (layout?.Columns.HasPosition == true)
            {
                if (rows.All(row => row.Line <= layout.HeaderLine || !layout.HoldsNumbers(row) || layout.Fits(row)))
                {
                    return layout;
                }

                misfit ??= layout;
            }
            else if (layout?.Columns.KnownCount > (partial?.Columns.KnownCount ?? 0))
            {
                partial = layout;
            }
        }

        // The reader reports the row that does not fit, or the column that is missing.
        TableLayout? found = misfit ?? (draft.Request.Columns.Count == 0 ? WithoutHeader(text, draft) : null) ?? partial;
        return found ?? throw new UserException(
            "no header names the positions. Put a line such as 'id,x_m,y_m,activity' or 'id,latitude,longitude' above the " +
            "devices, or say which column is which, as in --column x=NAME --column y=NAME.");
    }

    public bool HoldsNumbers(TableRow row) => IsNumeric(Columns.East, row) || IsNumeric(Columns.North, row);

    /// <summary>
    /// Between spaces an empty cell cannot be seen, so there a short row may have lost any of its cells. Elsewhere a row may
    /// end early, or have a remark in a column that the header leaves unnamed.
    /// </summary>
    public bool Fits(TableRow row) => Rows.Separator == ' '
        ? row.Cells.Count == Columns.Names.Count
        : row.Cells.Count == Header?.Cells.Count || (row.Width <= Columns.Names.Count && row.Cells.Count >= Columns.UsedWidth);

    private bool IsNumeric(Role role, TableRow row) =>
        Columns.CellOf(role, row.Cells) is Cell cell && NumberReader.LooksNumeric(cell.Text);

    /// <summary>The last row that names a position before the numbers begin, or else the row with the most known names.</summary>
    private static TableLayout? FindHeader(TableRows way, TableRow[] rows, FieldRequest request)
    {
        TableLayout? best = null;
        foreach (TableRow row in rows.TakeWhile(row => best?.Columns.HasPosition != true || !best.HoldsNumbers(row)))
        {
            // NumPy and gnuplot write the header as a comment.
            string[] names = [.. row.Cells.Take(row.Width).Skip(way.Separator == ' ' && row.Cells[0] is "#" or "%" ? 1 : 0)];
            var columns = new ColumnMap(names, request);
            bool isNearer = names.Length > 1 && columns.KnownCount > (best?.Columns.KnownCount ?? 0);
            if (columns.HasPosition || (isNearer && best?.Columns.HasPosition != true))
            {
                best = new TableLayout(way, columns, row);
            }
        }

        return best;
    }

    /// <summary>Bare columns are taken as [id] x y [activity], where only one such reading is possible.</summary>
    private static TableLayout? WithoutHeader(string text, FieldDraft draft)
    {
        foreach (TableRows way in TableRows.Ways)
        {
            TableRow[] rows = [.. way.Of(text).Where(row => row.Cells[0] is not ['#', ..]).Take(RowsSearched)];
            if (rows is not [{ Width: >= 2 and <= 4 } first, ..]
                || !first.Cells.Take(first.Width).Skip(1).All(NumberReader.LooksNumeric)
                || (way.Separator == ',' && first.Cells.Skip(1).Any(cell => cell.Contains(' ', StringComparison.Ordinal))))
            {
                continue;
            }

            bool mayStartWithId = rows.All(row => !NumberReader.TryPlain(row.Cells[0].Replace(',', '.'), out _)
                || row.Cells[0].All(char.IsAsciiDigit));
            bool mayEndWithActivity =
                rows.All(row => row.Cells[row.Width - 1] is ['0', ..] or "1" or "1.0" or ['.', ..] or [.., '%']);
            string[]? names = (first.Width, mayStartWithId, mayEndWithActivity) switch
            {
                (2, _, _) => ["x", "y"],
                (3, true, false) => ["id", "x", "y"],
                (3, true, true) when !rows.All(row => NumberReader.LooksNumeric(row.Cells[0])) => ["id", "x", "y"],
                (3, false, true) => ["x", "y", "activity"],
                (4, true, true) => ["id", "x", "y", "activity"],
                _ => null,
            };
            if (names is not null)
            {
                draft.Note(
                    $"there is no header, so the columns are read as {string.Join(", ", names)}, with positions in metres.");
            }

            return names is null ? null : new TableLayout(way, new ColumnMap(names, draft.Request), Header: null);
        }

        return null;
    }
}
