namespace UavOnboard.Settings;

/// <summary>The rows of <see cref="SettingsTable"/>. Storage goes by name, so the order is free.</summary>
public enum Setting
{
    Enable,
    Trial,
    AutopilotId,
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
    PowerStepDb,
    RadioBitsPerSecond,
    NodeExpirySeconds,
    CommandHoldSeconds,
    GuardDegrees,
    GuardMeters,
    AntennaKind,
    AntennaOnGimbal,

    // The antenna's table is read by index, so each of these two runs of eight must stay in order.
    AntennaBeam1Degrees,
    AntennaBeam2Degrees,
    AntennaBeam3Degrees,
    AntennaBeam4Degrees,
    AntennaBeam5Degrees,
    AntennaBeam6Degrees,
    AntennaBeam7Degrees,
    AntennaBeam8Degrees,
    AntennaPulse1Microseconds,
    AntennaPulse2Microseconds,
    AntennaPulse3Microseconds,
    AntennaPulse4Microseconds,
    AntennaPulse5Microseconds,
    AntennaPulse6Microseconds,
    AntennaPulse7Microseconds,
    AntennaPulse8Microseconds,

    /// <summary>Not a setting: how many there are.</summary>
    Count,
}
