using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using UavOnboard.SimHost.Reports;

namespace UavOnboard.SimHost.Studies;

/// <summary>Draws one measure of a study. A colour and a marker stand for a series, and planned deployments are dashed.</summary>
internal static class StudyPlots
{
    private static readonly MarkerType[] Markers =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond, MarkerType.Cross, MarkerType.Plus,
            MarkerType.Star];

    public static string ToSvg(this StudyResult result, Measure measure)
    {
        Study study = result.Study;

        // A mean over a few lucky fields would make a failing method look good.
        double Shown(StudyPoint point) =>
            (measure.OfPlans && 2 * point.Solved < result.Fields) || !(point.Values[measure] > 0)
                ? double.NaN
                : point.Values[measure];

        double[] shown = [.. result.Points.Select(Shown).Where(double.IsFinite)];
        bool logY = measure.IsLogarithmic && shown.Length > 0 && shown.Max() > 10 * shown.Min();
        PlotModel plot = Chart.Create(study.Sweep.Title, measure.Title, logY: logY);
        plot.Title = study.Title;
        plot.Subtitle = $"Fields at each point: {result.Fields}. Solid: random deployments. Dashed: planned ones."
            + (measure.OfPlans ? " No point where under half have a plan." : "");
        plot.SubtitleFontSize = 11;
        LayOutSweep(plot.Axes[0], study.Sweep);
        plot.Axes[1].StringFormat = "0.###";

        List<string> names = [.. study.Curves.Select(curve => curve.Name).Distinct()];
        foreach (IGrouping<Curve, StudyPoint> points in result.Points.GroupBy(point => point.Curve))
        {
            (string name, Setup setup) = points.Key;
            string title = points.Any(point => double.IsFinite(Shown(point))) ? name : $"{name} (no points)";
            LineSeries line = plot.AddLine(setup.IsPlanned ? null : title, points.Select(point => (point.X, Shown(point))));
            line.Color = line.MarkerStroke = Chart.Colors[names.IndexOf(name)];
            line.MarkerType = Markers[names.IndexOf(name)];
            line.MarkerFill = setup.IsPlanned ? OxyColors.White : line.Color;
            line.MarkerSize = 3.5;
            line.StrokeThickness = 1.5;
            line.LineStyle = setup.IsPlanned ? LineStyle.Dash : LineStyle.Solid;
        }

        return plot.ToSvg(760, 480);
    }

    private static void LayOutSweep(Axis axis, Sweep sweep)
    {
        double margin = (sweep.Values[^1] - sweep.Values[0]) * (sweep.Names is null ? 0.02 : 0.08);
        axis.Minimum = sweep.Values[0] - margin;
        axis.Maximum = sweep.Values[^1] + margin;
        if (sweep.Names is not null)
        {
            axis.MajorStep = 1;
            axis.LabelFormatter = value => $"{sweep.Label(Math.Round(value))}";
        }
    }
}
