namespace UavOnboard.Control;

/// <summary>
/// What the autopilot last said of the aircraft. Every number is finite and plausible; the flags say what is fresh.
/// </summary>
public sealed class AircraftState
{
    /// <summary>Its origin is home, once <see cref="HasHome"/>.</summary>
    public readonly LocalFrame Frame = new();

    /// <summary>Stays true once home is known, even while the autopilot is silent.</summary>
    public bool HasHome;

    /// <summary>Changes when home is first known and whenever it moves sideways. Metres from before are then void.</summary>
    public int HomeRevision;

    /// <summary>The position and velocity are fresh, from a 3D fix, and relative to the present home.</summary>
    public bool HasPosition;

    /// <summary>When the position arrived, on the board's clock.</summary>
    public int PositionMilliseconds;

    public double EastMeters;

    public double NorthMeters;

    /// <summary>Above home. Zero or negative on the ground.</summary>
    public double HeightMeters;

    public double EastMetersPerSecond;

    public double NorthMetersPerSecond;

    public double UpMetersPerSecond;

    /// <summary>The down axis is fresh.</summary>
    public bool HasAttitude;

    /// <summary>When the attitude arrived, on the board's clock.</summary>
    public int AttitudeMilliseconds;

    /// <summary>The east part of the body's down axis, a unit vector: (0, 0, −1) in level flight.</summary>
    public double DownEast;

    public double DownNorth;

    public double DownUp = -1;

    /// <summary>Armed and off the ground, whoever is steering.</summary>
    public bool IsAirborne;

    /// <summary>The controller is commanding the way to the hover target.</summary>
    public bool IsSteered;
}
