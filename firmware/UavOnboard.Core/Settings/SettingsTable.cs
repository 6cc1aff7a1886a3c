namespace UavOnboard.Settings;

/// <summary>Every setting. This table drives the parameter protocol, storage and docs/settings.md.</summary>
public static class SettingsTable
{
    /// <summary>Gives each row: name (16 characters at most, and fixed once released), unit, default, range, meaning.</summary>
    public static void Describe(ISettingRows rows)
    {
        rows.Whole(Setting.Enable, "ENABLE", "", 0, 0, 1,
            "1 lets the controller steer in GUIDED or OFFBOARD. 0 leaves the aircraft alone.");
        rows.Whole(Setting.Trial, "TRIAL", "", 0, 0, 1,
            "While 1, changes are not stored, so a restart undoes them. Changing it forgets all nodes.");
        rows.Whole(Setting.AutopilotId, "AUTOPILOT_ID", "", 0, 0, 255,
            "The MAVLink system id of this aircraft. 0 takes the first heard. Set it where aircraft share a network.");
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
        rows.Number(Setting.PowerStepDb, "POWER_STEP", "dB", 0.25f, 0.01f, 2.5f,
            "The step between a node's powers. It is widened if 254 steps would not reach POWER_MAX.");
        rows.Whole(Setting.RadioBitsPerSecond, "RADIO_RATE", "bit/s", 50000, 2400, 1000000,
            "The control radio's net rate on the air. Broadcasts are paced by it.");
        rows.Whole(Setting.NodeExpirySeconds, "NODE_EXPIRY", "s", 150, 90, 86400,
            "A node that has not reported for this long is forgotten. Nodes report about once a minute.");
        rows.Whole(Setting.CommandHoldSeconds, "COMMAND_HOLD", "s", 20, 10, 255,
            "How long a node keeps its power without a new broadcast. It is lengthened on a slow radio.");
        rows.Number(Setting.GuardDegrees, "GUARD_ANGLE", "deg", 0.03f, 0, 10,
            "The guard band for changes of lean, on each side of the beam.");
        rows.Number(Setting.GuardMeters, "GUARD_DISTANCE", "m", 0.2f, 0.05f, 20,
            "The guard band for drift: beam and powers hold within this distance of where they were worked out.");
        rows.Whole(Setting.AntennaKind, "ANT_TYPE", "", 0, 0, 1,
            "0 sets the beam by PWM. 1 selects a fixed beam by the lines: pattern 0 is ANT_DEG1, and so on.");
        rows.Whole(Setting.AntennaOnGimbal, "ANT_GIMBAL", "", 0, 0, 1,
            "1 when a gimbal keeps the antenna pointing down. 0 when it leans with the aircraft.");

        const string Beam = "A beam of the antenna, as a full cone, narrowest first. 0 ends the table.";
        const string Pulse = "The pulse that gives the ANT_DEG of the same number. Pulses must all rise, or all fall.";
        rows.Number(Setting.AntennaBeam1Degrees, "ANT_DEG1", "deg", 5, 0.5f, 180, Beam);
        rows.Number(Setting.AntennaBeam2Degrees, "ANT_DEG2", "deg", 10, 0, 180, Beam);
        rows.Number(Setting.AntennaBeam3Degrees, "ANT_DEG3", "deg", 160, 0, 180, Beam);
        rows.Number(Setting.AntennaBeam4Degrees, "ANT_DEG4", "deg", 179, 0, 180, Beam);
        rows.Number(Setting.AntennaBeam5Degrees, "ANT_DEG5", "deg", 0, 0, 180, Beam);
        rows.Number(Setting.AntennaBeam6Degrees, "ANT_DEG6", "deg", 0, 0, 180, Beam);
        rows.Number(Setting.AntennaBeam7Degrees, "ANT_DEG7", "deg", 0, 0, 180, Beam);
        rows.Number(Setting.AntennaBeam8Degrees, "ANT_DEG8", "deg", 0, 0, 180, Beam);
        rows.Whole(Setting.AntennaPulse1Microseconds, "ANT_US1", "µs", 900, 0, 16000, Pulse);
        rows.Whole(Setting.AntennaPulse2Microseconds, "ANT_US2", "µs", 1100, 0, 16000, Pulse);
        rows.Whole(Setting.AntennaPulse3Microseconds, "ANT_US3", "µs", 1900, 0, 16000, Pulse);
        rows.Whole(Setting.AntennaPulse4Microseconds, "ANT_US4", "µs", 1934, 0, 16000, Pulse);
        rows.Whole(Setting.AntennaPulse5Microseconds, "ANT_US5", "µs", 0, 0, 16000, Pulse);
        rows.Whole(Setting.AntennaPulse6Microseconds, "ANT_US6", "µs", 0, 0, 16000, Pulse);
        rows.Whole(Setting.AntennaPulse7Microseconds, "ANT_US7", "µs", 0, 0, 16000, Pulse);
        rows.Whole(Setting.AntennaPulse8Microseconds, "ANT_US8", "µs", 0, 0, 16000, Pulse);

        rows.Ordered(Setting.HeightMinMeters, Setting.HeightMaxMeters);
        rows.Ordered(Setting.PowerMinMilliwatts, Setting.PowerMaxMilliwatts);
        rows.Ordered(Setting.BeamMinDegrees, Setting.BeamMaxDegrees);
    }
}
