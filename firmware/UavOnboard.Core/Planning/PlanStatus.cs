namespace UavOnboard.Planning;

/// <summary>Where a solve stands, or how it ended.</summary>
public enum PlanStatus
{
    /// <summary>Nothing has been started, or the field is empty.</summary>
    Idle,

    Solving,

    /// <summary>Finished with a plan that serves every device.</summary>
    Solved,

    /// <summary>The devices drown one another at any power: ρ ≥ 1.</summary>
    TooMuchInterference,

    /// <summary>At the best point found, some device needs more than the largest power.</summary>
    TooLittlePower,

    /// <summary>The widest beam does not cover the field from the greatest height.</summary>
    TooLittleCoverage,
}
