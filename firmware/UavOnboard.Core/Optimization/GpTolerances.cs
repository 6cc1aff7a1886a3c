namespace UavOnboard.Optimization;

/// <summary>Every constant of the solver. Values are in natural logarithms, where a difference is a relative error.</summary>
internal static class GpTolerances
{
    public const double DefaultGap = 1e-6;

    public const double DefaultBarrier = 1;

    public const int DefaultStepLimit = 300;

    /// <summary>The largest logarithm or exponent that a program may hold.</summary>
    public const double LargestInput = 1e9;

    /// <summary>An objective below e⁻⁷⁰⁰ is at the end of what a double holds, and counts as unbounded.</summary>
    public const double UnboundedObjective = -700;

    /// <summary>The search for a feasible point ends once every constraint has this much room.</summary>
    public const double AmpleRoom = 0.05;

    /// <summary>A step uses up at most this share of a slack or of a multiplier.</summary>
    public const double BoundaryShare = 0.98;

    /// <summary>The barrier weight falls by this factor after a full step, and by the second in an eager solve.</summary>
    public const double Reduction = 0.2;

    public const double EagerReduction = 0.05;

    /// <summary>A point is near the central path when the squared Newton decrement is below this.</summary>
    public const double CentredDecrement = 0.1;

    /// <summary>The barrier weight stays above this share of the gap that is asked for, per constraint.</summary>
    public const double LeastBarrierShare = 0.1;

    /// <summary>Armijo's share of the predicted decrease.</summary>
    public const double SufficientDecrease = 0.01;

    public const int MostBacktracks = 40;

    /// <summary>No variable moves further in one step, which tames directions that nothing curves.</summary>
    public const double LongestMove = 50;

    /// <summary>
    /// The barrier is −log s + Damping × s. Without the second part, a variable that the objective ignores and that is
    /// limited on one side would run to infinity.
    /// </summary>
    public const double Damping = 0.02;

    /// <summary>A smaller Cholesky pivot marks a direction that nothing curves.</summary>
    public const double LeastPivot = 1e-14;

    /// <summary>No product of a multiplier and its slack falls below this share of the barrier weight.</summary>
    public const double LeastCentrality = 0.01;

    /// <summary>A smaller slack would drown in the error of a seven-digit <c>Exp</c>, so it is computed without one.</summary>
    public const double FineSlack = 1e-4;

    /// <summary>A start with less room than this counts as outside.</summary>
    public const double LeastRoom = 1e-12;
}
