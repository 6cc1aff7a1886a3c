using System.Globalization;
using System.Reflection;
using UavOnboard.BoardModel.Metering;
using UavOnboard.Planning;

namespace UavOnboard.Board.Tests;

public class RewriterTests
{
    private const string Folder = "tests/UavOnboard.Board.Tests/Probes/";

    private static readonly Lazy<Assembly> Probes =
        new(() => SampleCompiler.LoadRewritten(File.ReadAllText(Repository.File(Folder + "Probes.cs"))));

    /// <summary>Recorded on nf-interpreter, built for 32 bits with single-precision Math and with counters added.</summary>
    public static TheoryData<string, string, string, string> Recorded =>
        new(File.ReadLines(Repository.File(Folder + "Probes.tsv"))
        .Skip(1).Select(line => line.Split('\t')).Select(cells => (cells[0], cells[1], cells[2], cells[3])));

    [Theory]
    [MemberData(nameof(Recorded))]
    [ExpectsDivisionByZero]
    public void Rewritten_code_computes_executes_and_allocates_what_the_real_interpreter_does(
        string probe, string result, string instructions, string bytes)
    {
        Func<double> run = Probe(probe);
        if (result == "throws")
        {
            Assert.Throws<DivideByZeroException>(() => run());
            return;
        }

        var profile = new Profile(Probes.Value);
        Meter.Measure(profile, () => Assert.Equal(double.Parse(result, CultureInfo.InvariantCulture), run()));
        if (instructions != "-")
        {
            Assert.Equal((instructions, bytes), ($"{profile.Instructions}", $"{profile.AllocatedBytes}"));
        }
    }

    [Fact]
    public void A_profile_tells_a_methods_own_work_from_that_of_its_callees()
    {
        var profile = new Profile(Probes.Value);

        Meter.Measure(profile, () => Probe("Loop")());

        // Same is ldarg and ret, and a quarter of the hundred passes call it.
        Assert.Equal(
            (25, 50, 2), (profile["Probes.Same"].Calls, profile["Probes.Same"].Instructions, profile["Probes.Same"].LargestCall));
        Assert.Equal(profile.Instructions, profile["Probes.Loop"].Instructions);
        Assert.Equal(profile.Instructions - 50, profile["Probes.Loop"].OwnInstructions);
    }

    [Fact]
    public void Watching_one_method_counts_each_of_its_calls_and_nothing_between_them()
    {
        List<long> calls = [];

        Meter.MeasureCalls(Probes.Value, "Probes.Same", call => calls.Add(call.Instructions), () => Probe("Loop")());

        Assert.Equal(Enumerable.Repeat(2L, 25), calls);
    }

    [Fact]
    public void These_tests_run_on_the_rewritten_core() => Assert.Equal((float)Units.FromDecibels(1), Units.FromDecibels(1));

    private static Func<double> Probe(string name) =>
        Probes.Value.GetType("Probes")!.GetMethod(name)!.CreateDelegate<Func<double>>();
}
