using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace UavOnboard.SimHost.Tests.Links;

/// <summary><c>uav-sim</c> as a process of its own, which ends with the test at the latest.</summary>
internal sealed class UavSimProcess : IDisposable
{
    // Handled like Ctrl+C, whose own signal is ignored in the children of a background job.
    private const int TerminateSignal = 15;

    private readonly Process _process;
    private readonly ConcurrentQueue<string?> _output = new();
    private readonly ConcurrentQueue<string?> _error = new();

    public UavSimProcess(params string[] arguments)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The process is stopped with a POSIX signal.");
        string dotnet = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", "dotnet");
        _process = Process.Start(new ProcessStartInfo(dotnet, [typeof(UserException).Assembly.Location, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        _process.OutputDataReceived += (_, line) => _output.Enqueue(line.Data);
        _process.ErrorDataReceived += (_, line) => _error.Enqueue(line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    private string Error => string.Join('\n', _error);

    public void AwaitProgress(string text)
    {
        Eventually.True(() => _process.HasExited || Error.Contains(text, StringComparison.Ordinal));
        Assert.False(_process.HasExited, Error);
    }

    public UavSim Interrupt()
    {
        Assert.Equal(0, kill(_process.Id, TerminateSignal));
        return AwaitEnd();
    }

    public UavSim AwaitEnd()
    {
        Assert.True(_process.WaitForExit(Eventually.Limit), Error);

        // Only the wait without a limit also waits for the last of the output.
        _process.WaitForExit();
        return new UavSim(_process.ExitCode, string.Join('\n', _output), Error);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    [DllImport("libc")]
    private static extern int kill(int process, int signal);
}
