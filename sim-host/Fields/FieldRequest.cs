namespace UavOnboard.SimHost.Fields;

/// <summary>A field file, and what the command line says about it.</summary>
internal sealed record FieldRequest(string Path)
{
    public string Preset { get; init; } = Presets.Names[0];

    /// <summary>Scenario keys that override both the preset and the file, in order.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Overrides { get; init; } = [];

    /// <summary>For devices whose file gives no activity.</summary>
    public double? Activity { get; init; }

    public GeoPoint? Home { get; init; }

    /// <summary>The code page of a file that is not Unicode.</summary>
    public string? EncodingName { get; init; }

    /// <summary>'.' or ',', where the file alone does not tell.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>Columns or properties that the user has named for a role. An empty name means that none plays it.</summary>
    public IReadOnlyDictionary<Role, string> Columns { get; init; } = new Dictionary<Role, string>();
}
