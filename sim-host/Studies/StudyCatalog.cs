using UavOnboard.Planning;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Studies;

/// <summary>The experiments of the paper's numerical section.</summary>
internal static class StudyCatalog
{
    private const int FieldsForOneMethod = 200;

    /// <summary>The genetic algorithm takes a thousand times as long as the planner.</summary>
    private const int FieldsForAllMethods = 20;

    private static readonly string[] Methods = ["gp", "algorithm1", "ipm", "ga", "printed", Setup.PrintedHeightOnly];

    private static readonly Sweep Counts =
        new("devices", "Devices", [5, 10, 20, 30, 40, 50], (setup, count) => setup with { Devices = (int)count });

    private static readonly Sweep Targets = new(
        "sinr_db", "SINR target (dB)", [-20, -18, -16, -14, -13, -12, -11, -10, -9, -8],
        (setup, db) => setup with { SinrDb = db });

    private static readonly Sweep Radii = new(
        "radius_m", "Radius of the field (m)", [10, 15, 20, 25, 30, 35, 40, 45, 50],
        (setup, meters) => setup with { RadiusMeters = meters });

    private static readonly Sweep Environments = new(
        "environment", "Environment", [0, 1, 2, 3], (setup, index) => setup with { Environment = (Surroundings)index },
        ScenarioKeys.Environments);

    private static readonly Curve[] BySize =
        InBothDeployments([new("25 devices", new Setup { Devices = 25 }), new("50 devices", new Setup { Devices = 50 })]);

    private static readonly Curve[] ByMethod = [.. Methods.Select(WithMethod)];

    public static IReadOnlyList<Study> All { get; } =
    [
        new("sinr", "Energy and height against the SINR target", FieldsForOneMethod, Targets, BySize,
            [Measure.Energy, Measure.Height]),
        new("sinr-methods", "Every method against the SINR target, with 25 devices", FieldsForAllMethods,
            Targets with { Values = [-20, -16, -12, -10, -9] }, InBothDeployments(ByMethod), [Measure.Energy, Measure.Height]),
        new("devices", "Every method and the proved optimum against the number of devices", FieldsForAllMethods,
            Counts, InBothDeployments([.. ByMethod, WithMethod(Setup.Optimum)]), [Measure.Energy, Measure.Height]),
        new("environment", "Energy and height in the four environments", FieldsForOneMethod,
            Environments, BySize, [Measure.Energy, Measure.Height]),
        new("radius", "Energy, height and beam against the field's radius", FieldsForOneMethod,
            Radii, BySize, [Measure.Energy, Measure.Height, Measure.Beam]),
        new("deployment", "Planned against random deployments", FieldsForOneMethod, Counts,
            InBothDeployments([WithRadius(20), WithRadius(30), WithRadius(50)]), [Measure.Energy, Measure.Height]),
        new("beams", "Fixed beams against the reconfigurable antenna, with 25 devices", FieldsForOneMethod, Radii,
            InBothDeployments([new("reconfigurable", new Setup()), WithBeam(30), WithBeam(60), WithBeam(90), WithBeam(179)]),
            [Measure.Energy, Measure.Height]),
        new("time", "Iterations and time by method", FieldsForAllMethods,
            Counts, InBothDeployments(ByMethod), [Measure.Iterations, Measure.NewtonSteps, Measure.Time]),
        new("battery", "Life of a 3 V, 210 mAh cell by method", FieldsForAllMethods,
            Counts, InBothDeployments(ByMethod), [Measure.BatteryLife]),
    ];

    public static string Names => string.Join(", ", All.Select(study => study.Name));

    private static Curve WithMethod(string method) => new(method, new Setup { Method = method });

    private static Curve WithRadius(double meters) => new($"radius {meters} m", new Setup { RadiusMeters = meters });

    private static Curve WithBeam(double degrees) => new($"fixed {degrees} deg", new Setup { FixedBeamDegrees = degrees });

    private static Curve[] InBothDeployments(Curve[] curves) =>
        [.. curves.SelectMany(curve => new[] { curve, curve with { Setup = curve.Setup with { IsPlanned = true } } })];
}
