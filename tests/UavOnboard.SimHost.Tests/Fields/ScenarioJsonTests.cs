using UavOnboard.Planning;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Fields.Formats;

namespace UavOnboard.SimHost.Tests.Fields;

public sealed class ScenarioJsonTests
{
    private static readonly FieldRequest Fixture =
        new(Repository.File("tests/UavOnboard.SimHost.Tests/Fields/Fixtures/scenario-v1.json"));

    [Fact]
    public void Version_1_is_read_as_it_always_was()
    {
        Scenario scenario = FieldFile.Load(Fixture, Assert.Fail);

        var expected = new PlanParameters
        {
            Environment = Surroundings.Highrise,
            CarrierGigahertz = 0.868,
            PathLossExponent = 2.2,
            NoiseDbm = -91,
            SinrDb = -12,
            PowerMinMilliwatts = 0.5,
            PowerMaxMilliwatts = 25,
            HeightMinMeters = 30,
            HeightMaxMeters = 110,
            BeamMinDegrees = 15,
            BeamMaxDegrees = 150,
            EdgeMarginMeters = 3,
            PointingMarginDegrees = 4,
            FixedBeamsDegrees = [45, 90],
            FixedBeamCount = 2,
        };
        Assert.Equivalent(expected, scenario.Parameters, strict: true);
        Assert.Equal(("Every key", new GeoPoint(-33.45, -70.65)), (scenario.Name, scenario.Home!.Value));
        Assert.Equal([new("7", -12.5, 30, 0.1) { IdIsNumber = true }, new Device("007", 8, -4.25, 1)], scenario.Devices);
    }

    [Fact]
    public void A_written_scenario_is_read_back_the_same_under_any_preset()
    {
        using var folder = new ScratchFolder();
        Scenario first = FieldFile.Load(Fixture, Assert.Fail);

        string path = folder.Write(first.Name, ScenarioJson.Write(first).ToJsonString());

        Assert.Equivalent(first, FieldFile.Load(new FieldRequest(path) { Preset = "paper" }, Assert.Fail), strict: true);
    }

    [Fact]
    public void The_command_line_overrides_the_file_and_the_file_overrides_the_preset()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("s.json",
            """{"sinr_db": -9, "height_max_m": 70, "devices": [{"x": 0, "y": 0, "activity": 0.5}, {"x": 1, "y": 0}]}""");

        Scenario scenario =
            FieldFile.Load(new(path) { Preset = "paper", Overrides = [new("sinr_db", "-3")], Activity = 0.1 }, _ => { });

        Assert.Equal(
            (-3, 70, -52), (scenario.Parameters.SinrDb, scenario.Parameters.HeightMaxMeters, scenario.Parameters.NoiseDbm));
        Assert.Equal([0.5, 0.1], scenario.Devices.Select(device => device.Activity));
    }
}
