using System.CommandLine;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Commands;

/// <summary>An option that takes NAME=VALUE, and may be repeated.</summary>
internal sealed class PairsOption : Option<string[]>
{
    public PairsOption(string name, string valueName, string description)
        : base(name)
    {
        HelpName = valueName;
        Description = description;
    }

    public static PairsOption CreateSet() =>
        new("--set", "KEY=VALUE", $"Override a scenario key. Repeatable. Keys: {string.Join(", ", ScenarioKeys.Names)}.");

    public IEnumerable<KeyValuePair<string, string>> Pairs(ParseResult parsed) =>
        (parsed.GetValue(this) ?? [])
            .Select(text => text.Split('=', 2, StringSplitOptions.TrimEntries) is [string key, string value]
            ? KeyValuePair.Create(key, value)
            : throw new UserException($"{Name} takes {HelpName}, not '{text}'."));
}
