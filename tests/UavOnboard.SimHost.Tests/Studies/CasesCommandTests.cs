using System.Text.Json.Nodes;
using UavOnboard.SimHost.Certification;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Planning;
using UavOnboard.SimHost.Tests.Certification;

namespace UavOnboard.SimHost.Tests.Studies;

public class CasesCommandTests
{
    [Fact]
    public void A_written_case_reads_back_and_has_its_energy_at_its_optimum()
    {
        using var folder = new ScratchFolder();

        JsonObject summary =
            UavSim.Run("cases", "--count", "9", "--seed", "1", "--out", folder.PathOf("cases.jsonl"), "--json").Json;

        JsonNode[] cases = [.. File.ReadLines(folder.PathOf("cases.jsonl")).Select(line => JsonNode.Parse(line)!)];
        JsonNode[] feasible = [.. cases.Where(one => (bool)one["optimum"]!["feasible"]!)];
        Assert.Equal((9, 9, feasible.Length), (cases.Length, (int)summary["cases"]!, (int)summary["feasible"]!));
        Assert.NotEmpty(feasible);
        Assert.All(feasible, one =>
        {
            double Optimum(string key) => (double)one["optimum"]![key]!;
            Scenario field =
                FieldFile.Load(new FieldRequest(folder.Write("case.json", one["scenario"]!.ToJsonString())), _ => { });
            double energy = new ExactModel(field).EnergyAt(Optimum("x_m"), Optimum("y_m"), Optimum("height_m"));
            Assert.Equal(energy, Optimum("worst_energy_mw"), energy * 1e-9);
            Assert.InRange(Optimum("lower_bound_mw"), energy / 1.00151, energy);
        });
    }

    [Fact]
    public void Generated_fields_are_valid_scenarios_of_every_size_and_repeat_with_their_seed()
    {
        Scenario[] fields = [.. Enumerable.Range(0, 1000).Select(index => FieldGenerator.Generate(1, index))];

        Assert.All(fields, field =>
        {
            ScenarioKeys.CheckTogether(field.Parameters);
            Assert.All(ScenarioKeys.Numbers, key => Assert.InRange(key.Place(field.Parameters), key.Least, key.Most));
            Assert.All(field.Devices, device => Assert.InRange(device.Activity, 0.001, 1));
        });
        Assert.Equal(1, fields.Min(field => field.Devices.Count));
        Assert.InRange(fields.Max(field => field.Devices.Count), 120, 128);
        Assert.Equal(fields[500].Devices, FieldGenerator.Generate(1, 500).Devices);
        Assert.NotEqual(fields[500].Devices, FieldGenerator.Generate(2, 500).Devices);
    }
}
