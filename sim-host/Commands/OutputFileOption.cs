using System.CommandLine;
using System.CommandLine.Parsing;
using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Commands;

/// <summary>An option that names a file to write. It is checked before the command starts its work.</summary>
internal sealed class OutputFileOption : Option<string>
{
    public OutputFileOption(string name, string valueName, string description)
        : base(name)
    {
        HelpName = valueName;
        Description = description;
    }

    /// <summary>Refuses an output that cannot be written, or that is also an input or another output of this command.</summary>
    public static void CheckAll(ParseResult parsed)
    {
        SymbolResult[] given = [.. parsed.CommandResult.Children.Where(child => child.Tokens.Count == 1)];
        foreach (OptionResult output in given.OfType<OptionResult>().Where(IsOutput))
        {
            string path = output.Tokens[0].Value;
            OutputFile.CheckWritable(path);
            SymbolResult? clash = given.FirstOrDefault(other => other != output
                && (IsOutput(other) || File.Exists(other.Tokens[0].Value))
                && OutputFile.AreSame(path, other.Tokens[0].Value));
            if (clash is not null)
            {
                string victim = clash is OptionResult option ? $"the file of {option.Option.Name}" : "the input";
                throw new UserException($"{output.Option.Name} {path} would overwrite {victim}. Choose another name.");
            }
        }
    }

    /// <summary>Makes the text and writes it, if the user has asked for this file.</summary>
    public void Write(ParseResult parsed, Func<string> makeText)
    {
        if (parsed.GetValue(this) is string path)
        {
            OutputFile.Write(path, makeText());
            parsed.Error().WriteLine($"Wrote {SafeText.ForTerminal(path)}");
        }
    }

    private static bool IsOutput(SymbolResult result) => result is OptionResult { Option: OutputFileOption };
}
