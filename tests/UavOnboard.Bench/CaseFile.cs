using System.Text.Json;
using System.Text.Json.Nodes;
using UavOnboard.SimHost;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Fields.Formats;

namespace UavOnboard.Bench;

/// <summary>A field, and its least worst energy where that is known.</summary>
internal sealed record Case(Scenario Scenario, double? OptimumMilliwatts = null);

/// <summary>
/// Reads one case a line: <c>{"name", "scenario", "optimum": {"worst_energy_mw"}}</c>. Only the scenario is needed.
/// </summary>
internal static class CaseFile
{
    public static List<Case> Read(string path)
    {
        List<Case> cases = [];
        foreach ((int index, string line) in File.ReadLines(path).Index().Where(line => !string.IsNullOrWhiteSpace(line.Item)))
        {
            try
            {
                cases.Add(Parse(JsonNode.Parse(line), $"line {index + 1}"));
            }
            catch (Exception fault)
                when (fault is JsonException or InvalidOperationException or ArgumentException or UserException)
            {
                throw new UserException($"{path}: the case on line {index + 1} cannot be read: {fault.Message}", fault);
            }
        }

        return cases;
    }

    private static Case Parse(JsonNode? line, string place)
    {
        using var json = new JsonSource((line?["scenario"] ?? throw new UserException("it has no scenario.")).ToJsonString());
        var draft = new FieldDraft(new FieldRequest(place));
        ScenarioJson.Read(json, draft);
        Scenario scenario = ScenarioBuilder.Build(draft) with { Name = line["name"]?.ToString() ?? place };
        ScenarioKeys.CheckTogether(scenario.Parameters);
        return new Case(scenario, line["optimum"]?["worst_energy_mw"]?.GetValue<double>());
    }
}
