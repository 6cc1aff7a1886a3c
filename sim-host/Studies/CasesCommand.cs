using System.CommandLine;
using System.Text.Json.Nodes;
using UavOnboard.Planning;
using UavOnboard.SimHost.Certification;
using UavOnboard.SimHost.Commands;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Fields.Formats;
using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Studies;

/// <summary><c>uav-sim cases</c>: fields with a proved optimum, to test a planner on.</summary>
internal static class CasesCommand
{
    private const double Tolerance = 0.0015;

    public static Command Create()
    {
        var command = new Command("cases", "Generate varied fields, each with its proved optimum, to test a planner on.");
        var file = new OutputFileOption("--out", "FILE.jsonl", "The file to write, one case a line.") { Required = true };
        var count = new NumberOption<int>("--count", "N", "How many fields.", 1, 50_000, 100);
        Option<bool> json = ResultOptions.CreateJsonOption();
        command.Add(file);
        command.Add(count);
        command.Add(json);
        var batch = new BatchOptions(command);
        command.SetAction(parsed =>
        {
            int seed = batch.Seed(parsed);
            int[] indices = [.. Enumerable.Range(0, parsed.GetValue(count))];
            (Scenario Field, Certificate Proof)[] drawn = batch.Work(parsed).Map("cases", indices, index =>
            {
                Scenario field = FieldGenerator.Generate(seed, index);
                return (field, Certifier.Certify(field, Tolerance));
            });
            Write(parsed, parsed.GetRequiredValue(file), drawn, parsed.GetValue(json));
            return ExitStatus.Done;
        });
        return command.WithExamples("uav-sim cases --count 1000 --seed 2 --out cases.jsonl");
    }

    private static void Write(ParseResult parsed, string path, (Scenario Field, Certificate Proof)[] drawn, bool asJson)
    {
        // A field with neither a plan nor a proof that none exists could only mislead a test.
        (Scenario Field, Certificate Proof)[] cases =
            [.. drawn.Where(one => one.Proof is not { Status: CertificateStatus.Stopped, Best: null })];
        OutputFile.Write(path, string.Concat(cases.Select(one => ToJson(one.Field, one.Proof).ToJsonString() + "\n")));

        int feasible = cases.Count(one => one.Proof.Best is not null);
        int undecided = drawn.Length - cases.Length;
        double gap = cases.Max(one => (one.Proof.Best?.WorstEnergyMilliwatts / one.Proof.LowerBoundMilliwatts) - 1) ?? 0;
        if (asJson)
        {
            JsonOutput.Print(parsed.Output(), new JsonObject
            {
                ["status"] = "ok",
                ["cases"] = cases.Length,
                ["feasible"] = feasible,
                ["undecided"] = undecided,
                ["largest_gap"] = gap,
            });
        }
        else
        {
            parsed.Output().WriteLine(
                $"Wrote {cases.Length} cases to {SafeText.ForTerminal(path)}: {feasible} feasible, "
                + $"each optimum proved to within {gap:P2}."
                + (undecided > 0 ? $" Left out {undecided} that the work limit left undecided." : ""));
        }
    }

    private static JsonObject ToJson(Scenario field, Certificate proof) => new()
    {
        ["name"] = field.Name,
        ["optimum"] = proof.Best is not HoverPlan best ? new JsonObject { ["feasible"] = false } : new JsonObject
        {
            ["feasible"] = true,
            ["worst_energy_mw"] = best.WorstEnergyMilliwatts,
            ["lower_bound_mw"] = proof.LowerBoundMilliwatts,
            ["x_m"] = best.EastMeters,
            ["y_m"] = best.NorthMeters,
            ["height_m"] = best.HeightMeters,
        },
        ["scenario"] = ScenarioJson.Write(field),
    };
}
