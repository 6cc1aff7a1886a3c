using UavOnboard.Planning;

namespace UavOnboard.SimHost.Fields;

/// <summary>The two sets of defaults. Each call gives a new object.</summary>
internal static class Presets
{
    public static readonly string[] Names = ["field", "paper"];

    /// <summary>A real flight: a 120 m ceiling, a quiet receiver, and margins for position and tilt.</summary>
    public static PlanParameters Field() => new();

    /// <summary>The paper's numerical section.</summary>
    public static PlanParameters Paper() => new()
    {
        NoiseDbm = -52,
        HeightMaxMeters = 1000,
        BeamMaxDegrees = 179,
        EdgeMarginMeters = 0,
        PointingMarginDegrees = 0,
    };

    public static PlanParameters Named(string name) => name == "paper" ? Paper() : Field();
}
