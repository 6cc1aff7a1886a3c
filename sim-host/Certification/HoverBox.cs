using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Certification;

/// <summary>A closed interval of metres, which may be a single value.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public double Width => High - Low;

    public double Middle => Low + (Width / 2);

    public static Interval At(double value) => new(value, value);

    public double NearestDistance(double value) => double.MaxNative(0, double.MaxNative(Low - value, value - High));

    public double FarthestDistance(double value) => double.MaxNative(value - Low, High - value);
}

/// <summary>A box of hover points, which may be flat, a line or a point.</summary>
internal readonly record struct HoverBox(Interval East, Interval North, Interval Height)
{
    /// <summary>Every hover point that a plan may use: above the devices' bounding box, within the height limits.</summary>
    public static HoverBox Above(Scenario scenario)
    {
        var ground = BoundingBox.Of(scenario.Devices);
        return new HoverBox(
            new Interval(ground.West, ground.East),
            new Interval(ground.South, ground.North),
            new Interval(scenario.Parameters.HeightMinMeters, scenario.Parameters.HeightMaxMeters));
    }

    public static HoverBox At(double eastMeters, double northMeters, double heightMeters) =>
        new(Interval.At(eastMeters), Interval.At(northMeters), Interval.At(heightMeters));

    /// <summary>
    /// Two halves, cut across the side that is longest in relative terms: the model depends on ratios of lengths, so a
    /// change of height counts against the height, and a sideways one against the farthest device's distance.
    /// </summary>
    public (HoverBox, HoverBox) Split(double reachMeters)
    {
        // From high above a tiny field, all sideways positions are alike.
        double groundScaleMeters = reachMeters + (Height.Low / 20);
        if (Math.Log(Height.High / Height.Low) * groundScaleMeters >= Math.Max(East.Width, North.Width))
        {
            double cut = Math.Clamp(Math.Sqrt(Height.Low * Height.High), Height.Low, Height.High);
            return (this with { Height = Height with { High = cut } }, this with { Height = Height with { Low = cut } });
        }

        return East.Width >= North.Width
            ? (this with { East = East with { High = East.Middle } }, this with { East = East with { Low = East.Middle } })
            : (this with { North = North with { High = North.Middle } }, this with { North = North with { Low = North.Middle } });
    }
}
