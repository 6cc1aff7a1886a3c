using System.Text.Json.Nodes;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Tests.Reports;

public sealed class ReportTests : IDisposable
{
    private static readonly string Orchard = Repository.File("docs/examples/orchard.csv");

    private static readonly string[] Names =
        ["</title></svg><script>alert(1)</script>", "\"><img src=x onerror=f()>",
            "=1+1", " @SUM(A1)", "[red]a&amp;b[/]", "\u001b[2J\u202e\nb"];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("plan", "--certify")]
    [InlineData("plan", "--set=sinr_db=20")]
    [InlineData("fly", "--seconds=20")]
    public void Names_stay_text_in_the_page_and_the_terminal(string command, string option)
    {
        var run = UavSim.Run(command, WriteHostileField(), option, "--report", _folder.PathOf("page.html"));
        IDocument page = Page();

        Assert.Empty(page.QuerySelectorAll("script, img, link, [src], [href], [onerror]"));
        Assert.Equal(Names[0], page.QuerySelector("h1")!.TextContent);
        Assert.All(Names[..^1], name => Assert.Contains(
            page.QuerySelectorAll("circle title"), title => title.TextContent.StartsWith(name, StringComparison.Ordinal)));
        Assert.DoesNotMatch("[\u001b\u202e]", run.Output + run.Error + page.DocumentElement.TextContent);
    }

    [Fact]
    public void Names_stay_text_in_the_exports()
    {
        UavSim.Run("plan", WriteHostileField(), "--home", "1,2", "--csv",
            _folder.PathOf("plan.csv"), "--geojson", _folder.PathOf("plan.geojson"));

        string[] lines = File.ReadAllLines(_folder.PathOf("plan.csv"));
        Assert.Equal(1 + Names.Length, lines.Length);
        Assert.All(lines, line => Assert.DoesNotMatch("^[\" ]*[=+@-]", line));
        Assert.StartsWith("'=1+1,-20,", lines[3]);
        Assert.Equal(Names, Load("plan.geojson").Devices.Select(device => device.Id));
    }

    [Theory]
    [InlineData("--csv")]
    [InlineData("--geojson")]
    public void An_export_is_read_back_as_the_same_field(string option)
    {
        UavSim.Run("plan", Orchard, option, _folder.PathOf("export"));

        Assert.Equal(
            FieldFile.Load(new FieldRequest(Orchard), Assert.Fail).Devices, Load("export").Devices,
            (given, again) => (given.Id, given.Activity) == (again.Id, again.Activity)
                && double.Hypot(given.EastMeters - again.EastMeters, given.NorthMeters - again.NorthMeters) < 1e-6);
    }

    [Fact]
    public void A_footprint_across_the_date_line_is_cut_in_two()
    {
        UavSim.Run(
            "plan", Repository.File("docs/examples/courtyard.json"), "--home", "-16.8,180", "--geojson", _folder.PathOf("map"));

        JsonArray parts =
            JsonNode.Parse(File.ReadAllText(_folder.PathOf("map")))!["features"]![0]!["geometry"]!["coordinates"]!.AsArray();
        double[][] longitudes = [.. parts.Select(part => part![0]!.AsArray().Select(corner => (double)corner![0]!).ToArray())];
        Assert.Equal([-1, 1], longitudes.Select(ring => Math.Sign(ring[0])).Order());
        Assert.All(longitudes, ring => Assert.InRange(ring.Max() - ring.Min(), 1e-5, 1e-3));
    }

    [Fact]
    public void The_map_puts_every_device_inside_the_footprint_with_north_up()
    {
        UavSim.Run("plan", Orchard, "--report", _folder.PathOf("page.html"));
        IDocument page = Page();
        static double Read(IElement shape, string name) => double.Parse(shape.GetAttribute(name)!, null);

        IElement beam = page.QuerySelector(".footprint")!;
        IElement[] dots = [.. page.QuerySelectorAll(".devices circle")];
        double farthest = dots.Max(dot => double.Hypot(Read(dot, "cx") - Read(beam, "cx"), Read(dot, "cy") - Read(beam, "cy")));
        Assert.Equal((37, 37), (dots.Length, page.QuerySelectorAll(".numbers tbody tr").Length));
        Assert.InRange(farthest / Read(beam, "r"), 0.8, 1);
        Assert.StartsWith("frost-camera", dots.MinBy(dot => Read(dot, "cy"))!.TextContent.Trim());
        Assert.Contains("Only transmit energy is counted", page.Body!.TextContent);
    }

    [Fact]
    public void A_flights_page_adds_its_course_over_time()
    {
        UavSim.Run(
            "fly", Repository.File("docs/examples/courtyard.json"), "--seconds", "60", "--report", _folder.PathOf("page.html"));
        IDocument page = Page();

        Assert.Subset(page.QuerySelectorAll("h2").Select(title => title.TextContent).ToHashSet(),
            new HashSet<string> { "Track", "Height", "Beam", "Served share", "Events" });
        Assert.NotEmpty(page.QuerySelectorAll(".events tbody tr"));
    }

    [Fact]
    public void The_page_of_a_large_field_stays_small()
    {
        string rows = string.Concat(Enumerable.Range(0, 20_000).Select(k => $"{k % 200},{k / 200}\n"));

        var run = UavSim.Run("plan", _folder.Write("large.csv", "x,y\n" + rows),
            "--activity", "0.0005", "--json", "--report", _folder.PathOf("page.html"));

        Assert.Equal(20_000, run.Json["devices"]!.AsArray().Count);
        Assert.InRange(new FileInfo(_folder.PathOf("page.html")).Length, 10_000, 600_000);
    }

    private IDocument Page() => new HtmlParser().ParseDocument(File.ReadAllText(_folder.PathOf("page.html")));

    private Scenario Load(string name) => FieldFile.Load(new FieldRequest(_folder.PathOf(name)), _ => { });

    private string WriteHostileField() => _folder.Write("hostile.json", new JsonObject
    {
        ["name"] = Names[0],
        ["devices"] =
            new JsonArray([.. Names.Select(
                (name, k) => new JsonObject { ["id"] = name, ["x"] = -10 * k, ["y"] = k * k, ["activity"] = 0.1 * (k + 1) })]),
    }.ToJsonString());
}
