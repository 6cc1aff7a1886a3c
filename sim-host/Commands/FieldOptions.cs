using System.CommandLine;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Commands;

/// <summary>The FIELD argument and the options that turn it into a scenario.</summary>
internal sealed class FieldOptions
{
    private readonly Argument<string> _field = new("FIELD") { Description = "A scenario in JSON, or a table of devices." };

    public FieldOptions(Command command) => command.Add(_field);

    public Scenario Load(ParseResult parsed) => throw new UserException($"Cannot read '{parsed.GetValue(_field)}'.");
}
