using UavOnboard.SimHost.Certification;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.Bench;

/// <summary>The seeded fields on which the budgets are checked.</summary>
internal static class BenchFields
{
    private const int Seed = 1;
    private const int Drawn = 240;
    private const double DiscRadiusMeters = 80;

    /// <summary>Fields of every shape, radio and limit that the generator knows, with 1 to 128 devices. Some have no plan.</summary>
    public static IEnumerable<Scenario> Varied => Enumerable.Range(0, Drawn).Select(index => FieldGenerator.Generate(Seed, index));

    /// <summary>Those with at most 64 devices, for which the budgets of a solve are set.</summary>
    public static IEnumerable<Scenario> ForSolveBudgets => Varied.Where(scenario => scenario.Devices.Count <= 64);

    /// <summary>A field to fly over with the default settings. Every node can be served, and the hungriest are off the power floor.</summary>
    public static Scenario Disc(int nodes)
    {
        Random random = Seeds.Stream(Seed, nodes);
        Device[] devices =
        [
            .. FieldLayouts.Disc(random, nodes).Select((point, k) => new Device(
                $"{k + 1}", 30 + (DiscRadiusMeters * point.East), DiscRadiusMeters * point.North, 0.02 + (0.3 * random.NextDouble()))),
        ];
        var parameters = Presets.Field();
        parameters.NoiseDbm = -70;
        return new Scenario($"disc of {nodes}", parameters, devices);
    }
}
