namespace UavOnboard.Settings;

/// <summary>Every setting. This table drives the parameter protocol, storage and docs/settings.md.</summary>
public static class SettingsTable
{
    /// <summary>Gives each row: name (16 characters at most, and fixed once released), unit, default, range, meaning.</summary>
    public static void Describe(ISettingRows rows)
    {
        rows.Whole(Setting.Enable, "ENABLE", "", 0, 0, 1,
            "1 lets the controller steer in GUIDED or OFFBOARD. 0 leaves the aircraft alone.");
        rows.Number(Setting.RadiusMaxMeters, "RADIUS_MAX", "m", 500, 1, 20000,
            "No target is commanded, and no node accepted, farther than this from home.");
        rows.Number(Setting.HeightMinMeters, "HEIGHT_MIN", "m", 40, 1, 10000,
            "The lowest target above home. The aircraft climbs to it before it moves sideways.");
        rows.Number(Setting.HeightMaxMeters, "HEIGHT_MAX", "m", 120, 1, 10000,
            "The highest target above home.");
        rows.Whole(Setting.Environment, "ENVIRONMENT", "", 2, 0, 3,
            "The propagation model: 0 suburban, 1 urban, 2 dense urban, 3 high-rise.");
        rows.Number(Setting.CarrierGigahertz, "CARRIER_GHZ", "GHz", 2.5f, 0.01f, 100,
            "The carrier of the nodes' data.");
        rows.Number(Setting.PathLossExponent, "PATH_LOSS_EXP", "", 2, 1, 6,
            "The path-loss exponent.");
        rows.Number(Setting.NoiseDbm, "NOISE_DBM", "dBm", -80, -200, 30,
            "The noise at the aircraft's receiver.");
        rows.Number(Setting.SinrDb, "SINR_DB", "dB", -16, -60, 60,
            "The SINR that every node must reach.");
        rows.Number(Setting.PowerMinMilliwatts, "POWER_MIN", "mW", 1, 0.001f, 100000,
            "The least power that a node can use.");
        rows.Number(Setting.PowerMaxMilliwatts, "POWER_MAX", "mW", 500, 0.001f, 100000,
            "The greatest power that a node can use.");
        rows.Number(Setting.BeamMinDegrees, "BEAM_MIN", "deg", 10, 0.5f, 180,
            "The narrowest beam to use, as a full cone.");
        rows.Number(Setting.BeamMaxDegrees, "BEAM_MAX", "deg", 160, 0.5f, 180,
            "The widest beam to use, as a full cone.");
        rows.Number(Setting.EdgeMarginMeters, "EDGE_MARGIN", "m", 2, 0, 1000,
            "Added to each node's ground distance, for position error.");
        rows.Number(Setting.PointingMarginDegrees, "POINTING_MARGIN", "deg", 2, 0, 89,
            "Added to each node's off-axis angle, for tilt.");

        rows.Ordered(Setting.HeightMinMeters, Setting.HeightMaxMeters);
        rows.Ordered(Setting.PowerMinMilliwatts, Setting.PowerMaxMilliwatts);
        rows.Ordered(Setting.BeamMinDegrees, Setting.BeamMaxDegrees);
    }
}
