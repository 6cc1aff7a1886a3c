namespace UavOnboard.SimHost.Fields.Formats;

/// <summary>The columns of formats in which each device has keys of its own. Each set of keys is looked at once.</summary>
/// <param name="holdPosition">False where the position stands apart from the keys, as in GeoJSON and KML.</param>
internal sealed class KeyedColumns(FieldDraft draft, bool holdPosition)
{
    private static readonly Column Longitude = new("longitude", Role.Longitude);
    private static readonly Column Latitude = new("latitude", Role.Latitude);

    private readonly Dictionary<string, ColumnMap> _byKeys = [];

    public ColumnMap Of(int line, IReadOnlyList<string> keys)
    {
        string joined = string.Join('\0', keys);
        if (!_byKeys.TryGetValue(joined, out ColumnMap? columns))
        {
            columns = _byKeys[joined] = new ColumnMap(keys, draft.Request);
            if (holdPosition)
            {
                columns.CheckPosition(line, draft);
            }

            columns.CheckIdAndActivity(line, draft);
        }

        return columns;
    }

    /// <summary>A device from a map's point and the properties that go with it.</summary>
    public DeviceRow PointRow(
        int line, string longitude, string latitude, IReadOnlyList<string> keys, IReadOnlyList<string> values)
    {
        ColumnMap columns = Of(line, keys);
        return new DeviceRow(
            line, columns.CellOf(Role.Id, values)?.Text, new Cell(longitude, Longitude), new Cell(latitude, Latitude),
            columns.CellOf(Role.Activity, values));
    }

    /// <summary>A map often holds the site's boundary beside the devices.</summary>
    public void NoteShapes(int count)
    {
        if (count > 0)
        {
            draft.Note(count == 1
                ? "1 shape that is not a point is left out."
                : $"{count} shapes that are not points are left out.");
        }
    }
}
