using System.Globalization;
using System.Text.Json.Nodes;

namespace UavOnboard.SimHost.Tests.Flight;

/// <summary>The figures that the product promises, through the command line.</summary>
public sealed class MissionTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_Intel_lab_is_served_within_15_percent_of_its_proved_optimum()
    {
        const double OptimumMilliwatts = 0.3676;

        JsonObject flight = Succeed(["fly", _folder.Field("intel-lab"), "--preset", "paper", "--activity", "0.25", "--json"]);

        Assert.Equal(54, (int)flight["served"]!);
        Assert.InRange((double)flight["arrived_s"]!, 100, 200);
        Assert.InRange((double)flight["served_share"]!, 0.99, 1);
        Assert.InRange((double)flight["worst_energy_mw"]! / OptimumMilliwatts, 0.998, 1.15);
    }

    [Theory]
    [InlineData("intel-lab", "37.87,-122.27", "240")]
    [InlineData("intel-lab", "-33.87,151.21", "240")]
    [InlineData("own", "65.06,25.47", "600")]
    [InlineData("own", "-33.45,-70.67", "240")]
    [InlineData("own", "-16.8,-179.9997", "240")]
    [InlineData("own", "0,0", "240")]
    public void In_calm_air_every_node_is_served_within_15_percent_of_the_plan_anywhere_on_earth(
        string field, string home, string seconds)
    {
        string[] scenario = [_folder.Field(field), "--preset", "paper", "--activity", "0.25", "--home", home, "--json"];
        JsonObject plan = Succeed(["plan", .. scenario]);

        JsonObject flight = Succeed(["fly", .. scenario, "--seconds", seconds]);

        Assert.Equal("ok", (string?)flight["status"]);
        Assert.InRange((double)flight["arrived_s"]!, 60, 200);
        Assert.InRange((double)flight["served_share"]!, 0.99, 1);
        Assert.InRange((double)flight["worst_energy_mw"]! / (double)plan["worst_energy_mw"]!, 0.999, 1.15);
        Assert.InRange(
            double.Hypot((double)flight["x_m"]! - (double)plan["x_m"]!, (double)flight["y_m"]! - (double)plan["y_m"]!), 0, 2);
        Assert.Equal(
            plan["devices"]!.AsArray().Count, flight["devices"]!.AsArray().Count(device => (double?)device!["sinr_db"] >= -16));
    }

    [Theory]
    [InlineData("intel-lab", "field")]
    [InlineData("intel-lab", "paper")]
    [InlineData("own", "field")]
    [InlineData("own", "paper")]
    public void In_gusts_and_radio_loss_service_holds_and_is_not_bought_with_power(string field, string preset)
    {
        string[] scenario = [_folder.Field(field), "--preset", preset, "--activity", "0.25", "--json"];

        JsonObject flight =
            Succeed(["fly", .. scenario, "--seconds", "400", "--wind", "5", "--gust", "2", "--radio-loss", "0.1"]);

        double lean = (double)flight["lean_p95_deg"]!;
        JsonObject plan =
            Succeed(["plan", .. scenario, "--set", string.Create(CultureInfo.InvariantCulture, $"pointing_margin_deg={lean}")]);
        Assert.InRange(lean, 15, 21);
        Assert.InRange((double)flight["served_share"]!, 0.95, 1);
        Assert.InRange((double)flight["mean_worst_energy_mw"]! / (double)plan["worst_energy_mw"]!, 0, 1.5);
    }

    [Theory]
    [InlineData("--simulate px4")]
    [InlineData("--antenna gpio")]
    [InlineData("--beams 70")]
    [InlineData("--busy-link")]
    [InlineData("--gimbal --wind 6 --gust 2")]
    [InlineData("--param power_step=2 --param RADIO_RATE=9600")]
    [InlineData("--set height_min_m=130 --set height_max_m=130 --set beam_min_deg=3")]
    public void Every_choice_of_aircraft_and_antenna_serves_the_field(string choice)
    {
        JsonObject flight =
            Succeed(["fly", _folder.Disc(12, 25), "--set", "noise_dbm=-55", "--seconds", "120", "--json", .. choice.Split(' ')]);

        Assert.Equal("ok", (string?)flight["status"]);
        Assert.InRange((double)flight["served_share"]!, 0.99, 1);
    }

    [Fact]
    public void A_gimbal_keeps_the_beam_narrow_in_wind()
    {
        string[] windy = ["fly", _folder.Disc(12, 15), "--set", "noise_dbm=-50", "--wind", "5", "--seconds", "120", "--json"];

        (JsonObject onBody, JsonObject onGimbal) = (Succeed(windy), Succeed([.. windy, "--gimbal"]));

        Assert.InRange((double)onGimbal["worst_energy_mw"]! / (double)onBody["worst_energy_mw"]!, 0, 0.7);
    }

    private static JsonObject Succeed(string[] arguments)
    {
        var run = UavSim.Run(arguments);
        Assert.True(run.Status == 0, run.Output + run.Error);
        return run.Json;
    }
}
