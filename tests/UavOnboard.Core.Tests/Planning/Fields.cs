using UavOnboard.Planning;

namespace UavOnboard.Core.Tests.Planning;

/// <summary>Fields and parameters for the planner's tests.</summary>
internal static class Fields
{
    public static Field Of(params (double East, double North, double Activity)[] devices)
    {
        var field = new Field(devices.Length);
        Array.ForEach(devices, device => field.Add(device.East, device.North, device.Activity));
        return field;
    }

    public static Field Scattered(Random random, int count, double widthMeters, double depthMeters) => Of(
        [.. Enumerable.Range(0, count).Select(_ =>
            (widthMeters * random.NextDouble(), depthMeters * random.NextDouble(), 0.5 * random.NextDouble()))]);

    /// <summary>Devices of one activity, evenly around the origin.</summary>
    public static Field Ring(int count, double radiusMeters, double activity) => Of(
        [.. Enumerable.Range(0, count).Select(k => double.SinCosPi(2.0 * k / count))
            .Select(angle => (radiusMeters * angle.CosPi, radiusMeters * angle.SinPi, activity))]);

    public static PlanParameters Paper() => new()
    {
        NoiseDbm = -52,
        HeightMaxMeters = 1000,
        BeamMaxDegrees = 179,
        EdgeMarginMeters = 0,
        PointingMarginDegrees = 0,
    };

    public static PlanParameters RandomParameters(Random random) => new()
    {
        Environment = (Surroundings)random.Next(4),
        PathLossExponent = random.Next(3) == 0 ? 2.2 : 2,
        NoiseDbm = random.Next(-95, -55),
        HeightMaxMeters = random.Next(60, 400),
        BeamMaxDegrees = random.Next(70, 170),
        EdgeMarginMeters = random.Next(4),
        PointingMarginDegrees = random.Next(6),
    };

    public static Planner Solve(Field field, PlanParameters parameters, PlanMethod method = PlanMethod.Joint)
    {
        var planner = new Planner(field);
        planner.Start(parameters, method);
        planner.Run();
        return planner;
    }

    /// <summary>Fails the test unless the planner holds a valid plan. Returns its worst energy.</summary>
    public static double AssertServes(this Planner planner, Field field, PlanParameters parameters)
    {
        Assert.True(planner.HasPlan, $"No plan: {planner.Status}.");
        double[] powers = new double[field.Count];
        planner.FillPowers(powers);
        return new ReferenceModel(field, parameters).AssertValid(planner.Best, powers);
    }
}
