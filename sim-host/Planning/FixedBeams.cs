using UavOnboard.Planning;

namespace UavOnboard.SimHost.Planning;

/// <summary>Reads and sets the beams of a switched antenna.</summary>
internal static class FixedBeams
{
    /// <summary>The fixed beams that lie within the beam limits, narrowest first. Empty for an antenna that can set any beam.</summary>
    public static IEnumerable<double> UsableFixedBeams(this PlanParameters parameters) =>
        (parameters.FixedBeamsDegrees ?? []).Take(parameters.FixedBeamCount)
            .Where(beam => beam >= parameters.BeamMinDegrees && beam <= parameters.BeamMaxDegrees);

    /// <summary>A copy whose antenna has just these beams, or any beam when there are none.</summary>
    public static PlanParameters WithFixedBeams(this PlanParameters parameters, params IEnumerable<double> beamsDegrees)
    {
        PlanParameters copy = parameters.Copy();
        copy.SetFixedBeams(beamsDegrees);
        return copy;
    }

    public static void SetFixedBeams(this PlanParameters parameters, IEnumerable<double> beamsDegrees)
    {
        parameters.FixedBeamsDegrees = [.. beamsDegrees.Distinct().Order()];
        parameters.FixedBeamCount = parameters.FixedBeamsDegrees.Length;
    }
}
