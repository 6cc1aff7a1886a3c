using System.CommandLine;
using System.Text.Json.Nodes;
using UavOnboard.SimHost.Commands;

namespace UavOnboard.SimHost.Tests.Commands;

public sealed class CommandLineTests : IDisposable
{
    private const string Table = "id,x,y,activity\n1,0,0,0.1\n2,60,10,0.4\n3,20,50,0.2\n";

    private readonly ScratchFolder _folder = new();
    private readonly string _field;

    public CommandLineTests() => _field = _folder.Write("field.csv", Table);

    public static TheoryData<string> CommandNames => ["", .. CommandList.Create().Subcommands.Select(command => command.Name)];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(CommandNames))]
    public void Help_ends_with_examples_that_parse(string command)
    {
        var run = UavSim.Run([.. command.Split(' ', StringSplitOptions.RemoveEmptyEntries), "--help"]);

        string[] examples =
            run.Output.Split("Examples:")[1].Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Assert.Equal(0, run.Status);
        Assert.NotEmpty(examples);
        Assert.All(
            examples, example => Assert.Empty(CommandList.Create().Parse(example["uav-sim".Length..].Split(" > ")[0]).Errors));
    }

    [Fact]
    public void The_manual_names_every_command_and_option()
    {
        string manual = File.ReadAllText(Repository.File("docs/command-line.md"));
        IList<Command> commands = CommandList.Create().Subcommands;

        Assert.All(commands, command => Assert.Contains($"uav-sim {command.Name}", manual));
        Assert.All(commands.SelectMany(command => command.Options), option => Assert.Matches($"`{option.Name}[ `]", manual));
    }

    [Theory]
    [InlineData("plna FIELD", "no command 'plna'. Did you mean 'plan'?")]
    [InlineData("FIELD", "Did you mean 'uav-sim plan ")]
    [InlineData("--json plan FIELD", "--json must come after 'plan'")]
    [InlineData("plan", "plan needs a FIELD")]
    [InlineData("plan FIELD FIELD", "one argument too many")]
    [InlineData("plan --jsno FIELD", "no option '--jsno' here. Did you mean '--json'?")]
    [InlineData("plan --jsno", "no option '--jsno'")]
    [InlineData("plan FIELD --wind 3", "no option '--wind'")]
    [InlineData("plan FIELD --report", "--report needs a value")]
    [InlineData("plan FIELD --report --json", "--report needs a value")]
    [InlineData("plan FIELD --seed 1 --seed 2", "--seed is given more than once")]
    [InlineData("plan FIELD --seed 1.5", "--seed must be a whole number")]
    [InlineData("plan FIELD --method best", "--method must be one of gp, algorithm1")]
    [InlineData("plan FIELD --preset moon", "--preset must be one of field, paper")]
    [InlineData("plan FIELD --battery-mah NaN", "--battery-mah must be a number")]
    [InlineData("plan FIELD --activity 25", "--activity must lie from 0 to 1")]
    [InlineData("plan FIELD --home 95,10", "--home must be a latitude")]
    [InlineData("plan FIELD --set sinr_db", "--set takes KEY=VALUE")]
    [InlineData("plan FIELD --set height_max=90", "Did you mean 'height_max_m'?")]
    [InlineData("plan FIELD --set sinr_db=Infinity", "sinr_db must be a number from -60 to 60")]
    [InlineData("plan FIELD --set height_min_m=200", "height_min_m (200) is above height_max_m (120)")]
    [InlineData("plan FIELD --beams 30,wide", "'wide'")]
    [InlineData("plan FIELD --beams 5", "no fixed beam lies between")]
    [InlineData("plan FIELD --column z=height", "no role 'z'")]
    [InlineData("plan FIELD --column activity=load", "no column 'load'")]
    [InlineData("plan FIELD --encoding klingon", "no encoding 'klingon'")]
    [InlineData("plan FIELD.missing", "no such file")]
    [InlineData("plan .", "a folder")]
    [InlineData("plan FIELD --geojson FIELD.geojson", "--home")]
    [InlineData("plan FIELD --csv FIELD", "would overwrite the input")]
    [InlineData("fly FIELD --tlog FIELD", "would overwrite the input")]
    [InlineData("plan FIELD --csv FIELD.out --report FIELD.out", "would overwrite the file of --")]
    [InlineData("plan FIELD --report .", "it is a folder")]
    [InlineData("fly FIELD --report FIELD.folder/page.html", "its folder does not exist")]
    public void A_bad_command_line_gets_one_line_and_changes_no_file(string line, string cause)
    {
        UavSim.Run([.. line.Split(' ').Select(word => word.Replace("FIELD", _field))]).AssertRefused(cause);

        Assert.Equal(Table, File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(_folder.PathOf("")))));
    }

    [Fact]
    public void The_input_is_not_overwritten_through_a_link()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a symbolic link needs a privilege on Windows.");
        Directory.CreateSymbolicLink(_folder.PathOf("here"), _folder.PathOf(""));
        File.CreateSymbolicLink(_folder.PathOf("alias.csv"), "field.csv");

        UavSim.Run("plan", _field, "--csv", _folder.PathOf("here/alias.csv")).AssertRefused("would overwrite the input");
    }

    [Fact]
    public void A_plan_has_the_documented_keys()
    {
        var run = UavSim.Run(
            "plan", _field, "--json", "--certify", "--preset", "paper", "--home", "-33.45,-70.65", "--battery-mah", "1000");
        JsonObject plan = run.Json;

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Equal(
            "status method x_m y_m height_m beam_deg worst_energy_mw battery_days latitude_deg longitude_deg home newton_steps " +
            "iterations solve_ms lower_bound_mw gap bound_is_tight devices",
            string.Join(' ', plan.Select(key => key.Key)));
        double worst =
            plan["devices"]!.AsArray().Zip([0.1, 0.4, 0.2], (device, activity) => activity * (double)device!["power_mw"]!).Max();
        Assert.Equal(worst, (double)plan["worst_energy_mw"]!);
        Assert.Equal(3000 / worst / 24, (double)plan["battery_days"]!, 1e-9);
        Assert.InRange((double)plan["lower_bound_mw"]!, worst * 0.99, worst);
    }

    [Theory]
    [InlineData("90", 90)]
    [InlineData("120,12,45", 45)]
    public void A_switched_antenna_gets_the_best_of_its_beams(string beams, double expected) =>
        Assert.Equal(
            expected, (double)UavSim.Run("plan", _field, "--json", "--set", "noise_dbm=-55", "--beams", beams).Json["beam_deg"]!);

    [Theory]
    [InlineData("x,y,activity\n5,5,0.5")]
    [InlineData("x,y,activity\n5,5,0\n5,5,0")]
    [InlineData("x,y,activity\n0,0,1\n0,30,0\n0,90,1e-300")]
    [InlineData("easting,northing\n427810.2,7215930.1\n427860.9,7215990.4")]
    public void An_odd_field_gets_text_and_a_report_without_a_broken_number(string table)
    {
        var run = UavSim.Run("plan", _folder.Write("odd.csv", table), "--certify", "--report", _folder.PathOf("odd.html"));

        Assert.Equal(0, run.Status);
        Assert.DoesNotMatch("NaN|Infinity|∞", run.Output + File.ReadAllText(_folder.PathOf("odd.html")));
    }
}
