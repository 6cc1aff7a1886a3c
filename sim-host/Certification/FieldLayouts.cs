using MathNet.Numerics.Distributions;

namespace UavOnboard.SimHost.Certification;

/// <summary>Shapes of deployments. Each gives positions east and north of the centre, out to about one unit.</summary>
internal static class FieldLayouts
{
    /// <summary>Uniform over the unit disc: the paper's random deployment.</summary>
    public static IEnumerable<(double East, double North)> Disc(Random random, int count) =>
        Draw(count, () => Polar(Math.Sqrt(random.NextDouble()), Math.Tau * random.NextDouble()));

    /// <summary>Evenly spread over the unit disc, for any count, along Vogel's spiral: a planned deployment.</summary>
    public static IEnumerable<(double East, double North)> Sunflower(int count) =>
        Enumerable.Range(0, count).Select(k => Polar(Math.Sqrt((k + 0.5) / count), k * Math.PI * (3 - Math.Sqrt(5))));

    public static IEnumerable<(double East, double North)> Grid(Random random, int count)
    {
        int columns = (int)Math.Ceiling(Math.Sqrt(count * (1 + (2 * random.NextDouble()))));
        return Enumerable.Range(0, count).Select(k => ((2.0 * (k % columns) / columns) - 1, (2.0 * (k / columns) / columns) - 1));
    }

    public static IEnumerable<(double East, double North)> Ring(Random random, int count)
    {
        double thickness = 0.4 * random.NextDouble();
        double arc = Math.Tau * Math.Min(1, 0.5 + random.NextDouble());
        return Draw(count, () => Polar(1 - (thickness * random.NextDouble()), arc * random.NextDouble()));
    }

    public static IEnumerable<(double East, double North)> Clusters(Random random, int count)
    {
        (double East, double North)[] centres = [.. Disc(random, random.Next(2, 6))];
        double spread = 0.02 + (0.15 * random.NextDouble());
        return Draw(count, () =>
        {
            (double east, double north) = centres[random.Next(centres.Length)];
            return (Normal.Sample(random, east, spread), Normal.Sample(random, north, spread));
        });
    }

    /// <summary>Half of these run exactly east, so that their bounding box has no width.</summary>
    public static IEnumerable<(double East, double North)> Line(Random random, int count)
    {
        double bearing = random.Next(2) * Math.PI * random.NextDouble();
        return Draw(count, () => Polar((2 * random.NextDouble()) - 1, bearing));
    }

    public static IEnumerable<(double East, double North)> LShape(Random random, int count)
    {
        double width = 0.5 * random.NextDouble();
        return Draw(count, () =>
        {
            double along = (2 * random.NextDouble()) - 1;
            double across = (width * random.NextDouble()) - 1;
            return random.Next(2) == 0 ? (along, across) : (across, along);
        });
    }

    public static IEnumerable<(double East, double North)> Outliers(Random random, int count)
    {
        int far = Math.Min(count, random.Next(1, 4));
        double core = 0.05 + (0.25 * random.NextDouble());
        return Draw(far, () => Polar(1 + random.NextDouble(), Math.Tau * random.NextDouble()))
            .Concat(Disc(random, count - far).Select(point => (core * point.East, core * point.North)));
    }

    /// <summary>Several devices at each site.</summary>
    public static IEnumerable<(double East, double North)> Duplicates(Random random, int count)
    {
        (double, double)[] sites = [.. Disc(random, random.Next(1, 2 + (count / 3)))];
        return Draw(count, () => sites[random.Next(sites.Length)]);
    }

    private static IEnumerable<(double East, double North)> Draw(int count, Func<(double, double)> next) =>
        [.. Enumerable.Range(0, count).Select(_ => next())];

    private static (double East, double North) Polar(double radius, double angle) =>
        (radius * Math.Cos(angle), radius * Math.Sin(angle));
}
