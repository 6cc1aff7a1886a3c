using System.CommandLine;
using System.CommandLine.Parsing;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Commands;

/// <summary>Says in one line what is wrong with a command line.</summary>
internal static class ParseFaults
{
    public static void Refuse(ParseResult parsed)
    {
        if (parsed.Action?.ClearsParseErrors == true)
        {
            return;
        }

        // The demonstration's options would be accepted before a command, and then have no effect on it.
        OptionResult? early = parsed.RootCommandResult.Children.OfType<OptionResult>().FirstOrDefault(given => !given.Implicit);
        if (early is not null && parsed.CommandResult != parsed.RootCommandResult)
        {
            throw new UserException($"{early.Option.Name} must come after '{parsed.CommandResult.Command.Name}'.");
        }

        // The parser takes the next word for an option's value even when it is an option, as in "--report --json".
        OptionResult? starved = parsed.CommandResult.Children.OfType<OptionResult>()
            .FirstOrDefault(given => given.Tokens.Any(token => token.Value.StartsWith("--", StringComparison.Ordinal)));
        if (starved is not null)
        {
            throw new UserException(NeedsValue(starved.Option));
        }

        if (parsed.Errors.Count > 0 || UnknownOption(parsed) is not null)
        {
            throw new UserException(Describe(parsed));
        }
    }

    private static string NeedsValue(Option option) =>
        $"{option.Name} needs a value: {option.Name} {option.HelpName ?? "VALUE"}.";

    /// <summary>The parser takes an unknown option for the FIELD, and then blames the real FIELD.</summary>
    private static string? UnknownOption(ParseResult parsed) => parsed.CommandResult.Children.OfType<ArgumentResult>()
        .SelectMany(argument => argument.Tokens).Select(token => token.Value).Concat(parsed.UnmatchedTokens)
        .FirstOrDefault(word => word is ['-', not (>= '0' and <= '9'), ..] && !File.Exists(word))?.Split('=')[0];

    private static string Describe(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string help = $" See 'uav-sim {(command is RootCommand ? "" : command.Name + " ")}--help'.";
        if (command is RootCommand && parsed.UnmatchedTokens is [[not '-', ..] word, ..])
        {
            string hint = File.Exists(word) ? $" Did you mean 'uav-sim plan {word}'?" : help;
            string? meant = Spelling.Suggestion(word, command.Subcommands.Select(known => known.Name));
            return $"There is no command '{word}'.{meant ?? hint}";
        }

        if (UnknownOption(parsed) is string name)
        {
            string? meant = Spelling.Suggestion(name, command.Options.Select(known => known.Name));
            return $"There is no option '{name}' here.{meant ?? help}";
        }

        if (parsed.UnmatchedTokens is [string extra, ..])
        {
            return $"'{extra}' is one argument too many.{help}";
        }

        return parsed.Errors[0] switch
        {
            { SymbolResult: ArgumentResult { Tokens.Count: 0 } missing } =>
                $"{command.Name} needs a {missing.Argument.Name}.{help}",
            { SymbolResult: OptionResult { Tokens.Count: 0, Implicit: false, Option: var option } } => NeedsValue(option),
            { SymbolResult: OptionResult { IdentifierTokenCount: > 1, Option: { Arity.MaximumNumberOfValues: 1 } option } } =>
                $"{option.Name} is given more than once.",
            ParseError other => string.Join(' ', other.Message.Split(['\r', '\n', '\t'], StringSplitOptions.RemoveEmptyEntries)),
        };
    }
}
