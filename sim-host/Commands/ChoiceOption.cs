using System.CommandLine;

namespace UavOnboard.SimHost.Commands;

/// <summary>An option that takes one of a few words, and lists them on one line when it gets another.</summary>
internal sealed class ChoiceOption : Option<string>
{
    public ChoiceOption(string name, string description, IReadOnlyList<string> choices, string? byDefault = null)
        : base(name)
    {
        HelpName = string.Join('|', choices);
        Description = description;
        if (byDefault is not null)
        {
            DefaultValueFactory = _ => byDefault;
        }

        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            string? choice = choices.FirstOrDefault(word => word.Equals(text, StringComparison.OrdinalIgnoreCase));
            if (choice is null)
            {
                result.AddError($"{name} must be one of {string.Join(", ", choices)}, not '{text}'.");
            }

            return choice;
        };
    }
}
