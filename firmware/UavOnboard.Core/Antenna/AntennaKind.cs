namespace UavOnboard.Antenna;

/// <summary>How the beam is set.</summary>
public enum AntennaKind
{
    /// <summary>By the width of a pulse, through a calibration table.</summary>
    Pwm,

    /// <summary>By select lines: pattern 0 is the table's first beam, pattern 1 its second, and so on.</summary>
    Switched,
}
