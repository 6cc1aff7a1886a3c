using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using UavOnboard.Esp32;

namespace UavOnboard.Firmware.Tests;

public sealed class FlashScriptTests : IDisposable
{
    // With the bytes that a shell is apt to mangle: zero, line feed, per cent, backslash, and those above 127.
    private const string Key = "000a255c7f80FFfe0102030405060708090b0c0d0e0f101112131415161718Ab";
    private const string Flash = "--port COM5 --key-file network.key";
    private const string Image = "./firmware/UavOnboard.Esp32/bin/Release/UavOnboard.Esp32.bin";

    private readonly FlashBench _bench = new();

    public FlashScriptTests() => File.WriteAllText(_bench.PathOf("network.key"), Key + "\n");

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void It_builds_and_then_installs_runtime_key_and_application()
    {
        var (status, output, error) = _bench.Run(Flash);

        Assert.Equal((0, ""), (status, error));
        Assert.Equal(
            [
                "nuget restore ./firmware/UavOnboard.Esp32/packages.config -PackagesDirectory ./packages -NonInteractive",
                "msbuild ./firmware/UavOnboard.Esp32/UavOnboard.Esp32.nfproj "
                    + "-t:Rebuild -p:Configuration=Release -nologo -verbosity:minimal",
                "nanoff --target ESP32_REV3 --serialport COM5 --update",
                "nanoff --serialport COM5 --filedeployment files.json",
                $"nanoff --nanodevice --serialport COM5 --deploy --image {Image}",
            ],
            _bench.Calls);
        Assert.DoesNotContain(Key, output, StringComparison.OrdinalIgnoreCase);
        Assert.Empty(Directory.GetFileSystemEntries(_bench.PathOf("temporary")));
    }

    [Theory]
    [InlineData("us-ascii", "")]
    [InlineData("utf-8", " \r\n")]
    [InlineData("utf-16", "\r\n")]
    public void The_key_reaches_the_file_that_the_app_reads(string encoding, string around)
    {
        File.WriteAllText(_bench.PathOf("network.key"), around + Key + around, Encoding.GetEncoding(encoding));

        Assert.Equal(0, _bench.Run(Flash).Status);

        var file = JsonNode.Parse(File.ReadAllText(_bench.PathOf("files.json")))!["Files"]![0]!;
        byte[] stored = File.ReadAllBytes(_bench.PathOf((string)file["SourceFilePath"]!));
        Assert.Equal(FlashFiles.Key, (string?)file["DestinationFilePath"]);
        Assert.Equal(FlashFiles.KeyBytes, stored.Length);
        Assert.Equal(Convert.FromHexString(Key), stored);
    }

    [Fact]
    public void The_stored_files_keep_their_names() =>
        Assert.Equal(
            [@"I:\network-key.bin", @"I:\slot-0.bin", @"I:\slot-1.bin"],
            [FlashFiles.Key, FlashFiles.Slot(0), FlashFiles.Slot(1)]);

    [Fact]
    public void A_ready_image_needs_only_nanoff()
    {
        File.Delete(_bench.PathOf("tools/msbuild"));
        File.Delete(_bench.PathOf("tools/nuget"));
        File.WriteAllText(_bench.PathOf("my image.bin"), "NFMRK1\0\0");

        Assert.Equal(0, _bench.Run($"{Flash} --image \"my image.bin\" --erase --target ESP32_REV0 --runtime 1.2.3.4").Status);

        Assert.Equal("nanoff --target ESP32_REV0 --serialport COM5 --update --fwversion 1.2.3.4 --masserase", _bench.Calls[0]);
        Assert.EndsWith("--image my image.bin", _bench.Calls[^1]);
    }

    [Fact]
    public void Building_alone_needs_no_key_port_or_nanoff()
    {
        File.Delete(_bench.PathOf("tools/nanoff"));
        File.WriteAllText(_bench.PathOf("tools/NFProjectSystem.props"), "");

        Assert.Equal(0, _bench.Run("--build-only --project-system tools").Status);

        Assert.EndsWith("-p:NanoFrameworkProjectSystemPath=./tools/", _bench.Calls[^1]);
    }

    [Theory]
    [InlineData("nanoff")]
    [InlineData("nuget")]
    [InlineData("msbuild", "nuget", "nanoff")]
    public void Every_missing_tool_is_named_before_anything_runs(params string[] missing)
    {
        Array.ForEach(missing, tool => File.Delete(_bench.PathOf($"tools/{tool}")));

        var (status, _, error) = _bench.Run(Flash);

        Assert.Equal(1, status);
        Assert.Equal(missing, Regex.Matches(error, @"\n  (\w+): ").Select(line => line.Groups[1].Value));
        Assert.Empty(_bench.Calls);
    }

    [Theory]
    [InlineData("", "--port is missing")]
    [InlineData("--port COM5", "There is no default key")]
    [InlineData("--port --key-file network.key", "--port needs a value")]
    [InlineData("--port COM5 --key-file", "--key-file needs a value")]
    [InlineData("--port COM5 --key-file absent.key", "cannot read the key file absent.key")]
    [InlineData("--port COM5 --key-file tools", "cannot read the key file tools")]
    [InlineData($"{Flash} --force", "unknown option --force")]
    [InlineData($"{Flash} --build-only", "--build-only takes no option")]
    [InlineData($"{Flash} --image absent.bin", "there is no image at absent.bin")]
    [InlineData($"{Flash} --image network.key", "network.key is not a nanoFramework image")]
    [InlineData($"{Flash} --project-system tools", "tools holds no NFProjectSystem.props")]
    public void A_bad_option_gets_one_line_and_touches_nothing(string arguments, string cause) => AssertRefused(arguments, cause);

    [Theory]
    [InlineData("", "must hold 64 hex digits")]
    [InlineData($"{Key}0", "must hold 64 hex digits")]
    [InlineData($"0x{Key}", "must hold 64 hex digits")]
    [InlineData($"{Key}\n{Key}", "must hold 64 hex digits")]
    [InlineData("0000000000000000000000000000000000000000000000000000000000000000", "only zeros")]
    public void A_bad_key_is_refused(string text, string cause)
    {
        File.WriteAllText(_bench.PathOf("network.key"), text);

        AssertRefused(Flash, cause);
    }

    [Theory]
    [InlineData("nuget", "could not restore", 1)]
    [InlineData("msbuild", "the build failed", 2)]
    [InlineData("--update", "could not install the runtime", 3)]
    [InlineData("--filedeployment", "did not take the key", 6)]
    [InlineData("storage", "did not take the key", 6)]
    [InlineData("--deploy", "could not deploy", 5)]
    public void A_failed_step_is_the_last_and_leaves_no_copy_of_the_key(string failing, string cause, int calls)
    {
        _bench.Failing = failing;

        var (status, _, error) = _bench.Run(Flash);

        Assert.Equal((1, calls), (status, _bench.Calls.Length));
        Assert.Contains(cause, error);
        Assert.Empty(Directory.GetFileSystemEntries(_bench.PathOf("temporary")));
    }

    private void AssertRefused(string arguments, string cause)
    {
        var (status, _, error) = _bench.Run(arguments);

        Assert.Equal(1, status);
        Assert.Contains(cause, Assert.Single(error.TrimEnd().Split('\n')));
        Assert.DoesNotContain(Key, error);
        Assert.Empty(_bench.Calls);
    }
}
