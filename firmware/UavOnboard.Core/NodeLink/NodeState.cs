namespace UavOnboard.NodeLink;

/// <summary>What governs a node's data transmitter.</summary>
public enum NodeState
{
    /// <summary>No command is in force, so the node uses its fallback power.</summary>
    Fallback,

    /// <summary>The node uses the power that it was given.</summary>
    Commanded,

    /// <summary>The node was told to wait, or was refused, and sends no data.</summary>
    Waiting,
}
