using UavOnboard.Planning;
using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Fields;

/// <summary>A value as the file spells it, with the column that it stands in.</summary>
internal readonly record struct Cell(string Text, Column Column)
{
    public override string ToString() => $"{SafeText.Shorten(Column.Name)} '{SafeText.Shorten(Text)}'";
}

/// <summary>
/// A device as the file gives it. <paramref name="East"/> is x or the longitude, and <paramref name="North"/> likewise.
/// </summary>
internal sealed record DeviceRow(int Line, string? Id, Cell East, Cell North, Cell? Activity)
{
    /// <summary>Null in a format that does not tell numbers from text.</summary>
    public bool? IdIsNumber { get; init; }

    public bool IsGeographic => East.Column.Role == Role.Longitude;
}

/// <summary>What a reader has found in a file, before any of it is checked. Every format is checked by the same code.</summary>
internal sealed class FieldDraft(FieldRequest request)
{
    public const int MostDevices = 100_000;

    private readonly List<DeviceRow> _rows = [];

    public FieldRequest Request => request;

    public PlanParameters Parameters { get; } = Presets.Named(request.Preset);

    public IReadOnlyList<DeviceRow> Rows => _rows;

    /// <summary>Everything that was assumed or left out, for the user to see.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The columns that the user has named and that no reader has met yet.</summary>
    public Dictionary<Role, string> UnmetColumns { get; } = new(request.Columns.Where(column => column.Value.Length > 0));

    public string Name { get; set; } = Path.GetFileName(request.Path);

    public GeoPoint? Home { get; set; }

    /// <summary>What separates a table's cells. Null for JSON and KML, whose standards fix how numbers are written.</summary>
    public char? Separator { get; set; }

    public static UserException Fault(int line, string cause) => new($"line {line}: {cause}");

    public void Add(DeviceRow row) => _rows.Add(_rows.Count < MostDevices
        ? row
        : throw Fault(row.Line, $"there are more than {MostDevices:N0} devices, which is the limit."));

    public void Note(string note)
    {
        if (!Notes.Contains(note))
        {
            Notes.Add(note);
        }
    }
}
