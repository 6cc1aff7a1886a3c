using System.CommandLine;
using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Commands;

/// <summary>Runs one command line, and turns whatever goes wrong into one line and an exit status.</summary>
internal static class CommandLine
{
    // After Ctrl+C, hil still has to restore the board's settings.
    private static readonly TimeSpan TimeToWindDown = TimeSpan.FromSeconds(20);

    public static async Task<int> RunAsync(
        string[] arguments, TextWriter output, TextWriter error, CancellationToken stop = default)
    {
        RootCommand root = CommandList.Create();
        Examples.ShowInHelp(root);
        try
        {
            // Without response files, a field may be called "@site.csv".
            ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
            ParseFaults.Refuse(parsed);
            OutputFileOption.CheckAll(parsed);
            var invocation = new InvocationConfiguration
            {
                Output = output,
                Error = error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = TimeToWindDown,
            };
            return await parsed.InvokeAsync(invocation, stop);
        }
        catch (OperationCanceledException)
        {
            await error.WriteLineAsync("uav-sim: Interrupted.");
            return ExitStatus.Failed;
        }
        catch (Exception fault) when (fault is UserException or IOException or UnauthorizedAccessException)
        {
            await error.WriteLineAsync($"uav-sim: {SafeText.ForTerminal(fault.Message)}");
            return ExitStatus.Failed;
        }
    }

    /// <summary>Standard output: the result, and with <c>--json</c> nothing else.</summary>
    public static TextWriter Output(this ParseResult parsed) => parsed.InvocationConfiguration.Output;

    /// <summary>Standard error: progress and notes.</summary>
    public static TextWriter Error(this ParseResult parsed) => parsed.InvocationConfiguration.Error;

    /// <summary>Tells the user of something that was assumed or left out.</summary>
    public static void Note(this ParseResult parsed, string text) =>
        parsed.Error().WriteLine($"note: {SafeText.ForTerminal(text)}");
}
