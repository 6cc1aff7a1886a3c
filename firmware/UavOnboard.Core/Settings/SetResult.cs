namespace UavOnboard.Settings;

/// <summary>What became of a new value for a setting.</summary>
public enum SetResult
{
    Accepted,
    OutOfRange,
    NotWhole,

    /// <summary>It would put a lower limit above its upper limit.</summary>
    OutOfOrder,
}
