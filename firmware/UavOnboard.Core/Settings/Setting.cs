namespace UavOnboard.Settings;

/// <summary>The rows of <see cref="SettingsTable"/>. Storage goes by name, so the order is free.</summary>
public enum Setting
{
    Enable,
    RadiusMaxMeters,
    HeightMinMeters,
    HeightMaxMeters,
    Environment,
    CarrierGigahertz,
    PathLossExponent,
    NoiseDbm,
    SinrDb,
    PowerMinMilliwatts,
    PowerMaxMilliwatts,
    BeamMinDegrees,
    BeamMaxDegrees,
    EdgeMarginMeters,
    PointingMarginDegrees,

    /// <summary>Not a setting: how many there are.</summary>
    Count,
}
