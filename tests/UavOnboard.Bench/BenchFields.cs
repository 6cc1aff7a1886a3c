using UavOnboard.SimHost.Certification;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Planning;
using UavOnboard.SimHost.World.Board;

namespace UavOnboard.Bench;

/// <summary>The seeded fields on which the budgets are checked.</summary>
internal static class BenchFields
{
    private const int Seed = 1;
    private const int Drawn = 240;
    private const int FullTablesDrawn = 48;
    private const double DiscRadiusMeters = 80;

    /// <summary>
    /// Fields of every shape, radio and limit that the generator knows, with up to 64 devices. Some have no plan.
    /// </summary>
    public static IEnumerable<Scenario> ForSolveBudgets =>
        Varied.Where(scenario => scenario.Devices.Count <= SolveCost.BudgetDevices);

    /// <summary>The same kinds, each filled up to 128 devices, with an adjustable antenna and with one of eight beams.</summary>
    public static IEnumerable<Scenario> FullTables => Varied.Take(FullTablesDrawn).Select(Filled).SelectMany(scenario =>
        new[] { scenario,
            scenario with { Parameters = scenario.Parameters.WithFixedBeams([10, 20, 30, 45, 60, 90, 120, 160]) } });

    private static IEnumerable<Scenario> Varied =>
        Enumerable.Range(0, Drawn).Select(index => FieldGenerator.Generate(Seed, index));

    /// <summary>
    /// A field to fly over with the default settings. Every node can be served, and the hungriest are off the power floor.
    /// </summary>
    public static Scenario Disc(int nodes)
    {
        Random random = Seeds.Stream(Seed, nodes);
        Device[] devices =
        [
            .. FieldLayouts.Disc(random, nodes).Select((point, k) => new Device(
                $"{k + 1}", 30 + (DiscRadiusMeters * point.East), DiscRadiusMeters * point.North,
                    0.02 + (0.3 * random.NextDouble()))),
        ];
        var parameters = Presets.Field();
        parameters.NoiseDbm = -70;
        return new Scenario($"disc of {nodes}", parameters, devices);
    }

    /// <summary>
    /// Repeats the devices a little way off, and shares out their traffic so that the field's load stays the same.
    /// </summary>
    private static Scenario Filled(Scenario scenario)
    {
        int count = scenario.Devices.Count;
        IEnumerable<Device> devices = Enumerable.Range(0, SimulatedBoard.Capacity).Select(k => scenario.Devices[k % count])
            .Select((device, k) => new Device(
                $"{k + 1}", device.EastMeters + (0.01 * k), device.NorthMeters,
                    device.Activity * count / SimulatedBoard.Capacity));
        return scenario with { Devices = [.. devices] };
    }
}
