namespace UavOnboard.SimHost.World.Aircraft;

/// <summary>Whose behaviour the simulated autopilot copies.</summary>
internal enum AutopilotKind
{
    ArduCopter,
    Px4,
}

/// <summary>The simulated aircraft and the air around it.</summary>
internal sealed record AircraftSetup
{
    public AutopilotKind Autopilot { get; init; }

    public Weather Weather { get; init; } = new();

    public int SystemId { get; init; } = 1;

    /// <summary>Not zero, so that a height above the sea taken for one above home shows.</summary>
    public double GroundAboveSeaMeters { get; init; } = 215;

    /// <summary>Whether the companion port also carries 4.1 kB/s that nobody asked for.</summary>
    public bool HasOtherTelemetry { get; init; }

    /// <summary>The fence, as a ceiling above home.</summary>
    public double FenceHeightMeters { get; init; } = double.PositiveInfinity;

    /// <summary>The autopilot's clock at the start. It wraps around at 2³².</summary>
    public uint UptimeMilliseconds { get; init; } = 20_000;
}
