namespace UavOnboard.Planning;

/// <summary>Where to hover and with which beam. The powers follow from these by P1-3.</summary>
public sealed class HoverPlan
{
    public double EastMeters;

    public double NorthMeters;

    public double HeightMeters;

    /// <summary>θ, as a full cone.</summary>
    public double BeamDegrees;

    /// <summary>The objective, max cₖpₖ.</summary>
    public double WorstEnergyMilliwatts;
}
