using System.CommandLine;
using System.Text.Json.Nodes;
using UavOnboard.Planning;
using UavOnboard.SimHost.Commands;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Output;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Studies;

/// <summary><c>uav-sim study</c>.</summary>
internal sealed class StudyCommand
{
    private const string EveryStudy = "all";
    private const string ListOfStudies = "list";

    private readonly Argument<string> _name = new("NAME")
    {
        Description = $"One of {StudyCatalog.Names}; or {EveryStudy}; or {ListOfStudies}.",
        DefaultValueFactory = _ => ListOfStudies,
    };

    private readonly Option<string> _folder = new("--out")
    {
        HelpName = "FOLDER",
        Description = "Where NAME.csv and the plots NAME.*.svg go. Files of an earlier run are replaced.",
        DefaultValueFactory = _ => "study-results",
    };

    private readonly NumberOption<int> _fields =
        new("--fields", "N", "Seeded fields at each point, in place of the study's own number.", 1, 5000);

    private readonly ChoiceOption _method = new(
        "--method", "The method of the studies that do not compare methods.",
        [PlanMethods.Default, "algorithm1", Setup.PrintedHeightOnly], PlanMethods.Default);

    private readonly PairsOption _set = PairsOption.CreateSet();
    private readonly Option<bool> _json = ResultOptions.CreateJsonOption();
    private readonly BatchOptions _batch;

    private StudyCommand(Command command)
    {
        command.Add(_name);
        foreach (Option option in (Option[])[_folder, _fields, _method, _set, _json])
        {
            command.Add(option);
        }

        _batch = new BatchOptions(command);
    }

    public static Command Create()
    {
        var command = new Command("study", "Rerun the paper's experiments, and write their tables and plots.");
        command.SetAction(new StudyCommand(command).Run);
        return command.WithExamples(
            "uav-sim study list", "uav-sim study all --out results", "uav-sim study radius --fields 1000 --set noise_dbm=-55");
    }

    private static Study[] Choose(string name) => name == EveryStudy
        ? [.. StudyCatalog.All]
        : [StudyCatalog.All.FirstOrDefault(study => study.Name == name) ?? throw new UserException(
            $"There is no study '{SafeText.Shorten(name)}'. Choose {EveryStudy}, or one of {StudyCatalog.Names}.")];

    private static string CsvPath(string folder, Study study) => Path.Combine(folder, $"{study.Name}.csv");

    private static string PlotPath(string folder, Study study, Measure measure) =>
        Path.Combine(folder, $"{study.Name}.{measure.Name}.svg");

    private static IEnumerable<string> Paths(string folder, Study study) =>
        study.Measures.Select(measure => PlotPath(folder, study, measure)).Prepend(CsvPath(folder, study));

    /// <summary>Before the work, so that minutes of it are not lost to a folder that cannot be written.</summary>
    private static void PrepareFolder(string folder, Study[] studies)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UserException($"Cannot make the folder '{folder}' of --out: {fault.Message}", fault);
        }

        foreach (string path in studies.SelectMany(study => Paths(folder, study)))
        {
            OutputFile.CheckWritable(path);
        }
    }

    private static void Save(StudyResult result, string folder)
    {
        OutputFile.Write(CsvPath(folder, result.Study), result.ToCsv());
        foreach (Measure measure in result.Study.Measures)
        {
            OutputFile.Write(PlotPath(folder, result.Study, measure), result.ToSvg(measure));
        }
    }

    private static JsonObject Describe(Study study, int fields) =>
        new() { ["name"] = study.Name, ["title"] = study.Title, ["fields"] = fields };

    private int Run(ParseResult parsed)
    {
        string name = parsed.GetRequiredValue(_name).ToLowerInvariant();
        if (name == ListOfStudies)
        {
            List(parsed);
        }
        else
        {
            RunStudies(parsed, Choose(name));
        }

        return ExitStatus.Done;
    }

    private void List(ParseResult parsed)
    {
        if (parsed.GetValue(_json))
        {
            JsonArray studies = [.. StudyCatalog.All.Select(study => Describe(study, study.Fields))];
            JsonOutput.Print(parsed.Output(), new JsonObject { ["studies"] = studies });
            return;
        }

        int width = StudyCatalog.All.Max(study => study.Name.Length);
        foreach ((string name, string title) in StudyCatalog.All.Select(study => (study.Name, study.Title))
            .Append((EveryStudy, "All of these")))
        {
            parsed.Output().WriteLine($"{name.PadRight(width)}  {title}");
        }
    }

    private void RunStudies(ParseResult parsed, Study[] studies)
    {
        int? fields = parsed.GetResult(_fields) is null ? null : parsed.GetValue(_fields);
        var options =
            new StudyOptions(ReadParameters(parsed, studies), _batch.Seed(parsed), fields, parsed.GetRequiredValue(_method));
        string folder = parsed.GetRequiredValue(_folder);
        PrepareFolder(folder, studies);

        var runner = new StudyRunner(options, _batch.Work(parsed));
        TextWriter text = parsed.GetValue(_json) ? TextWriter.Null : parsed.Output();
        JsonArray results = [];
        foreach (Study study in studies)
        {
            StudyResult result = runner.Run(study);
            Save(result, folder);
            result.Print(text);
            text.WriteLine();
            text.WriteLine($"Wrote {SafeText.ForTerminal(string.Join(", ", Paths(folder, study)))}");
            text.WriteLine();

            JsonObject json = Describe(study, result.Fields);
            json["files"] = new JsonArray([.. Paths(folder, study).Select(JsonNode (path) => path)]);
            json["rows"] = result.ToJson();
            results.Add(json);
        }

        if (parsed.GetValue(_json))
        {
            JsonOutput.Print(parsed.Output(), new JsonObject
            {
                ["status"] = "ok",
                ["seed"] = options.Seed,
                ["method"] = options.Method,
                ["parameters"] = ScenarioKeys.ToJson(options.Parameters),
                ["studies"] = results,
            });
        }
    }

    private PlanParameters ReadParameters(ParseResult parsed, Study[] studies)
    {
        PlanParameters parameters = Presets.Paper();
        foreach ((string key, string value) in _set.Pairs(parsed))
        {
            ScenarioKeys.Set(parameters, key, value);
            if (studies.FirstOrDefault(study => study.Sweep.Key == key) is Study sweeping)
            {
                parsed.Note($"the study {sweeping.Name} varies {key} itself, so --set does not change it there.");
            }
        }

        ScenarioKeys.CheckTogether(parameters);
        return parameters;
    }
}
