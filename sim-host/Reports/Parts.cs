using OxyPlot;

namespace UavOnboard.SimHost.Reports;

/// <summary>The pieces that a report's sections share.</summary>
internal static class Parts
{
    // Small enough that its 12 px labels stay readable on a phone.
    private const int PlotWidth = 400;
    private const int PlotHeight = 215;

    public static Html Card(string title, Html body, string remark = "", bool isWide = false) => $"""
        <section class="card{(isWide ? " wide" : "")}"><h2>{title}</h2>
        {body}
        {(remark.Length > 0 ? Html.Of($"<p class=\"remark\">{remark}</p>") : Html.Empty)}</section>
        """;

    /// <summary>Two cards in the place of one.</summary>
    public static Html Stack(Html upper, Html lower) => $"""<div class="stack">{upper}{lower}</div>""";

    public static Html Plot(PlotModel plot, string description) =>
        $"""<div class="plot" role="img" aria-label="{description}">{Html.Trusted(plot.ToSvg(PlotWidth, PlotHeight))}</div>""";

    /// <summary>A table that scrolls inside its card.</summary>
    public static Html Table(string cssClass, string[] header, IEnumerable<string[]> rows) => $"""
        <div class="scroll" tabindex="0"><table class="{cssClass}">
        <thead><tr>{header.Select(name => Html.Of($"<th>{name}</th>"))}</tr></thead>
        <tbody>{rows.Select(row => Html.Of($"<tr>{row.Select(cell => Html.Of($"<td>{cell}</td>"))}</tr>"))}</tbody>
        </table></div>
        """;

    /// <summary>Keeps the ends, and the least and the greatest of each run of points, so that no dip or peak is lost.</summary>
    public static IEnumerable<(double X, double Y)> Thin(IReadOnlyList<(double X, double Y)> points) =>
        points.Chunk((points.Count / PlotWidth) + 1)
            .SelectMany(run => new[] { run.MinBy(point => point.Y), run.MaxBy(point => point.Y) }.Order())
            .Concat(points.TakeLast(1)).Distinct();
}
