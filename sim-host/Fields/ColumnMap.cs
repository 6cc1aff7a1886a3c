using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Fields;

/// <summary>Which of a header's columns, or of an object's keys, plays each role. The rest are ignored.</summary>
internal sealed class ColumnMap
{
    private readonly Column?[] _columns;
    private readonly int[] _indexByRole = [-1, -1, -1, -1, -1, -1];

    public ColumnMap(IReadOnlyList<string> names, FieldRequest request)
    {
        Names = names;
        _columns = new Column?[names.Count];
        for (int index = 0; index < names.Count; index++)
        {
            Column? column = _columns[index] = Column.Recognise(names[index], request.Columns);
            if (column is not null && !(this[column.Role]?.Rank <= column.Rank))
            {
                _indexByRole[(int)column.Role] = index;
            }
        }

        // Degrees hold wherever the origin is, so they come before metres unless the user has chosen metres.
        bool useDegrees =
            Has(Role.Longitude, Role.Latitude) && !request.Columns.ContainsKey(Role.X) && !request.Columns.ContainsKey(Role.Y);
        (East, North) = useDegrees ? (Role.Longitude, Role.Latitude) : (Role.X, Role.Y);
    }

    public IReadOnlyList<string> Names { get; }

    /// <summary><see cref="Role.X"/> or <see cref="Role.Longitude"/>.</summary>
    public Role East { get; }

    public Role North { get; }

    public bool HasPosition => Has(East, North);

    public int KnownCount => _indexByRole.Count(index => index >= 0);

    /// <summary>How many cells a row needs to reach every column that is read.</summary>
    public int UsedWidth =>
        Math.Max(Math.Max(IndexOf(East), IndexOf(North)), Math.Max(IndexOf(Role.Id), IndexOf(Role.Activity))) + 1;

    public Column? this[Role role] => IndexOf(role) < 0 ? null : _columns[IndexOf(role)];

    public int IndexOf(Role role) => _indexByRole[(int)role];

    /// <summary>Null where the column is absent or the cell is empty.</summary>
    public Cell? CellOf(Role role, IReadOnlyList<string> values) =>
        IndexOf(role) is int index and >= 0 && index < values.Count && !string.IsNullOrWhiteSpace(values[index])
            ? new Cell(values[index], _columns[index]!)
            : null;

    public DeviceRow ToRow(int line, IReadOnlyList<string> values)
    {
        Cell Required(Role role) =>
            CellOf(role, values) ?? throw FieldDraft.Fault(line, $"there is no value for {this[role]!.Name}.");
        return new DeviceRow(line, CellOf(Role.Id, values)?.Text, Required(East), Required(North), CellOf(Role.Activity, values));
    }

    /// <summary>Takes the unit of each column that has one in a row of units.</summary>
    public void TakeUnits(IReadOnlyList<Unit?> units)
    {
        for (int index = 0; index < Math.Min(units.Count, _columns.Length); index++)
        {
            if (_columns[index] is Column column && units[index]?.Suits(column.Role) == true)
            {
                _columns[index] = column with { Unit = units[index] };
            }
        }
    }

    /// <summary>Refuses names that give no position, or two.</summary>
    public void CheckPosition(int line, FieldDraft draft)
    {
        if (!HasPosition)
        {
            string found = string.Join(", ", Names.Take(12).Select(name => SafeText.Shorten(name)));
            throw FieldDraft.Fault(line,
                $"a position needs x_m and y_m, or latitude and longitude, but the names here are: {found}. " +
                "Rename them, or say which is which, as in --column x=NAME --column y=NAME.");
        }

        RefuseRivals(line, East, North);
        if (East == Role.Longitude && Has(Role.X, Role.Y))
        {
            draft.Note(
                $"positions are given twice. Latitude and longitude are used; for metres, give --column x={this[Role.X]!.Name}.");
        }
    }

    /// <summary>Refuses an id or an activity that is given twice, and an activity that is misspelt.</summary>
    public void CheckIdAndActivity(int line, FieldDraft draft)
    {
        foreach (Column? column in _columns.Where(column => column is not null))
        {
            draft.UnmetColumns.Remove(column!.Role);
        }

        RefuseRivals(line, Role.Id, Role.Activity);
        if (this[Role.Activity] is null && !draft.Request.Columns.ContainsKey(Role.Activity)
            && Names.FirstOrDefault(Column.ResemblesActivity) is string slip)
        {
            string doubt = $"'{SafeText.Shorten(slip)}' is not a known name. If it is the activity, rename it 'activity'";
            draft.Note(draft.Request.Activity is null
                ? throw FieldDraft.Fault(line, $"{doubt}; if not, give --activity.")
                : $"{doubt}.");
        }
    }

    private bool Has(Role first, Role second) => IndexOf(first) >= 0 && IndexOf(second) >= 0;

    private void RefuseRivals(int line, params Role[] roles)
    {
        foreach (Column? rival in _columns)
        {
            if (rival is not null && roles.Contains(rival.Role) && this[rival.Role] is Column used
                && !ReferenceEquals(rival, used) && rival.Rank == used.Rank)
            {
                string role = rival.Role.ToString().ToLowerInvariant();
                throw FieldDraft.Fault(line,
                    $"both '{used.Name}' and '{rival.Name}' could be the {role}. Remove one, " +
                    $"or choose with --column {role}=NAME.");
            }
        }
    }
}
