using System.Text.Json.Nodes;
using System.Xml.Linq;
using UavOnboard.SimHost.Commands;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Studies;

namespace UavOnboard.SimHost.Tests.Studies;

public sealed class StudyCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_list_names_every_study_and_the_manual_describes_each()
    {
        string list = UavSim.Run("study").Output;
        string manual = File.ReadAllText(Repository.File("docs/studies.md"));

        Assert.Equal(StudyCatalog.All.Count, UavSim.Run("study", "list", "--json").Json["studies"]!.AsArray().Count);
        Assert.All(StudyCatalog.All, study =>
        {
            Assert.Contains(study.Title, list, StringComparison.Ordinal);
            Assert.Contains($"`{study.Name}`", manual, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void The_files_depend_on_the_seed_and_not_on_the_cores()
    {
        string Files(string seed, string cores)
        {
            string folder = _folder.PathOf($"{seed}-{cores}");
            UavSim.Run("study", "environment", "--fields", "5", "--seed", seed, "--cores", cores, "--out", folder);
            return string.Concat(Directory.GetFiles(folder).Order().Select(File.ReadAllText));
        }

        string alone = Files("3", "1");

        Assert.Equal(alone, Files("3", "5"));
        Assert.NotEqual(alone, Files("4", "1"));
    }

    [Fact]
    public void Json_csv_and_plots_hold_the_same_study_and_progress_stays_out_of_the_way()
    {
        UavSim run = UavSim.Run("study", "radius", "--fields", "3", "--json", "--out", _folder.PathOf("new/folder"));

        JsonNode study = run.Json["studies"]![0]!;
        JsonArray rows = study["rows"]!.AsArray();
        string[] files = [.. study["files"]!.AsArray().Select(path => (string)path!)];
        string[] lines = File.ReadAllLines(files[0]);
        Assert.Equal("series,deployment,radius_m,fields,solved,worst_energy_mw,height_m,beam_deg", lines[0]);
        Assert.Equal(rows.Select(row => string.Join(',', row!.AsObject().Select(cell => cell.Value))), lines.Skip(1));
        Assert.All(
            files.Skip(1), plot => Assert.Contains("50 devices", XDocument.Load(plot).Root!.Value, StringComparison.Ordinal));
        Assert.Contains("100 %", run.Error, StringComparison.Ordinal);

        // The narrowest beam just covers a planned disc of 50 m from 50 / tan 5° = 572 m, less its empty rim.
        JsonNode widest = rows[^1]!;
        Assert.InRange((double)widest["height_m"]!, 545, 572);
        Assert.Equal(10, (double)widest["beam_deg"]!, 0.05);
    }

    [Fact]
    public void A_point_without_any_plan_has_no_figure_in_any_form()
    {
        string[] arguments = ["study", "environment", "--fields", "1", "--set", "sinr_db=10", "--out", _folder.PathOf("out")];

        JsonNode row = UavSim.Run([.. arguments, "--json"]).Json["studies"]![0]!["rows"]![0]!;
        UavSim text = UavSim.Run(arguments);

        Assert.Equal((0, null), ((int)row["solved"]!, row["worst_energy_mw"]));
        Assert.Equal(ExitStatus.Done, text.Status);
        Assert.All(
            Directory.GetFiles(_folder.PathOf("out")).Select(File.ReadAllText).Append(text.Output),
            written => Assert.DoesNotContain("NaN", written, StringComparison.Ordinal));
    }

    [Fact]
    public void Every_study_runs_and_no_method_beats_the_proved_optimum()
    {
        var runner =
            new StudyRunner(new StudyOptions(Presets.Paper(), 1, 1, "gp"), new ParallelWork(1, TextWriter.Null, redraws: false));

        StudyResult[] results = [.. StudyCatalog.All.Select(study => runner.Run(study with
        {
            Sweep = study.Sweep with { Values = study.Sweep.Values[..2] },
            Curves =
                [.. study.Curves.Select(curve => curve with { Setup = curve.Setup with { Devices = 5, RadiusMeters = 40 } })],
        }))];

        Assert.All(results, result => Assert.All(
            result.Study.Measures, measure =>
                Assert.Contains(measure.Title, XDocument.Parse(result.ToSvg(measure)).Root!.Value, StringComparison.Ordinal)));
        StudyPoint[] solved = [.. results.Single(result => result.Study.Name == "devices").Points
            .Where(point => point is { Solved: > 0, X: 5, Curve.Setup.IsPlanned: false })];
        double optimum = solved.Single(point => point.Curve.Name == Setup.Optimum).Values[Measure.Energy];
        Assert.All(solved, point => Assert.InRange(point.Values[Measure.Energy], optimum / 1.0011, optimum * 3));
    }

    [Theory]
    [InlineData("no study 'radious'", "radious")]
    [InlineData("--fields must be", "radius", "--fields", "0")]
    [InlineData("--cores must be", "radius", "--cores", "many")]
    [InlineData("no key 'noise'", "radius", "--set", "noise=3")]
    [InlineData("height_min_m", "radius", "--set", "height_max_m=20")]
    public void Bad_input_is_refused_before_anything_is_written(string message, params string[] arguments)
    {
        UavSim.Run(["study", .. arguments, "--out", _folder.PathOf("out")]).AssertRefused(message);

        Assert.False(Directory.Exists(_folder.PathOf("out")));
    }

    [Fact]
    public void A_file_in_the_place_of_the_folder_is_refused() =>
        UavSim.Run("study", "all", "--out", _folder.Write("notes.txt", "mine")).AssertRefused("notes.txt", "--out");
}
