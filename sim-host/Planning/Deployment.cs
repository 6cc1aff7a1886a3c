namespace UavOnboard.SimHost.Planning;

/// <summary>A hover point, a beam and one power for each device of the scenario, in its order.</summary>
internal sealed record Deployment(
    double EastMeters, double NorthMeters, double HeightMeters, double BeamDegrees, IReadOnlyList<double> PowersMilliwatts);
