using UavOnboard.Planning;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Planning;

/// <summary>A simpler way to serve the field. The energy is null when it cannot serve every device.</summary>
internal sealed record Strategy(string Name, double? WorstEnergyMilliwatts);

/// <summary>What an operator could do without the planner. Each strategy gets its best height and exact power control.</summary>
internal static class Strategies
{
    private const int HeightsPerRound = 12;
    private const int Rounds = 4;

    // Round widths, from a small array to a single patch.
    private static readonly double[] StockBeamsDegrees = [60, 90, 120, 150];

    public static IReadOnlyList<Strategy> Compare(Scenario scenario)
    {
        PlanParameters ceiling = scenario.Parameters.Copy();
        ceiling.HeightMinMeters = ceiling.HeightMaxMeters;
        return
        [
            new("Centroid, best height and beam", BestOverCentroid(scenario)),
            new("Centroid, at the ceiling", BestOverCentroid(scenario with { Parameters = ceiling })),
            CentroidWithFixedBeam(scenario),
        ];
    }

    /// <summary>Over the centroid with the narrowest stock antenna that serves the field, or else with the widest beam.</summary>
    public static Strategy CentroidWithFixedBeam(Scenario scenario)
    {
        PlanParameters parameters = scenario.Parameters;
        double[] beams = parameters.FixedBeamCount > 0
            ? [parameters.WidestBeamDegrees()]
            : [.. StockBeamsDegrees.Append(180)
                .Select(beam => Math.Clamp(beam, parameters.BeamMinDegrees, parameters.BeamMaxDegrees))];
        return beams.Select(With).FirstOrDefault(strategy => strategy.WorstEnergyMilliwatts is not null) ?? With(beams[^1]);

        Strategy With(double beam) => new(
            $"Centroid, fixed {beam:0.#}° beam",
            BestOverCentroid(scenario with { Parameters = parameters.WithFixedBeams(beam) }));
    }

    /// <summary>Scans all heights, then ever more finely around the best.</summary>
    private static double? BestOverCentroid(Scenario scenario)
    {
        var model = new ExactModel(scenario);
        PlanParameters parameters = scenario.Parameters;
        double east = scenario.Devices.Average(device => device.EastMeters);
        double north = scenario.Devices.Average(device => device.NorthMeters);
        double reach = scenario.Devices.Max(device => double.Hypot(device.EastMeters - east, device.NorthMeters - north));
        double EnergyAt(double height) =>
            model.BestAt(east, north, height) is Deployment plan
                ? model.WorstEnergyMilliwatts(plan.PowersMilliwatts)
                : double.PositiveInfinity;

        // The energy has a corner or a jump wherever a beam limit or a fixed beam just covers the field.
        (double Energy, double Height) best = parameters.UsableFixedBeams()
            .Concat([parameters.BeamMinDegrees, parameters.BeamMaxDegrees])
            .Select(beam =>
                Math.Clamp(parameters.LowestCoveringHeight(reach, beam), parameters.HeightMinMeters, parameters.HeightMaxMeters))
            .Append(parameters.HeightMaxMeters).Min(height => (EnergyAt(height), height));
        (double low, double high) = (parameters.HeightMinMeters, parameters.HeightMaxMeters);
        for (int round = 0; round < Rounds && low < high; round++)
        {
            double ratio = Math.Pow(high / low, 1.0 / HeightsPerRound);
            best = Enumerable.Range(0, HeightsPerRound).Select(step => low * Math.Pow(ratio, step))
                .Select(height => (EnergyAt(height), height)).Append(best).Min();
            (low, high) = (Math.Max(low, best.Height / ratio), Math.Min(high, best.Height * ratio));
        }

        return double.IsFinite(best.Energy) ? best.Energy : null;
    }
}
