namespace UavOnboard.Settings;

/// <summary>What storage held at start.</summary>
public enum LoadResult
{
    /// <summary>Nothing, as on a new board. The defaults are in force.</summary>
    Empty,

    Loaded,

    /// <summary>Some value is not allowed by this release. Its default is in force, and ENABLE is 0.</summary>
    PartlyRefused,

    /// <summary>Neither slot is whole and of a known version. The defaults are in force.</summary>
    Unreadable,
}
