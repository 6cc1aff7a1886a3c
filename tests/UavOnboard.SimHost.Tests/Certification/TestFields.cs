using UavOnboard.Planning;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Tests.Certification;

/// <summary>Small fields whose answers are known, and a search that knows nothing but the exact model.</summary>
internal static class TestFields
{
    public static Scenario Of(
        PlanParameters parameters, params IEnumerable<(double East, double North, double Activity)> devices) =>
        new("test", parameters,
            [.. devices.Select((device, k) => new Device($"{k + 1}", device.East, device.North, device.Activity))]);

    /// <summary>Equally active devices, evenly around a circle. By symmetry the best point is above its centre.</summary>
    public static Scenario Ring(PlanParameters parameters, int count, double radiusMeters, double activity = 0.3) => Of(
        parameters,
        Enumerable.Range(0, count).Select(
            k => (radiusMeters * Math.Cos(Math.Tau * k / count), radiusMeters * Math.Sin(Math.Tau * k / count), activity)));

    /// <summary>
    /// The worst energy of a ring of radius 40 m under the paper's preset, whose 10° beam just covers it from 457 m.
    /// </summary>
    public static double PaperRingMilliwatts(int count, double activity = 0.3)
    {
        double gamma = Math.Pow(10, -1.6);
        double clear = 1 / (1 + (12.08 * Math.Exp(-0.11 * (85 - 12.08))));
        double rangeMeters = 40 / Math.Sin(Math.PI / 36);
        double loss = ((clear * Math.Pow(10, 0.16)) + ((1 - clear) * Math.Pow(10, 2.3)))
            * Math.Pow(4 * Math.PI * 2.5e9 / 299792458 * rangeMeters, 2);
        double gain = 8.83 / Math.Pow(Math.PI / 18, 2);
        return activity * gamma * Math.Pow(10, -5.2) * loss / gain / (1 - (gamma * activity * (count - 1)));
    }

    /// <summary>The worst energy at a point by the exact model: infinite where it has no plan.</summary>
    public static double EnergyAt(this ExactModel model, double eastMeters, double northMeters, double heightMeters) =>
        model.BestAt(eastMeters, northMeters, heightMeters) is Deployment plan
            ? model.WorstEnergyMilliwatts(plan.PowersMilliwatts)
            : double.PositiveInfinity;

    /// <summary>The least energy on a grid over all hover points, and then on finer grids around the best.</summary>
    public static double BruteForce(Scenario scenario)
    {
        var model = new ExactModel(scenario);
        double[] low = [model.Box.West, model.Box.South, scenario.Parameters.HeightMinMeters];
        double[] high = [model.Box.East, model.Box.North, scenario.Parameters.HeightMaxMeters];
        var best = (Energy: double.PositiveInfinity, East: (low[0] + high[0]) / 2, North: (low[1] + high[1]) / 2,
            Height: (low[2] + high[2]) / 2);
        for (int round = 0; round < 10; round++)
        {
            int steps = round == 0 ? 6 : 2;
            double span = round == 0 ? 0.5 : 0.2 / Math.Pow(2, round);
            double[] Axis(int axis, double centre) => [.. Enumerable.Range(-steps, (2 * steps) + 1)
                .Select(step => Math.Clamp(centre + ((high[axis] - low[axis]) * span * step / steps), low[axis], high[axis]))
                    .Distinct()];
            var around = best;
            best = (from east in Axis(0, around.East)
                    from north in Axis(1, around.North)
                    from height in Axis(2, around.Height)
                    select (model.EnergyAt(east, north, height), east, north, height)).Min();
        }

        return best.Energy;
    }
}
