using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace UavOnboard.SimHost.Reports;

/// <summary>Plots in one style, as SVG. OxyPlot's exporter is managed code and needs no native library or font.</summary>
internal static class Chart
{
    private static readonly OxyColor Ink = OxyColor.Parse("#3d4852");
    private static readonly OxyColor Grid = OxyColor.Parse("#e6eaee");

    /// <summary>Okabe and Ito's colours, which readers with colour blindness can tell apart.</summary>
    public static IReadOnlyList<OxyColor> Colors { get; } =
        Array.ConvertAll(["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"], OxyColor.Parse);

    /// <summary>An empty plot, whose axes are x and then y. A series with a title appears in the legend.</summary>
    public static PlotModel Create(string xTitle, string yTitle, bool logX = false, bool logY = false) => new()
    {
        DefaultFont = "Helvetica, Arial, sans-serif",
        DefaultColors = [.. Colors],
        Background = OxyColors.White,
        TextColor = Ink,
        PlotAreaBorderColor = Grid,
        TitleFontSize = 14,
        Padding = new OxyThickness(4, 8, 14, 4),
        Axes = { CreateAxis(AxisPosition.Bottom, xTitle, logX), CreateAxis(AxisPosition.Left, yTitle, logY) },
        Legends =
        {
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomCenter,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendMargin = 2,
                LegendPadding = 2,
            },
        },
    };

    /// <summary>Adds a line in the next colour. A NaN leaves a gap.</summary>
    public static LineSeries AddLine(this PlotModel plot, string? title, IEnumerable<(double X, double Y)> points)
    {
        var line = new LineSeries { Title = title, StrokeThickness = 2, Color = Colors[plot.Series.Count % Colors.Count] };
        line.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        plot.Series.Add(line);
        return line;
    }

    /// <summary>An <c>svg</c> element that scales, for a page or as a file of its own.</summary>
    public static string ToSvg(this PlotModel plot, int width = 640, int height = 400)
    {
        var svg = XElement.Parse(SvgExporter.ExportToString(plot, width, height, isDocument: false, new PixelMeasurer()));
        svg.SetAttributeValue("viewBox", $"0 0 {width} {height}");

        // The exporter numbers its clip paths from 1 in every plot, which clash when plots share a page.
        foreach (XAttribute name in svg.Descendants().Attributes().Where(name => name.Name == "id" || name.Name == "clip-path"))
        {
            name.Value = name.Value.Replace("clipPath", $"clip{ClipKey(plot)}-", StringComparison.Ordinal);
        }

        return svg.ToString(SaveOptions.DisableFormatting);
    }

    private static string ClipKey(PlotModel plot) =>
        $"{plot.PlotArea.Left:F0}-{plot.PlotArea.Top:F0}-{plot.PlotArea.Width:F0}-{plot.PlotArea.Height:F0}";

    private static Axis CreateAxis(AxisPosition position, string title, bool isLogarithmic)
    {
        Axis axis = isLogarithmic ? new LogarithmicAxis() : new LinearAxis();
        axis.Position = position;
        axis.Title = title;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = Grid;
        axis.TickStyle = TickStyle.None;
        axis.AxisTitleDistance = position == AxisPosition.Left ? 18 : 8;
        axis.IntervalLength = position == AxisPosition.Left ? 40 : 60;
        axis.MinimumPadding = axis.MaximumPadding = position == AxisPosition.Left ? 0.05 : 0.01;
        return axis;
    }

    /// <summary>
    /// The exporter's own measurer answers in points, so text in pixels would get 3/4 of the room that it needs.
    /// </summary>
    private sealed class PixelMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            base.MeasureText(text, "Arial", fontSize * 96 / 72, fontWeight);
    }
}
