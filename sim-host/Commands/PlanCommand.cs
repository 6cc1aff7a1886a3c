using System.CommandLine;
using UavOnboard.Planning;
using UavOnboard.SimHost.Certification;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Output;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Commands;

/// <summary><c>uav-sim plan</c>.</summary>
internal sealed class PlanCommand
{
    private readonly ChoiceOption _method = new(
        "--method", "gp is what flies. The others are the paper's method and its baselines.",
        [.. PlanMethods.Names], PlanMethods.Default);

    private readonly Option<bool> _certify =
        new("--certify") { Description = "Prove a lower bound on the worst energy, and give the plan's gap to it." };

    private readonly NumberOption<int> _seed =
        new("--seed", "N", "The seed of a method that draws random numbers.", 0, int.MaxValue, 1);

    private readonly OutputFileOption _csv = new("--csv", "FILE", "Write each device's power and battery life as a table.");

    private readonly OutputFileOption _geoJson =
        new("--geojson", "FILE", "Write the devices, the hover point and the beam's footprint for a map.");

    private readonly FieldOptions _field;
    private readonly ResultOptions _results;

    private PlanCommand(Command command)
    {
        command.Add(_method);
        command.Add(_certify);
        command.Add(_seed);
        _field = new FieldOptions(command);
        _results = new ResultOptions(command);
        command.Add(_csv);
        command.Add(_geoJson);
    }

    public static Command Create()
    {
        var command = new Command("plan", "Plan the hover point, the beam and every device's power, without flying.");
        command.SetAction(new PlanCommand(command).Run);
        return command.WithExamples(
            "uav-sim plan docs/examples/orchard.csv --report plan.html",
            "uav-sim plan docs/examples/courtyard.json --certify --json",
            "uav-sim plan docs/examples/orchard.csv --beams 90,120,150 --csv powers.csv --geojson plan.geojson");
    }

    private int Run(ParseResult parsed)
    {
        Scenario scenario = _field.Load(parsed);
        if (parsed.GetValue(_geoJson) is not null && scenario.Home is null)
        {
            throw new UserException(
                "--geojson needs to know where the field is. Give --home LAT,LON, the origin of x_m and y_m.");
        }

        PlanOutcome outcome = PlanMethods.Solve(scenario, parsed.GetRequiredValue(_method), parsed.GetValue(_seed));
        if (outcome.Deployment is null && Diagnosis.Of(scenario) is Infeasibility why)
        {
            _results.Publish(parsed, scenario, why);
            NoteMissingExports(parsed);
            return ExitStatus.Infeasible;
        }

        HoverPlan? missed = outcome is { Deployment: null, Method: PlanMethods.Default }
            ? OnboardPlanner.SecondOpinion(scenario).Best
            : null;
        if (missed is not null)
        {
            parsed.Note(
                "the onboard search found no plan, so in flight some nodes would be told to wait. " +
                "This plan starts from a point found by branch and bound.");
            outcome = PlanMethods.Judge(scenario, $"{outcome.Method}+bound", () => OnboardPlanner.SolveFrom(scenario, missed));
        }

        Certificate? certificate = parsed.GetValue(_certify) ? Certifier.Certify(scenario) : null;
        Result result = Results.OfPlan(scenario, _results.BatteryOf(parsed), outcome, certificate);
        _results.Publish(parsed, result);
        if (result.Service is null)
        {
            NoteMissingExports(parsed);
            return ExitStatus.Failed;
        }

        _csv.Write(parsed, () => Exports.Csv(result));
        _geoJson.Write(parsed, () => Exports.GeoJson(result, scenario.Home!.Value));
        return ExitStatus.Done;
    }

    /// <summary>A file from an earlier run must not pass for this run's plan.</summary>
    private void NoteMissingExports(ParseResult parsed)
    {
        foreach (string path in new[] { parsed.GetValue(_csv), parsed.GetValue(_geoJson) }.OfType<string>())
        {
            parsed.Note($"there is no plan, so {path} was not written.");
        }
    }
}
