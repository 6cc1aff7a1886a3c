using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using UavOnboard.Esp32;
using UavOnboard.NodeLink;
using UavOnboard.Settings;

namespace UavOnboard.Firmware.Tests;

public class HardwareTests
{
    private static readonly Dictionary<string, int> Code =
        typeof(Pins).GetFields().ToDictionary(field => field.Name, field => (int)field.GetRawConstantValue()!);

    [Fact]
    public void The_pin_map_is_the_codes()
    {
        var rows = Regex.Matches(File.ReadAllText(Repository.File("hardware/pins.md")), @"\n\| `(\w+)` \| (\d+) \|");

        Assert.Equal(Code, rows.ToDictionary(row => row.Groups[1].Value, row => (int)Number(row.Groups[2].Value)));
    }

    [Fact]
    public void The_diagram_labels_the_codes_pins_and_no_others()
    {
        var labels = XDocument.Load(Repository.File("hardware/wiring.svg")).Descendants()
            .Where(element => element.Name.LocalName == "text" && element.Value.Contains("GPIO", StringComparison.Ordinal))
            .ToDictionary(label => (string)label.Attribute("id")!, label => (int)Number(label.Value["GPIO".Length..]));

        Assert.Equal(Code, labels);
    }

    [Fact]
    public void No_pin_has_two_jobs() => Assert.Distinct(Code.Values);

    [Theory]
    [InlineData("strapping", 0, 2, 5, 12, 15)]
    [InlineData("debugger", 1, 3)]
    [InlineData("flash", 6, 7, 8, 9, 10, 11)]
    [InlineData("pulled-up", 14)]
    [InlineData("PSRAM", 16, 17)]
    [InlineData("input-only", 34, 35, 36, 37, 38, 39)]
    [InlineData("missing", 20, 24, 28, 29, 30, 31)]
    public void No_pin_is_one_that_the_chip_reserves(string kind, params int[] reserved) =>
        Assert.All(Code, pin => Assert.False(reserved.Contains(pin.Value) || pin.Value is < 0 or > 39, $"{pin}: {kind}"));

    // Sent in two parts, a frame would become two packets on the air.
    [Fact]
    public void A_radio_frame_fits_the_UARTs_FIFO() => Assert.InRange(NodeFrame.MaxBytes, 1, PacedLine.FifoBytes);

    [Theory]
    [InlineData("arducopter.param", @"^(\w{1,16}),([\d.]+)$", "FENCE_ALT_MAX", "FENCE_RADIUS")]
    [InlineData("px4.params", @"^1\t1\t(\w{1,16})\t([\d.]+)\t[69]$", "GF_MAX_VER_DIST", "GF_MAX_HOR_DIST")]
    public void A_parameter_file_is_well_formed_and_its_fence_is_outside_the_default_limits(
        string file, string format, string ceiling, string radius)
    {
        var rows = File.ReadLines(Repository.File($"hardware/{file}")).Where(line => line is not ("" or ['#', ..])).ToList();
        Assert.All(rows, row => Assert.Matches(format, row));

        var values = rows.Select(row => Regex.Match(row, format).Groups)
            .ToDictionary(row => row[1].Value, row => Number(row[2].Value));
        var defaults = new SettingValues();
        Assert.InRange(values[ceiling] - defaults.Get(Setting.HeightMaxMeters), 5, 50);
        Assert.InRange(values[radius] - defaults.Get(Setting.RadiusMaxMeters), 5, 50);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
