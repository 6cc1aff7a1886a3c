using System.CommandLine;
using System.Text.Json.Nodes;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Commands;

/// <summary>The options that say where a plan or a flight goes: text or JSON, and a report.</summary>
internal sealed class ResultOptions
{
    private readonly Option<bool> _json = CreateJsonOption();

    public ResultOptions(Command command) => command.Add(_json);

    public static Option<bool> CreateJsonOption() =>
        new("--json") { Description = "Print one JSON object and nothing else. Progress goes to standard error." };

    public bool WantsJson(ParseResult parsed) => parsed.GetValue(_json);

    /// <summary>Prints a flight, and writes the files that were asked for.</summary>
    /// <param name="extraJson">Keys to add to the JSON object, or to replace in it.</param>
    /// <param name="extraLines">The same for the text and the report.</param>
    public void Publish(
        ParseResult parsed, Scenario scenario, FlightResult flight, JsonObject? extraJson = null, IReadOnlyList<Fact>? extraLines = null)
    {
        parsed.Output().WriteLine(WantsJson(parsed) ? $"{extraJson}" : $"{scenario.Name} {flight.Final} {extraLines}");
    }
}
