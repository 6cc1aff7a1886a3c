using System.Diagnostics;

namespace UavOnboard.Firmware.Tests;

/// <summary>A copy of flash.sh in a scratch checkout. Its PATH holds stand-ins, so no real tool or board is reached.</summary>
internal sealed class FlashBench : IDisposable
{
    private readonly string _root;

    public FlashBench()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The stand-in tools need a Unix shell and symbolic links.");

        // With a space, as in many users' paths.
        _root = Directory.CreateTempSubdirectory("flash bench ").FullName;
        foreach (string folder in new[] { "tools", "temporary", "firmware/UavOnboard.Esp32/bin/Release" })
        {
            Directory.CreateDirectory(PathOf(folder));
        }

        File.Copy(Repository.File("firmware/flash.sh"), PathOf("firmware/flash.sh"));
        foreach (string utility in new[] { "bash", "cat", "cp", "dirname", "head", "mktemp", "rm", "tr" })
        {
            var places = Environment.GetEnvironmentVariable("PATH")!.Split(':').Select(folder => Path.Combine(folder, utility));
            File.CreateSymbolicLink(PathOf($"tools/{utility}"), places.First(File.Exists));
        }

        foreach (string tool in new[] { "msbuild", "nanoff", "nuget", "sleep" })
        {
            File.CreateSymbolicLink(PathOf($"tools/{tool}"), Repository.File("tests/UavOnboard.Firmware.Tests/stand-in-tool"));
        }
    }

    /// <summary>A call that holds this text exits with an error. With "storage", the board refuses the key's file.</summary>
    public string Failing { get; set; } = "";

    /// <summary>The tools' command lines, in order, with the checkout's path as a dot.</summary>
    public string[] Calls =>
        File.Exists(PathOf("calls")) ? [.. File.ReadLines(PathOf("calls")).Select(call => call.Replace(_root, "."))] : [];

    public string PathOf(string relativePath) => Path.Combine(_root, relativePath);

    public (int Status, string Output, string Error) Run(string arguments)
    {
        var start = new ProcessStartInfo(PathOf("tools/bash"), $"firmware/flash.sh {arguments}")
        {
            WorkingDirectory = _root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["PATH"] = PathOf("tools"),
                ["PWD"] = _root,
                ["TMPDIR"] = PathOf("temporary"),
                ["BENCH"] = _root,
                ["FAILING"] = Failing,
            },
        };
        using var script = Process.Start(start)!;
        string output = script.StandardOutput.ReadToEnd();
        string error = script.StandardError.ReadToEnd();
        script.WaitForExit();
        return (script.ExitCode, output, error);
    }

    public void Dispose() => Directory.Delete(_root, true);
}
