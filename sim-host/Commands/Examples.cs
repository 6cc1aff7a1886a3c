using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Runtime.CompilerServices;

namespace UavOnboard.SimHost.Commands;

/// <summary>Ends a command's help with examples.</summary>
internal static class Examples
{
    private static readonly ConditionalWeakTable<Command, string[]> ByCommand = [];

    /// <summary>Gives <paramref name="command"/> whole command lines, each starting with <c>uav-sim</c>.</summary>
    public static T WithExamples<T>(this T command, params string[] commandLines)
        where T : Command
    {
        ByCommand.AddOrUpdate(command, commandLines);
        return command;
    }

    public static IReadOnlyList<string> Of(Command command) => ByCommand.TryGetValue(command, out string[]? lines) ? lines : [];

    public static void ShowInHelp(RootCommand root)
    {
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
    }

    private sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int status = usual.Invoke(parseResult);
            parseResult.Output().WriteLine("Examples:");
            foreach (string line in Of(parseResult.CommandResult.Command))
            {
                parseResult.Output().WriteLine($"  {line}");
            }

            return status;
        }
    }
}
