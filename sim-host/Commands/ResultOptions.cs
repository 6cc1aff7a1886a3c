using System.CommandLine;
using System.Text.Json.Nodes;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Output;
using UavOnboard.SimHost.Planning;
using UavOnboard.SimHost.Reports;

namespace UavOnboard.SimHost.Commands;

/// <summary>The options that say where a plan or a flight goes: text or JSON, and a report.</summary>
internal sealed class ResultOptions
{
    private readonly Option<bool> _json = CreateJsonOption();

    private readonly OutputFileOption _report =
        new("--report", "FILE.html", "Write a page with maps and plots, which works offline.");

    private readonly NumberOption<double> _capacity =
        new("--battery-mah", "MAH", "A device's battery capacity.", 0.001, 1e7, Battery.Default.MilliampHours);

    private readonly NumberOption<double> _voltage =
        new("--battery-volts", "V", "A device's battery voltage.", 0.1, 1000, Battery.Default.Volts);

    public ResultOptions(Command command)
    {
        foreach (Option option in (Option[])[_json, _report, _capacity, _voltage])
        {
            command.Add(option);
        }
    }

    public static Option<bool> CreateJsonOption() =>
        new("--json") { Description = "Print one JSON object and nothing else. Progress goes to standard error." };

    public bool WantsJson(ParseResult parsed) => parsed.GetValue(_json);

    public Battery BatteryOf(ParseResult parsed) => new(parsed.GetValue(_capacity), parsed.GetValue(_voltage));

    /// <param name="extraJson">Keys to add to the JSON object, or to replace in it.</param>
    /// <param name="extraLines">Lines to add to the text and the report.</param>
    public void Publish(
        ParseResult parsed, Scenario scenario, FlightResult flight,
        JsonObject? extraJson = null, IReadOnlyList<Fact>? extraLines = null) =>
        Publish(parsed, Results.OfFlight(scenario, BatteryOf(parsed), flight, extraJson ?? [], extraLines ?? []));

    public void Publish(ParseResult parsed, Scenario scenario, Infeasibility why) =>
        Publish(parsed, Results.OfInfeasible(scenario, BatteryOf(parsed), why));

    /// <summary>Prints the result first, so that a full disk cannot lose it, and then writes the report.</summary>
    public void Publish(ParseResult parsed, Result result)
    {
        if (WantsJson(parsed))
        {
            JsonOutput.Print(parsed.Output(), result.ToJson());
        }
        else
        {
            TextOutput.Print(parsed.Output(), result);
        }

        _report.Write(parsed, () => ReportPage.Render(result));
    }
}
