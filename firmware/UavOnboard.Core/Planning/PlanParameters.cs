namespace UavOnboard.Planning;

/// <summary>The radio, the limits and the margins of problem P1. The defaults are the <c>field</c> preset.</summary>
public sealed class PlanParameters
{
    public Surroundings Environment = Surroundings.DenseUrban;

    public double CarrierGigahertz = 2.5;

    /// <summary>α.</summary>
    public double PathLossExponent = 2;

    /// <summary>σ², at the aircraft's receiver.</summary>
    public double NoiseDbm = -80;

    /// <summary>γ₀, every device's target.</summary>
    public double SinrDb = -16;

    public double PowerMinMilliwatts = 1;

    public double PowerMaxMilliwatts = 500;

    public double HeightMinMeters = 40;

    public double HeightMaxMeters = 120;

    /// <summary>θ₀, as a full cone.</summary>
    public double BeamMinDegrees = 10;

    public double BeamMaxDegrees = 160;

    /// <summary>Added to each ground distance when coverage is judged.</summary>
    public double EdgeMarginMeters = 2;

    /// <summary>Added to each off-axis angle when coverage is judged.</summary>
    public double PointingMarginDegrees = 2;

    /// <summary>The beams of a switched antenna, narrowest first. Those outside the beam limits are not used.</summary>
    public double[] FixedBeamsDegrees;

    /// <summary>How many of <see cref="FixedBeamsDegrees"/> exist: 0 when any beam within the limits can be set.</summary>
    public int FixedBeamCount;

    /// <summary>A copy, which shares <see cref="FixedBeamsDegrees"/>.</summary>
    public PlanParameters Copy() => (PlanParameters)MemberwiseClone();
}
