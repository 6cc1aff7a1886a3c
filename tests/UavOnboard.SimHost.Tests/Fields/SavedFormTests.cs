using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Tests.Fields;

/// <summary>
/// One field, saved as people and their programs save it. Every form must give the clean file's plan, digit for digit.
/// </summary>
public sealed class SavedFormTests : IDisposable
{
    private const string Clean =
        "id,x_m,y_m,activity\nMühle,-1210.5,33.125,0.264\npump,-1180,-20.5,0.35\nwell,-1155.75,12,0.02\n";

    private const string CleanDegrees =
        "id,latitude,longitude,activity\nMühle,-33.45,-70.65,0.264\npump,-33.4505,-70.6495,0.35\nwell,-33.451,-70.651,0.02\n";

    private const string Kml = """
        <?xml version="1.0" encoding="UTF-8"?>
        <kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Site</name><Folder>
        <Placemark><name>Mühle</name><ExtendedData><Data name="activity"><value>0.264</value></Data></ExtendedData>
        <Point><coordinates>-70.65,-33.45,520</coordinates></Point></Placemark><Placemark><name><![CDATA[pump]]></name>
        <ExtendedData><SchemaData><SimpleData name="Activity">35%</SimpleData></SchemaData></ExtendedData>
        <Point><coordinates>
          -70.6495, -33.4505
        </coordinates></Point></Placemark>
        <Placemark><name>Fence</name><LineString><coordinates>0,0 1,1</coordinates></LineString></Placemark>
        <Placemark><name>A label</name><ExtendedData><Data name="id"><value>well</value></Data>
        <Data name="activity"><value>0.02</value></Data></ExtendedData>
        <MultiGeometry><Point><coordinates>-70.651,-33.451</coordinates></Point></MultiGeometry></Placemark>
        </Folder></Document></kml>
        """;

    private static readonly Dictionary<string, string> MeterForms = new()
    {
        ["tabs"] = Clean.Replace(',', '\t'),
        ["tabs for alignment"] = Clean.Replace("Mühle,", "Mühle\t\t").Replace(',', '\t'),
        ["spaces"] = Clean.Replace(",", "   "),
        ["bars"] = "| id | x_m | y_m | activity |\n|---|---|---|---|\n" + string.Concat(
            Rows.Select(row => $"| {row.Replace(",", " | ")} |\n")),
        ["semicolons"] = Clean.Replace(',', ';'),
        ["semicolons and decimal commas"] = Clean.Replace(',', ';').Replace('.', ','),
        ["tabs and decimal commas"] = Clean.Replace(',', '\t').Replace('.', ','),
        ["spaces and decimal commas"] = Clean.Replace(',', ' ').Replace('.', ','),
        ["quoted decimal commas"] = "\"" + Clean.TrimEnd().Replace(",", "\",\"").Replace("\n", "\"\n\"").Replace('.', ',') + "\"",
        ["thousands points"] = Clean.Replace(',', ';').Replace('.', ',').Replace("-1", "-1."),
        ["thousands commas"] = Clean.Replace(',', '\t').Replace("-1", "-1,"),
        ["thousands spaces"] = Clean.Replace(',', ';').Replace('.', ',').Replace("-1", "-1\u202f"),
        ["thousands apostrophes"] = Clean.Replace("-1", "-1’"),
        ["Windows line ends"] = Clean.Replace("\n", "\r\n") + "\x1a",
        ["old Mac line ends"] = Clean.Replace('\n', '\r'),
        ["no last line end"] = Clean.TrimEnd(),
        ["Excel's separator line"] = "sep=;\n" + Clean.Replace(',', ';'),
        ["title rows"] = "[Survey] x and y of the nodes, \"final\"\nExported,2026-03-01\n\n,Position,,Radio\n" + Clean,
        ["a Markdown fence"] = $"```csv\n{Clean}```\n",
        ["a remark in an unnamed column"] = Clean.Replace("\n", ",\n").Replace("0.35,", "0.35,moved in May"),
        ["empty rows"] = "\n" + Clean.Replace("\n", "\n\n,,,\n"),
        ["comments"] = "# made by a script\n# " + Clean.Replace(',', ' ').Replace("pump", "# old 1 2 0.5\npump"),
        ["joined files"] = Clean.Replace("well", "\ufeffid,x_m,y_m,activity\nwell"),
        ["a totals row"] = Clean + "Total,-3546.25,24.625,0.634\n",
        ["a units row"] = "id,x,y,activity\n,km,m,%\nMühle,-1.2105,33.125,26.4\npump,-1.18,-20.5,35\nwell,-1.15575,12,2\n",
        ["other names, order and extra columns"] = "Notes,Duty cycle,Northing (m),Device ID,Name,Easting [m],\n" +
            "\"two\nlines, quoted\",0.264,33.125,Mühle,a,-1210.5,\n5\" " +
            "pipe,0.35,-20.5,pump,b,-1180,\n,0.02,12,well,c,-1155.75,\n",
        ["spaced names with units"] = Clean.Replace("id,x_m,y_m", "Node ID,X (m),Y (m)").Replace(",", "  "),
        ["per cent signs"] = Clean.Replace("0.264", "26.4%").Replace("0.35", "35 %").Replace("0.02", "2%"),
        ["per cent in the name"] =
            Clean.Replace("activity", "Activity (%)").Replace("0.264", "26.4").Replace("0.35", "35").Replace("0.02", "2"),
        ["bare percentages"] = Clean.Replace("0.264", "26.4").Replace("0.35", "35").Replace("0.02", "2"),
        ["other minus signs"] = Clean.Replace("-1210.5", "\u22121210.5").Replace("-1180", "(1180)").Replace("-20.5", "20.5-"),
        ["exponents, units and full-width digits"] =
            Clean.Replace("-1180", "-1.18E+03").Replace("33.125", "33.125 m").Replace(",12,", ",１２,"),
        ["no header"] = string.Join('\n', Rows),
        ["scenario JSON with comments"] = $"// site\n{{\"devices\": [{string.Concat(Rows.Select(JsonDevice))}],}}",
        ["a bare JSON list"] = $"[{string.Concat(Rows.Select(JsonDevice)).TrimEnd(',')}]",
    };

    private static readonly Dictionary<string, string> DegreeForms = new()
    {
        ["longitude first"] =
            "Lng;Lat;Name;Aktivität\n-70,65;-33,45;Mühle;0,264\n-70,6495;-33,4505;pump;0,35\n-70,651;-33,451;well;0,02",
        ["hemisphere letters"] = CleanDegrees.Replace("-33.45,", "33.45° S,").Replace("-70.6495", "W70.6495"),
        ["minutes and seconds"] = CleanDegrees.Replace("-33.45,", "33°27'00\"S,").Replace("-70.65,", "70° 39.0' W,"),
        ["KML"] = Kml,
        ["GeoJSON"] = """
            {"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:OGC:1.3:CRS84"}},
            "features": [
            {"type": "Feature", "id": 0, "properties": {"name": "Mühle", "activity": 0.264, "tags": {"a": 1}},
             "geometry": {"type": "Point", "coordinates": [-70.65, -33.45, 520]}},
            {"type": "Feature", "id": "pump", "properties": {"id": null, "activity_pct": 35},
             "geometry": {"type": "MultiPoint", "coordinates": [[-70.6495, -33.4505]]}},
            {"type": "Feature", "properties": null, "geometry": {"type": "Polygon", "coordinates": []}},
            {"type": "Feature", "properties": {"DevEUI": "well", "activity": "0.02"},
             "geometry": {"type": "Point", "coordinates": [-70.651, -33.451]}}]}
            """,
    };

    private readonly ScratchFolder _folder = new();

    public static TheoryData<string> FormsInMeters => [.. MeterForms.Keys];

    public static TheoryData<string> FormsInDegrees => [.. DegreeForms.Keys];

    private static string[] Rows => Clean.Split('\n')[1..^1];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(FormsInMeters))]
    public void A_field_in_metres_gives_the_clean_files_plan(string form) =>
        Assert.Equal(Plan(Clean), Plan(MeterForms[form]));

    [Theory]
    [MemberData(nameof(FormsInDegrees))]
    public void A_field_in_degrees_gives_the_clean_files_plan(string form) =>
        Assert.Equal(Plan(CleanDegrees), Plan(DegreeForms[form]));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Each_encoding_gives_the_clean_files_plan(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] Saved(string text) => [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];

        Assert.Equal(Plan(Clean), Plan(Saved(Clean)));
        Assert.Equal(Plan(Clean), Plan(Saved(MeterForms["a bare JSON list"])));
        Assert.Equal(Plan(CleanDegrees), Plan(Saved(Kml.Replace("UTF-8", name))));
    }

    [Fact]
    public void A_guessed_code_page_is_announced_and_the_user_can_name_the_right_one()
    {
        string text = Clean.Replace("Mühle", "Насос");
        byte[] saved = CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes(text);

        Assert.Matches("line 2: .*--encoding", UavSim.Run("plan", _folder.Write("legacy.csv", saved)).Error);
        Assert.Equal(Plan(text), Plan(saved, "--encoding", "windows-1251"));
    }

    [Fact]
    public void One_legacy_byte_does_not_spoil_the_UTF8_around_it() =>
        Assert.Equal(Plan(Clean.Replace("well", "café")), Plan(
            [.. Encoding.UTF8.GetBytes(Clean.Split("well")[0]), .. Encoding.Latin1.GetBytes("café" + Clean.Split("well")[1])]));

    [Fact]
    public void A_KMZ_gives_the_plan_of_the_KML_inside()
    {
        using var zipped = new MemoryStream();
        using (var archive = new ZipArchive(zipped, ZipArchiveMode.Create))
        using (Stream entry = archive.CreateEntry("doc.kml").Open())
        {
            entry.Write(Encoding.UTF8.GetBytes(Kml));
        }

        Assert.Equal(Plan(CleanDegrees), Plan(zipped.ToArray()));
    }

    [Fact]
    public void The_user_can_name_columns_that_are_not_known() => Assert.Equal(
        Plan(CleanDegrees),
        Plan(CleanDegrees.Replace("id,latitude,longitude", "Устройство,Y,X"),
            "--column", "id=Устройство", "--column", "lat=Y", "--column", "lon=X"));

    [Fact]
    public void The_user_can_set_the_files_ids_and_activities_aside() => Assert.Equal(
        Plan("x,y,activity\n0,0,0.1\n9,9,0.1"),
        Plan("name,x,y,activity\npin,0,0,high\npin,9,9,low", "--column", "id=", "--column", "activity=", "--activity", "10%"));

    [Theory]
    [InlineData("comma", 1234)]
    [InlineData("point", 1.234)]
    public void The_user_can_say_which_mark_is_the_decimal_one(string mark, double eastMeters) => Assert.Equal(
        eastMeters,
        (double)UavSim.Run("plan", _folder.Write("one.csv", "x;y\n1.234;0"), "--decimal", mark, "--json").Json["x_m"]!, 1e-9);

    [Theory]
    [InlineData("no header", "id, x, y, activity")]
    [InlineData("bare percentages", "percentages")]
    [InlineData("a totals row", "line 5")]
    public void What_had_to_be_assumed_is_said(string form, string words) =>
        Assert.Contains(words, UavSim.Run("plan", _folder.Write("field", MeterForms[form])).Error);

    [Theory]
    [InlineData("id,x,y\n1,0,0\n20,5,5", "[1,20]")]
    [InlineData("id,x,y\n1.0,0,0\n20.0,5,5", "[1.0,20.0]")]
    [InlineData("id,x,y\n007,0,0\n8,5,5", """["007","8"]""")]
    [InlineData("id,x,y\n#1,0,0\n#2,5,5", """["#1","#2"]""")]
    [InlineData("id,x,y\nsum,0,0\n\"a,\"\"b\"\"\",5,5", """["sum","a,\u0022b\u0022"]""")]
    [InlineData("DevEUI,x,y\n7000000000000001,0,0\n7000000000000002,5,5", """["7000000000000001","7000000000000002"]""")]
    [InlineData(
        "DevEUI,x,y\n00-80-e1-15-00-0a-9b-3c,0,0\n1234567890E12345,5,5", """["00-80-e1-15-00-0a-9b-3c","1234567890E12345"]""")]
    [InlineData("x,y\n0,0\n5,5", "[1,2]")]
    [InlineData("""[{"id":18446744073709551617,"x":0,"y":0},{"id":"2","x":5,"y":5}]""", """[18446744073709551617,"2"]""")]
    public void Ids_come_back_as_they_were_given(string text, string ids)
    {
        JsonArray devices = JsonNode.Parse(Plan(text))!["devices"]!.AsArray();

        Assert.Equal(ids, $"[{string.Join(',', devices.Select(device => device!["id"]!.ToJsonString()))}]");
    }

    [Fact]
    public void The_clean_file_is_read_as_it_is_written() => Assert.Equal(
        [new("Mühle", -1210.5, 33.125, 0.264), new("pump", -1180, -20.5, 0.35), new Device("well", -1155.75, 12, 0.02)],
        FieldFile.Load(new FieldRequest(_folder.Write("clean.csv", Clean)), Assert.Fail).Devices);

    private static string JsonDevice(string row)
    {
        string[] cells = row.Split(',');
        return $$"""{"id": "{{cells[0]}}", "y_m": {{cells[2]}}, "x_m": {{cells[1]}}, "activity": {{cells[3]}}, "floor": 2},""";
    }

    private string Plan(string text, params string[] options) => Plan(Encoding.UTF8.GetBytes(text), options);

    private string Plan(byte[] content, params string[] options)
    {
        var run = UavSim.Run(["plan", _folder.Write("field", content), "--json", "--set", "noise_dbm=-60", .. options]);
        Assert.True(run.Status == 0, run.Error + run.Output);
        JsonObject plan = run.Json;
        plan.Remove("solve_ms");
        return plan.ToJsonString();
    }
}
