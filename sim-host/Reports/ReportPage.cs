using OxyPlot;
using OxyPlot.Series;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Output;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Reports;

/// <summary>The page of <c>--report</c>: one file, with no script and nothing to fetch.</summary>
internal static class ReportPage
{
    private const int MostDevicesListed = 2000;
    private const int MostDevicesMarked = 60;
    private const double NeverDays = 1e15;

    public static string Render(Result result) => Html.Of($"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>{result.Scenario.Name}: uav-sim</title>
        <style>{StyleSheet()}</style>
        </head>
        <body>
        <header>
        <p class="kind">uav-sim {(result.Flight is null ? "plan" : "flight")}
        <span class="status {result.Status}">{result.Status}</span></p>
        <h1>{result.Scenario.Name}</h1>
        <p>{result.Headline}</p>
        </header>
        {Tiles(result)}
        <main>{Cards(result)}</main>
        <footer>All figures come from a model of the mean path loss, not from radio measurements. Heights are above home.</footer>
        </body>
        </html>

        """).ToString();

    private static IEnumerable<Html> Cards(Result result)
    {
        yield return FieldMap.OfField(result);
        if (result.Service is null)
        {
            yield return Parts.Stack(Summary(result), Parameters(result.Scenario));
            yield break;
        }

        DeviceResult[] devices = [.. result.Devices.OrderByDescending(device => device.EnergyMilliwatts)];

        // When something went wrong, the reason comes first, and a comparison of energies would mislead.
        bool isSound = result.Status == "ok" && result.Comparison.Count > 0;
        yield return Parts.Stack(isSound ? Comparison(result) : Summary(result), BatteryLife(result, devices));
        foreach (Html card in result.Flight is null ? [] : FlightCards.Of(result, result.Flight))
        {
            yield return card;
        }

        yield return isSound ? Summary(result) : Html.Empty;
        yield return Parameters(result.Scenario);
        yield return DeviceTable(result, devices);
    }

    private static Html Tiles(Result result)
    {
        if (result.Service is not Service service)
        {
            return Html.Empty;
        }

        List<Fact> tiles =
        [
            new("Worst energy", Figure.Power(service.WorstEnergyMilliwatts)),
            new("First battery", Figure.Life(result.Battery.LifeDays(service.WorstEnergyMilliwatts))),
            new("Height", $"{service.Pose.HeightMeters:N1} m"),
            new("Beam", $"{service.Pose.BeamDegrees:N1}°"),
        ];
        if (result.Flight is { ArrivedSeconds: double seconds, ServedShare: double share })
        {
            tiles.AddRange(new Fact("Arrived after", $"{seconds:N0} s"), new Fact("Served share", Figure.Share(share)));
        }

        IEnumerable<Html> boxes = tiles.Select(tile => Html.Of($"<div><dt>{tile.Label}</dt><dd>{tile.Value}</dd></div>"));
        return $"""<dl class="tiles">{boxes}</dl>""";
    }

    private static Html Comparison(Result result)
    {
        double longest = result.Comparison.Max(strategy => strategy.WorstEnergyMilliwatts ?? 0);
        Html Bar(Strategy strategy) => strategy.WorstEnergyMilliwatts is double energy
            ? Html.Of($"""
                <li><span>{strategy.Name}</span><span>{Figure.Power(energy)} <b>{result.Ratio(energy)}</b></span>
                <i style="width:{(longest > 0 ? 100 * energy / longest : 0)}%"></i></li>
                """)
            : Html.Of($"<li><span>{strategy.Name}</span><span>cannot serve the field</span></li>");
        return Parts.Card("Against simpler strategies", $"""<ul class="bars">{result.Comparison.Select(Bar)}</ul>""",
            "The worst device's activity × power: shorter is better. Every strategy has exact power control." +
            (result.Flight is null ? "" : " Only the flight pays for guard bands, power steps and wind."));
    }

    private static Html BatteryLife(Result result, DeviceResult[] devices)
    {
        (string unit, double unitDays) = Figure.UnitOfLife(devices[0].LifeDays);
        (double X, double Y)[] lives =
            [.. devices.Where(device => device.LifeDays < NeverDays)
                .Select((device, k) => (k + 1.0, device.LifeDays / unitDays))];
        Html body = Html.Empty;
        if (lives.Length > 0)
        {
            bool isSpread = lives[^1].Y > 20 * lives[0].Y;
            PlotModel plot = Chart.Create("Devices, shortest life first", $"Life in {unit}", logY: isSpread);
            LineSeries line = plot.AddLine(null, Parts.Thin(lives));
            (line.MarkerType, line.MarkerFill) =
                (lives.Length <= MostDevicesMarked ? MarkerType.Circle : MarkerType.None, line.Color);
            (plot.Axes[0].Minimum, plot.Axes[0].Maximum, plot.Axes[0].MinimumMajorStep) = (0.5, lives.Length + 0.5, 1);
            plot.Axes[0].LabelFormatter = plot.Axes[1].LabelFormatter = value =>
                value < 1e7 ? $"{value:#,0.####}" : $"{value:0.#e0}";
            (plot.Axes[1].Minimum, plot.Axes[1].Maximum) =
                (isSpread ? Math.Pow(10, Math.Floor(Math.Log10(lives[0].Y))) : 0, lives[^1].Y * 1.15);
            body = Parts.Plot(plot, "Each device's battery life");
        }

        return Parts.Card("Battery life", body,
            $"{result.Battery.MilliampHours} mAh at {result.Battery.Volts} V. Only transmit energy is counted: sleep, sensing, " +
            "reception and the amplifier's losses all shorten these lives." +
            (lives.Length < devices.Length
                ? $" Not shown: {Figure.Count(devices.Length - lives.Length, "silent device")}."
                : ""));
    }

    private static Html Summary(Result result) => Parts.Card("Summary", FactList(result.Facts));

    private static Html Parameters(Scenario scenario) => Parts.Card(
        "Scenario",
        FactList(ScenarioKeys.ToJson(scenario.Parameters).Select(key => new Fact(key.Key, key.Value!.ToJsonString().Trim('"')))));

    private static Html FactList(IEnumerable<Fact> facts) =>
        $"""<dl class="facts">{facts.Select(fact => Html.Of($"<dt>{fact.Label}</dt><dd>{fact.Value}</dd>"))}</dl>""";

    private static Html DeviceTable(Result result, DeviceResult[] devices) => Parts.Card(
        "Devices, shortest life first",
        Parts.Table(
            "numbers", ["Id", "Battery", "Power (mW)", "Activity", "Energy (mW)", "SINR (dB)", "East (m)", "North (m)"],
            devices.Take(MostDevicesListed).Select(string[] (row) =>
            [
                row.Device.Id, Figure.Life(row.LifeDays),
                Figure.Rounded(row.PowerMilliwatts), Figure.Rounded(row.Device.Activity, 3),
                Figure.Rounded(row.EnergyMilliwatts), row.SinrDb is double sinr ? $"{sinr:N2}" : "not served",
                $"{row.Device.EastMeters:N1}", $"{row.Device.NorthMeters:N1}",
            ])),
        devices.Length > MostDevicesListed
            ? $"The first {MostDevicesListed:N0} of {devices.Length:N0}. " +
                $"{(result.Flight is null ? "--csv" : "--json")} gives them all."
            : "",
        isWide: true);

    private static Html StyleSheet()
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);
        return Html.Trusted(reader.ReadToEnd());
    }
}
