using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Output;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Reports;

/// <summary>The field from above: devices coloured by power, the hover point, the beam's footprint and the track.</summary>
internal sealed class FieldMap
{
    private const int MostDots = 2000;
    private const int MostLabels = 12;
    private const int LongestLabel = 18;
    private const int SquareSide = 4;
    private const int MostTrackPoints = 2000;
    private const string UnservedColor = "#9aa5b1";

    // Open in the middle, so that a device right below the aircraft stays visible.
    private const string Sight = "M-13 0h7M13 0h-7M0-13v7M0 13v-7";

    // A footprint wider than this many fields would shrink the field to a speck.
    private const double WidestFootprintShown = 3;

    // Rising in darkness, so that the order survives grey print and colour blindness.
    private static readonly string[] Ramp = ["#f5d25a", "#f4a93c", "#ec7f3c", "#d9574e", "#b73a62", "#8a276f", "#55196b"];

    private readonly Result _result;
    private readonly MapFrame _frame;
    private readonly DeviceResult[] _devices;
    private readonly double _leastMilliwatts;
    private readonly double _mostMilliwatts;

    private FieldMap(Result result, BoundingBox shown)
    {
        _result = result;
        _frame = new MapFrame(shown);
        _devices = result.Service is null
            ? [.. result.Scenario.Devices.Select(device => new DeviceResult(device, 0, null, 0))]
            : [.. result.Devices];
        double[] powers = [.. _devices.Where(IsServed).Select(device => device.PowerMilliwatts).DefaultIfEmpty()];
        (_leastMilliwatts, _mostMilliwatts) = (powers.Min(), powers.Max());
    }

    private bool IsUniform => _mostMilliwatts <= _leastMilliwatts * 1.001;

    public static Html OfField(Result result)
    {
        var shown = BoundingBox.Of(result.Scenario.Devices);
        string remark = "Metres east and north of home. " + (result.Scenario.Devices.Count > MostDots
            ? "Each square takes the colour of its strongest sender."
            : "Point at a device for its figures.");
        if (result.Service?.Pose is Deployment pose)
        {
            bool fits = 2 * pose.FootprintMeters <= WidestFootprintShown * Math.Max(shown.LongerSideMeters, 20);
            shown = shown.With(pose.EastMeters, pose.NorthMeters, fits ? pose.FootprintMeters : 0);
            remark += $" The footprint's radius is {Figure.Rounded(pose.FootprintMeters, 3)} m";
            remark += fits ? "." : ", beyond the map's edge.";
        }

        var map = new FieldMap(result, shown);
        return Parts.Card("Field", $"{map.Draw(map.Footprint(), Html.Empty, isDetailed: true)}{map.Legend()}", remark);
    }

    public static Html OfTrack(Result result, FlightResult flight)
    {
        FlightSample[] track =
            [.. flight.Samples.Chunk((flight.Samples.Count / MostTrackPoints) + 1).Select(run => run[0]), flight.Samples[^1]];
        var map = new FieldMap(result, track.Aggregate(
            BoundingBox.Of(result.Scenario.Devices).With(0, 0), (box, at) => box.With(at.EastMeters, at.NorthMeters)));
        IEnumerable<Html> points = track.Select(at => $"{map._frame.X(at.EastMeters):0.#},{map._frame.Y(at.NorthMeters):0.#}")
            .Distinct().Select(point => Html.Of($"{point}"));
        return Parts.Card(
            "Track", map.Draw(Html.Empty, $"""<polyline class="track" points="{points}"/>""", isDetailed: false),
            "Over the ground, in metres east and north of home, which is marked H.");
    }

    private static Html Swatch(string color) => $"""<i style="background:{color}"></i>""";

    private Html Draw(Html below, Html above, bool isDetailed) => $"""
        <svg class="map{(isDetailed ? "" : " faint")}" viewBox="0 0 {MapFrame.Side} {MapFrame.Side}"
          role="img" aria-label="Map of the field">
        {below}{_frame.Grid()}
        <g class="devices">{(_devices.Length > MostDots ? Squares() : Dots(isDetailed))}</g>
        {above}
        <g class="home" transform="translate({_frame.X(0)} {_frame.Y(0)})"><title>Home</title>
        <rect x="-6" y="-6" width="12" height="12" rx="2"/><text y="3.5">H</text></g>
        {HoverMark()}
        </svg>
        """;

    private Html Footprint() => _result.Service?.Pose is Deployment pose
        ? Html.Of($"""
            <circle class="footprint" cx="{_frame.X(pose.EastMeters)}" cy="{_frame.Y(pose.NorthMeters)}"
              r="{Math.Clamp(_frame.Length(pose.FootprintMeters), 0, 2 * MapFrame.Side)}"/>
            """)
        : Html.Empty;

    private Html HoverMark() => _result.Service?.Pose is Deployment pose
        ? Html.Of($"""
            <g class="hover" transform="translate({_frame.X(pose.EastMeters)} {_frame.Y(pose.NorthMeters)})">
            <path class="halo" d="{Sight}"/><path d="{Sight}"/></g>
            """)
        : Html.Empty;

    private IEnumerable<Html> Dots(bool isDetailed)
    {
        double radius = Math.Clamp(55 / Math.Sqrt(_devices.Length), 2.2, isDetailed ? 6 : 3.5);
        foreach (DeviceResult row in _devices.OrderBy(device => device.PowerMilliwatts))
        {
            (double x, double y) = (_frame.X(row.Device.EastMeters), _frame.Y(row.Device.NorthMeters));
            string figures = _result.Service is null
                ? ""
                : $": {Figure.Power(row.PowerMilliwatts)}, {(IsServed(row) ? Figure.Life(row.LifeDays) : "not served")}";
            yield return Html.Of($"""
                <circle cx="{x:0.#}" cy="{y:0.#}" r="{radius}" fill="{ColorOf(row)}">
                <title>{row.Device.Id}{figures}</title></circle>
                """);
            if (isDetailed && _devices.Length <= MostLabels)
            {
                (double offset, string anchor) = x < MapFrame.Side / 2.0 ? (9, "start") : (-9, "end");
                string label = SafeText.Shorten(row.Device.Id, LongestLabel);
                yield return Html.Of($"""<text x="{x + offset}" y="{y - 8}" text-anchor="{anchor}">{label}</text>""");
            }
        }
    }

    /// <summary>One path for each colour, so that the page stays small and quick however many devices there are.</summary>
    private IEnumerable<Html> Squares() => _devices
        .GroupBy(row =>
            (X: (int)(_frame.X(row.Device.EastMeters) / SquareSide), Y: (int)(_frame.Y(row.Device.NorthMeters) / SquareSide)))
        .GroupBy(square => ColorOf(square.MaxBy(row => row.PowerMilliwatts)!), square => square.Key)
        .Select(color => Html.Of($"""
            <path transform="scale({SquareSide})" shape-rendering="crispEdges" fill="{color.Key}"
              d="{string.Concat(color.Select(at => $"M{at.X} {at.Y}h1v1h-1z"))}"/>
            """));

    private Html Legend()
    {
        if (_result.Service is null)
        {
            return Html.Empty;
        }

        Html powers = IsUniform
            ? Html.Of($"{Swatch(Ramp[0])} {Figure.Power(_mostMilliwatts)}")
            : Html.Of($"""
                {Figure.Rounded(_leastMilliwatts, 3)} <span class="ramp">{Ramp.Select(Swatch)}</span>
                {Figure.Rounded(_mostMilliwatts, 3)} mW
                """);
        return $"""
            <p class="legend">{(_devices.Any(IsServed) ? Html.Of($"<span>Power {powers}</span>") : Html.Empty)}
            <span><b>+</b> Aircraft</span><span><i class="disc"></i> Beam</span>
            {(_devices.All(IsServed) ? Html.Empty : Html.Of($"<span>{Swatch(UnservedColor)} Not served</span>"))}</p>
            """;
    }

    private bool IsServed(DeviceResult row) => row.SinrDb >= _result.Scenario.Parameters.SinrDb - ExactModel.SinrRoundingDb;

    private string ColorOf(DeviceResult row) => !IsServed(row) ? UnservedColor : IsUniform ? Ramp[0] : Ramp[Math.Clamp(
        (int)(Ramp.Length * Math.Log(row.PowerMilliwatts / _leastMilliwatts) / Math.Log(_mostMilliwatts / _leastMilliwatts)),
        0, Ramp.Length - 1)];
}
