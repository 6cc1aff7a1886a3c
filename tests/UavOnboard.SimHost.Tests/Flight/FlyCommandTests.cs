using System.Text.Json.Nodes;
using UavOnboard.SimHost.Tests.World;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Tests.Flight;

public sealed class FlyCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_demonstration_shows_progress_and_ends_with_the_result_and_what_to_try()
    {
        var run = UavSim.Run();

        Assert.Equal(0, run.Status);
        Assert.Contains("27 of 27 nodes served", run.Error, StringComparison.Ordinal);
        Assert.All(
            ["Hover", "Beam", "Worst", "centroid", "Try next"],
            part => Assert.Contains(part, run.Output, StringComparison.OrdinalIgnoreCase));
    }

    [Fact]
    public void A_seed_repeats_its_flight_and_another_seed_does_not()
    {
        string Fly(string seed) => UavSim.Run(
            "fly", _folder.Disc(8, 20), "--seconds", "60", "--gust", "2", "--radio-loss", "0.2", "--seed", seed, "--json").Output;

        Assert.Equal(Fly("5"), Fly("5"));
        Assert.NotEqual(Fly("5"), Fly("6"));
    }

    [Fact]
    public void The_tlog_holds_both_directions_in_order_and_ends_where_the_aircraft_does()
    {
        string path = _folder.PathOf("flight.tlog");

        JsonObject result = UavSim.Run("fly", _folder.Disc(8, 20), "--seconds", "90", "--tlog", path, "--json").Json;

        (long Microseconds, Frame Frame)[] records = [.. Tlog.Read(path)];
        Message last =
            records.Select(record => record.Frame.As(MessageTypes.GlobalPositionInt)).Last(message => message is not null)!;
        Assert.Equal(records.Select(record => record.Microseconds).Order(), records.Select(record => record.Microseconds));
        Assert.Equal(90, (records[^1].Microseconds - records[0].Microseconds) / 1e6, 0.5);
        Assert.InRange(DateTimeOffset.FromUnixTimeMilliseconds(records[0].Microseconds / 1000).Year, 2020, 2200);
        Assert.Contains(records, record => record.Frame is { Component: 191, MessageId: 86 });
        Assert.Equal((double)result["height_m"]!, last["relative_alt"] / 1000, 0.05);
    }

    [Fact]
    public void An_infeasible_field_gets_its_cause_and_is_not_flown()
    {
        var run = UavSim.Run("fly", _folder.Disc(60, 20), "--activity", "0.9", "--tlog", _folder.PathOf("none.tlog"), "--json");

        Assert.Equal((2, "infeasible", "interference"), (run.Status, (string?)run.Json["status"], (string?)run.Json["cause"]));
        Assert.False(File.Exists(_folder.PathOf("none.tlog")));
    }

    [Fact]
    public void An_overloaded_field_sheds_the_fewest_nodes_and_says_why()
    {
        // At −7.5 dB a node that always sends takes 1 / 6.62 of the channel, and a quiet one 1 / 563. So six of the nine busy
        // ones fit beside all the quiet ones, and no other three nodes would make room.
        IEnumerable<string> rows = Enumerable.Range(0, 18).Select(k => $"{k},{k},{k % 5},{(k % 2 == 0 ? "1" : "0.01")}\n");
        string field = _folder.Write("busy.csv", "id,x_m,y_m,activity\n" + string.Concat(rows));

        var run = UavSim.Run("fly", field, "--set", "sinr_db=-7.5", "--shed", "--seconds", "120", "--json");

        Assert.Equal((0, "degraded"), (run.Status, (string?)run.Json["status"]));
        Assert.Equal(15, CountServed(run.Json));
        Assert.Contains("Serving 15 of 18: too much interference", run.Error, StringComparison.Ordinal);
        Assert.Contains("told 3 to wait", (string?)run.Json["message"], StringComparison.Ordinal);
    }

    [Fact]
    public void Nodes_beyond_the_tables_capacity_are_refused_and_the_pilot_is_told()
    {
        var run = UavSim.Run("fly", _folder.Disc(133, 30), "--activity", "0.05", "--seconds", "150", "--json");

        Assert.Equal((0, "degraded", 128), (run.Status, (string?)run.Json["status"], CountServed(run.Json)));
        Assert.Matches(@"controller: Node \d+ refused.*full", run.Error);
        Assert.Contains("The board holds 128", (string?)run.Json["message"], StringComparison.Ordinal);
    }

    [Fact]
    public void A_distant_field_gets_a_radius_that_holds_it()
    {
        var run = UavSim.Run("fly", _folder.Disc(5, 20, eastMeters: 900), "--seconds", "160", "--json");

        Assert.Equal((0, 5), (run.Status, CountServed(run.Json)));
        Assert.Contains("RADIUS_MAX is raised", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--seconds 5", "before the take-off")]
    [InlineData("--seconds 25", "still on its way")]
    [InlineData("--seconds 60 --wind 14", "m/s of wind")]
    [InlineData("--seconds 60 --fence 30", "above the fence")]
    [InlineData("--seconds 60 --fence 30 --simulate px4", "above the fence")]
    [InlineData("--seconds 60 --param ENABLE=0", "ENABLE is 0")]
    [InlineData("--seconds 60 --param RADIUS_MAX=50", "RADIUS_MAX refuses the 5 nodes")]
    [InlineData("--seconds 60 --radio-loss 1", "No node got through")]
    public void A_flight_that_never_arrives_fails_with_its_reason(string options, string reason)
    {
        var run = UavSim.Run(["fly", _folder.Disc(5, 20, eastMeters: 100), "--json", .. options.Split(' ')]);

        Assert.Equal((1, "failed", null), (run.Status, (string?)run.Json["status"], run.Json["arrived_s"]));
        Assert.Contains(reason, (string?)run.Json["message"], StringComparison.Ordinal);
    }

    [Fact]
    public void The_pilot_is_told_of_a_target_that_the_fence_refuses() => Assert.Contains(
        "Target refused",
        UavSim.Run("fly", _folder.Disc(5, 20), "--seconds", "40", "--fence", "30").Error,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("--seconds 0", "--seconds must be")]
    [InlineData("--wind NaN", "--wind must be")]
    [InlineData("--radio-loss 10", "from 0 to 1")]
    [InlineData("--simulate inav", "arducopter, px4")]
    [InlineData("--param HEIGHT", "NAME=NUMBER")]
    [InlineData("--param POWER_STEP=1,5", "NAME=NUMBER")]
    [InlineData("--param HIGHT_MAX=100", "no setting 'HIGHT_MAX'")]
    [InlineData("--param ENABLE=0.5", "whole number")]
    [InlineData("--param POWER_STEP=NaN", "must be from")]
    [InlineData("--param HEIGHT_MAX=20", "would cross HEIGHT_MIN")]
    [InlineData("--antenna pwm --beams 30,60", "fixed beams")]
    [InlineData("--home 89.5,0", "pole")]
    public void A_bad_option_gets_one_line(string options, string cause) =>
        UavSim.Run(["fly", _folder.Disc(5, 20), "--activity", "0.1", .. options.Split(' ')]).AssertRefused(cause);

    [Fact]
    public void A_field_far_beyond_the_boards_capacity_is_refused_at_once() =>
        UavSim.Run("fly", _folder.Disc(513, 50), "--activity", "0.01").AssertRefused("513 devices", "holds 128", "uav-sim plan");

    [Fact]
    public void A_field_beyond_any_radius_is_refused_at_once() => UavSim
        .Run("fly", _folder.Disc(5, 20, eastMeters: 25_000), "--activity", "0.1").AssertRefused("25.0 km from home", "20 km");

    private static int CountServed(JsonObject result) =>
        result["devices"]!.AsArray().Count(device => (double?)device!["sinr_db"] >= -16);
}
