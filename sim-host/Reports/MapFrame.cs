using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Reports;

/// <summary>A square map with north up and one scale for both axes.</summary>
internal sealed class MapFrame
{
    public const int Side = 440;

    private const double Margin = 1.2;
    private const double LeastSpanMeters = 2;

    private readonly double _eastMeters;
    private readonly double _northMeters;

    public MapFrame(BoundingBox shown)
    {
        (_eastMeters, _northMeters) = ((shown.West + shown.East) / 2, (shown.South + shown.North) / 2);
        SpanMeters = Margin * Math.Max(LeastSpanMeters, shown.LongerSideMeters);
    }

    public double SpanMeters { get; }

    public double X(double eastMeters) => (Side / 2.0) + Length(eastMeters - _eastMeters);

    public double Y(double northMeters) => (Side / 2.0) - Length(northMeters - _northMeters);

    public double Length(double meters) => meters * Side / SpanMeters;

    /// <summary>Grid lines at round distances from home, labelled in metres.</summary>
    public IEnumerable<Html> Grid()
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(SpanMeters / 6)));
        double step = decade * ((double[])[1, 2, 5, 10]).First(factor => decade * factor >= SpanMeters / 6);
        IEnumerable<double> Marks(double middle) => Enumerable.Range(-4, 9).Select(k => (Math.Round(middle / step) + k) * step)
            .Where(mark => Math.Abs(mark - middle) < SpanMeters * 0.45);

        foreach (double east in Marks(_eastMeters))
        {
            yield return Html.Of($"""
                <path class="grid" d="M{X(east)} 0V{Side}"/>
                <text x="{X(east)}" y="{Side - 5}" text-anchor="middle">{east:#,0.#}</text>
                """);
        }

        foreach (double north in Marks(_northMeters))
        {
            yield return Html.Of(
                $"""<path class="grid" d="M0 {Y(north)}H{Side}"/><text x="4" y="{Y(north) - 3}">{north:#,0.#}</text>""");
        }
    }
}
