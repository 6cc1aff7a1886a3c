using UavOnboard.Ports;

namespace UavOnboard.SimHost.World;

/// <summary>MAV_LANDED_STATE.</summary>
internal enum LandedState
{
    Unknown,
    OnGround,
    InAir,
    TakingOff,
    Landing,
}

/// <summary>What is really so, whatever the controller has been told. The default is an aircraft at rest at the origin.</summary>
internal readonly record struct AircraftTruth
{
    public Vector Position { get; init; }

    /// <summary>The autopilot's home, from which the height and radius limits count.</summary>
    public Vector Home { get; init; }

    /// <summary>The height of the field's origin above sea level.</summary>
    public double GroundAboveSeaMeters { get; init; }

    public double RollRadians { get; init; }

    public double PitchRadians { get; init; }

    public double YawRadians { get; init; }

    public bool IsArmed { get; init; }

    public LandedState Landed { get; init; }

    /// <summary>Whether the mode is GUIDED or OFFBOARD.</summary>
    public bool IsGuided { get; init; }

    public bool HasFix { get; init; }

    /// <summary>The body's down axis, along which a fixed antenna looks.</summary>
    public Vector BodyDown =>
        (Vector.Heading(YawRadians) * (Math.Sin(PitchRadians) * Math.Cos(RollRadians)))
        - (Vector.Heading(YawRadians + (Math.PI / 2)) * Math.Sin(RollRadians))
        + (Vector.Down * (Math.Cos(PitchRadians) * Math.Cos(RollRadians)));

    public double LeanDegrees => double.RadiansToDegrees(Math.Acos(Math.Cos(PitchRadians) * Math.Cos(RollRadians)));
}

/// <summary>An aircraft with its autopilot: simulated, or an outside one.</summary>
internal interface IAircraft
{
    /// <summary>The autopilot's companion port, as the board sees it.</summary>
    ISerialLine Port { get; }

    AircraftTruth Truth { get; }

    /// <summary>Advances to a time since the start of the flight.</summary>
    void Step(double seconds);
}
