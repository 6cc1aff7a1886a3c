namespace UavOnboard.Planning;

/// <summary>How far the planner searches.</summary>
public enum PlanMethod
{
    /// <summary>Algorithm 1, then GPs over all variables together, with restarts. This is what flies.</summary>
    Joint,

    /// <summary>The paper's Algorithm 1 alone, corrected.</summary>
    Algorithm1,
}
