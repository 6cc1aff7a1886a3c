using System;

namespace UavOnboard.Planning;

/// <summary>The paper's ground-to-air channel: mean path loss, and the antenna's gain.</summary>
public sealed class ChannelModel
{
    /// <summary>The main lobe's gain is this over θ², with θ in radians.</summary>
    public const double GainTimesBeamSquared = 8.83;

    private const double MetersPerNanosecond = 0.299792458;

    // With the odds against a line of sight o = exp(OddsOffset − OddsSlope × elevation in radians), the mean loss is
    // (ClearLoss + BlockedLoss × o) / (1 + o) × (d²)^HalfExponent. Both losses include κ^α.
    internal double OddsOffset;
    internal double OddsSlope;
    internal double ClearLoss;
    internal double BlockedLoss;
    internal double HalfExponent;
    internal bool IsFreeSpace;

    private double _noiseMilliwatts;

    /// <summary>Takes the environment, carrier, exponent and noise of <paramref name="parameters"/>.</summary>
    public void Configure(PlanParameters parameters)
    {
        double kappa = 4 * Math.PI * parameters.CarrierGigahertz / MetersPerNanosecond;
        double spreading = Math.Pow(kappa, parameters.PathLossExponent);
        switch (parameters.Environment)
        {
            case Surroundings.Suburban:
                SetEnvironment(4.88, 0.43, 0.1, 21, spreading);
                break;
            case Surroundings.Urban:
                SetEnvironment(9.61, 0.16, 1, 20, spreading);
                break;
            case Surroundings.Highrise:
                SetEnvironment(27.23, 0.08, 2.3, 34, spreading);
                break;
            default:
                SetEnvironment(12.08, 0.11, 1.6, 23, spreading);
                break;
        }

        HalfExponent = parameters.PathLossExponent / 2;
        IsFreeSpace = HalfExponent == 1;
        _noiseMilliwatts = Units.FromDecibels(parameters.NoiseDbm);
    }

    /// <summary>Lₖ, as a ratio, at a ground distance from the point below the aircraft.</summary>
    public double PathLoss(double groundMeters, double heightMeters)
    {
        double odds = Math.Exp(OddsOffset - (OddsSlope * Math.Atan2(heightMeters, groundMeters)));
        double rangeSquared = (groundMeters * groundMeters) + (heightMeters * heightMeters);
        return (ClearLoss + (BlockedLoss * odds)) / (1 + odds)
            * (IsFreeSpace ? rangeSquared : Math.Pow(rangeSquared, HalfExponent));
    }

    /// <summary>σ² / G: the receiver's noise, referred to an antenna without gain.</summary>
    public double NoiseOverGain(double beamRadians) => _noiseMilliwatts * beamRadians * beamRadians / GainTimesBeamSquared;

    private void SetEnvironment(double psi, double beta, double clearDb, double blockedDb, double spreading)
    {
        OddsOffset = Math.Log(psi) + (beta * psi);
        OddsSlope = beta * Units.DegreesPerRadian;
        ClearLoss = Units.FromDecibels(clearDb) * spreading;
        BlockedLoss = Units.FromDecibels(blockedDb) * spreading;
    }
}
