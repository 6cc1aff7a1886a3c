using UavOnboard.Planning;

namespace UavOnboard.SimHost.Planning;

/// <summary>A hover point, a beam and one power for each device of the scenario, in its order.</summary>
internal sealed record Deployment(
    double EastMeters, double NorthMeters, double HeightMeters, double BeamDegrees, IReadOnlyList<double> PowersMilliwatts)
{
    /// <summary>The radius of the beam on the ground, with the antenna pointing straight down.</summary>
    public double FootprintMeters => HeightMeters * Math.Tan(BeamDegrees / 2 * Units.RadiansPerDegree);
}
