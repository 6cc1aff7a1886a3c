using UavOnboard.Planning;

namespace UavOnboard.SimHost.Planning;

/// <summary>Which beams the antenna has, and what they cover.</summary>
internal static class Beams
{
    /// <summary>
    /// The fixed beams that lie within the beam limits, narrowest first. Empty for an antenna that can set any beam.
    /// </summary>
    public static IEnumerable<double> UsableFixedBeams(this PlanParameters parameters) =>
        (parameters.FixedBeamsDegrees ?? []).Take(parameters.FixedBeamCount)
            .Where(beam => beam >= parameters.BeamMinDegrees && beam <= parameters.BeamMaxDegrees);

    public static double WidestBeamDegrees(this PlanParameters parameters) =>
        parameters.UsableFixedBeams().LastOrDefault(parameters.BeamMaxDegrees);

    /// <summary>
    /// From which height a beam covers a ground radius with its margins: infinite when the pointing margin fills it.
    /// </summary>
    public static double LowestCoveringHeight(this PlanParameters parameters, double radiusMeters, double beamDegrees) =>
        (beamDegrees / 2) - parameters.PointingMarginDegrees is double room and > 0
            ? (radiusMeters + parameters.EdgeMarginMeters) / Math.Tan(room * Units.RadiansPerDegree)
            : double.PositiveInfinity;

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
