namespace UavOnboard.Optimization;

/// <summary>Where a solve stands, and each way in which it can stop.</summary>
public enum GpStatus
{
    Running,

    /// <summary>The duality gap and the dual residual are within the tolerance.</summary>
    Optimal,

    /// <summary>No point meets every constraint.</summary>
    Infeasible,

    /// <summary>The objective falls towards zero without limit.</summary>
    Unbounded,

    /// <summary>Rounding error allows no further progress.</summary>
    Stalled,

    /// <summary>The allowed number of Newton steps is used up.</summary>
    StepLimit,

    /// <summary>The program exceeds its capacity, names a variable that it lacks, or holds a number that is not finite.</summary>
    Malformed,
}
