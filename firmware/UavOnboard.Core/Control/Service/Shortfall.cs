namespace UavOnboard.Control.Service;

/// <summary>Why some nodes are told to wait.</summary>
public enum Shortfall
{
    None,

    /// <summary>The aircraft is on the ground, or has never said where it is.</summary>
    NotAloft,

    /// <summary>They are outside the widest beam.</summary>
    Coverage,

    /// <summary>Together the nodes drown one another at any power.</summary>
    Interference,

    /// <summary>They would need more than the highest power.</summary>
    Power,
}
