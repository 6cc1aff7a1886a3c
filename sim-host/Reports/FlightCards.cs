using OxyPlot;
using OxyPlot.Annotations;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Reports;

/// <summary>The part of a report that shows a flight over time.</summary>
internal static class FlightCards
{
    private const int MostEventsListed = 1000;

    public static IEnumerable<Html> Of(Result result, FlightResult flight)
    {
        if (flight.Samples.Count > 1)
        {
            yield return OverTime(flight, "Height", "Metres above home", sample => sample.HeightMeters,
                "The dashed line is the arrival, and the ticks are events.");
            yield return OverTime(flight, "Beam", "Degrees, full cone", sample => sample.BeamDegrees);
            yield return OverTime(
                flight, "Served share", "% of devices at their SINR target", sample => 100 * sample.ServedShare);
            yield return OverTime(flight, "Worst energy", "mW", sample => sample.WorstEnergyMilliwatts, isLogarithmic: true);
            yield return FieldMap.OfTrack(result, flight);
        }

        Html events = Parts.Card(
            "Events",
            Parts.Table("events", ["Time (s)", "From", "Event"],
                flight.Events.Take(MostEventsListed).Select(string[] (item) => [$"{item.Seconds:N1}", item.Source, item.Text])),
            flight.Events.Count > MostEventsListed ? $"The first {MostEventsListed:N0} of {flight.Events.Count:N0}." : "");
        Html lean = flight.Samples.Count > 1
            ? OverTime(flight, "Lean", "Degrees from level", sample => sample.LeanDegrees)
            : Html.Empty;
        yield return Parts.Stack(events, lean);
    }

    private static Html OverTime(
        FlightResult flight, string title, string unit, Func<FlightSample, double> measure,
        string remark = "", bool isLogarithmic = false)
    {
        (double X, double Y)[] points = [.. flight.Samples.Select(sample => (X: sample.Seconds, Y: measure(sample)))
            .Where(point => double.IsFinite(point.Y))];
        double most = points.Select(point => point.Y).DefaultIfEmpty().Max();
        double least = points.Select(point => point.Y).Where(value => value > 0).DefaultIfEmpty(most).Min();
        isLogarithmic &= most > 20 * least;

        PlotModel plot = Chart.Create("Seconds", unit, logY: isLogarithmic);
        plot.AddLine(null, Parts.Thin(points).Where(point => point.Y > 0 || !isLogarithmic));
        (plot.Axes[0].Minimum, plot.Axes[0].Maximum) = (0, flight.Samples[^1].Seconds);
        (plot.Axes[1].Minimum, plot.Axes[1].Maximum) = isLogarithmic ? (least / 2, most * 2) : (0, most > 0 ? most * 1.08 : 1);
        if (flight.ArrivedSeconds is double arrival)
        {
            plot.Annotations.Add(Mark(arrival, OxyColors.Gray, LineStyle.Dash, double.MaxValue));
        }

        double tickTop = isLogarithmic ? least * 0.6 : plot.Axes[1].Maximum * 0.05;
        foreach (FlightEvent item in flight.Events.DistinctBy(item => (int)(200 * item.Seconds / plot.Axes[0].Maximum)))
        {
            plot.Annotations.Add(Mark(item.Seconds, Chart.Colors[1], LineStyle.Solid, tickTop));
        }

        return Parts.Card(title, Parts.Plot(plot, $"{title} over time"), remark);
    }

    private static LineAnnotation Mark(double seconds, OxyColor color, LineStyle style, double top) =>
        new() { Type = LineAnnotationType.Vertical, X = seconds, MaximumY = top, Color = color, LineStyle = style };
}
