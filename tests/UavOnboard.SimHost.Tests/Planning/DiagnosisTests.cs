using UavOnboard.Planning;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Tests.Planning;

public sealed class DiagnosisTests
{
    private static readonly string Orchard = Repository.File("docs/examples/orchard.csv");

    [Theory]
    [InlineData("interference", "--set sinr_db=0")]
    [InlineData("interference", "--set sinr_db=0 --set height_max_m=41 --set power_max_mw=1")]
    [InlineData("power", "--set power_max_mw=2")]
    [InlineData("power", "--set noise_dbm=-40")]
    [InlineData("coverage", "--set beam_max_deg=60")]
    [InlineData("coverage", "--beams 20,40")]
    [InlineData("coverage", "--beams 30 --set beam_max_deg=40 --set power_max_mw=1 --set noise_dbm=-60")]
    [InlineData("coverage", "--set pointing_margin_deg=85")]
    public void Typing_the_advice_cures_the_field(string cause, string options)
    {
        string[] command = ["plan", Orchard, "--json", .. options.Split(' ')];

        var run = UavSim.Run(command);

        Assert.Equal((2, "infeasible", cause), (run.Status, (string)run.Json["status"]!, (string)run.Json["cause"]!));
        string[] advice = ((string)run.Json["message"]!).Split("To cure that, ")[1].TrimEnd('.').Split(", or ");
        string[] typed = [.. advice.Where(cure => !cure.Contains("multiply")).Select(cure => cure["give ".Length..])];
        Assert.NotEmpty(typed);
        Assert.All(typed, cure => Assert.Equal(0, UavSim.Run([.. command, .. cure.Split(' ')]).Status));
    }

    [Fact]
    public void A_start_from_branch_and_bound_serves_a_field_with_hardly_any_power_to_spare()
    {
        Scenario orchard = FieldFile.Load(new FieldRequest(Orchard) { Overrides = [new("power_max_mw", "1")] }, Assert.Fail);
        Scenario tight = Diagnosis.Of(orchard)!.Cures[0].ApplyTo(orchard);

        MethodResult result = OnboardPlanner.SolveFrom(tight, OnboardPlanner.SecondOpinion(tight).Best!);

        Assert.Null(new ExactModel(tight).Judge(result.Deployment!).Fault);
    }

    [Fact]
    public void The_figures_are_close_to_the_least_that_cure()
    {
        // Two devices 2,000 m apart, seen from midway: (1000 + 2) / tan(80° − 2°) = 212.98 m,
        // and 2 (atan(1002 / 120) + 2°) = 170.34°.
        PlanParameters strong = Presets.Field();
        strong.PowerMaxMilliwatts = 100_000;

        Infeasibility why = Diagnosis.Of(new Scenario("pair", strong, [new("a", 0, 0, 0.1), new("b", 2000, 0, 0.1)]))!;

        Assert.Equal([("height_max_m", 214), ("beam_max_deg", 171)], why.Cures.Select(cure => cure.Settings.Single()));
    }

    [Fact]
    public void Every_infeasible_field_of_a_seeded_set_gets_cures_that_work()
    {
        var random = new Random(3);
        HashSet<string> causes = [];
        for (int round = 0; round < 40; round++)
        {
            double size = 100 * Math.Pow(30, random.NextDouble());
            PlanParameters parameters = round % 2 == 0 ? Presets.Field() : Presets.Paper();
            parameters.SinrDb = random.Next(-16, 0);
            var scenario = new Scenario("seeded", parameters, [.. Enumerable.Range(0, random.Next(2, 30))
                .Select(k => new Device($"{k}", size * random.NextDouble(), size * random.NextDouble(), random.NextDouble()))]);
            if (Diagnosis.Of(scenario) is Infeasibility why)
            {
                causes.Add(why.Cause);
                Assert.NotEmpty(why.Cures);
                Assert.All(why.Cures, cure => Assert.Null(PlanMethods.Solve(cure.ApplyTo(scenario)).Failure));
            }
        }

        Assert.Equal(["coverage", "interference", "power"], causes.Order());
    }
}
