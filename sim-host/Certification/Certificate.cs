using UavOnboard.Planning;

namespace UavOnboard.SimHost.Certification;

/// <summary>How a proof ended.</summary>
internal enum CertificateStatus
{
    /// <summary>The best point is within the tolerance of the lower bound.</summary>
    Proved,

    /// <summary>No hover point above the devices' bounding box serves every device.</summary>
    Infeasible,

    /// <summary>The work limit came first. The lower bound holds, but may be far below the optimum.</summary>
    Stopped,
}

/// <summary>What branch and bound proved about all hover points above the devices' bounding box.</summary>
/// <param name="LowerBoundMilliwatts">No valid plan has a smaller worst energy. Infinite for an infeasible field.</param>
/// <param name="Best">The best valid point that the search met, if it met one.</param>
/// <param name="Boxes">How many boxes of hover points were bounded.</param>
internal sealed record Certificate(CertificateStatus Status, double LowerBoundMilliwatts, HoverPlan? Best, long Boxes);
