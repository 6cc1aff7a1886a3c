using System.Globalization;

namespace UavOnboard.Core.Tests.Fuzzing;

/// <summary>Seeded runs of the fuzz targets. UAV_FUZZ_SCALE=100 makes them a hundred times as long.</summary>
public class FuzzTests
{
    private static readonly int Scale =
        int.Parse(Environment.GetEnvironmentVariable("UAV_FUZZ_SCALE") ?? "1", CultureInfo.InvariantCulture);

    [Fact]
    public void The_MAVLink_reader_agrees_with_an_exhaustive_search() => Fuzz(FormatFuzz.Parser, 1000, 1000);

    [Fact]
    public void The_settings_loader_ends_with_lawful_values() => Fuzz(FormatFuzz.SettingsLoader, 1000, 500);

    [Fact]
    public void The_controller_keeps_its_rules_and_recovers() => Fuzz(ControllerFuzz.Run, 40, 400);

    private static void Fuzz(Action<byte[]> target, int rounds, int length)
    {
        for (int seed = 0; seed < rounds * Scale; seed++)
        {
            byte[] bytes = new byte[length];
            new Random(seed).NextBytes(bytes);
            Exception? failure = Record.Exception(() => target(bytes));
            Assert.True(failure is null, $"Seed {seed}: {failure}");
        }
    }
}
