namespace UavOnboard.NodeLink;

/// <summary>What became of an authentic report. The first three values travel in receipts.</summary>
public enum ReportVerdict
{
    Accepted = 0,

    TableFull = 1,

    /// <summary>The node is beyond the set radius from home.</summary>
    TooFar = 2,

    /// <summary>No newer than one already seen. It gets no receipt.</summary>
    Replayed,
}
