using System.CommandLine;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Commands;

/// <summary>The FIELD argument and the options that turn it into a scenario.</summary>
internal sealed class FieldOptions
{
    private readonly Argument<string> _field = new("FIELD")
    {
        Description = "The devices: a table (CSV, TSV or spaces), GeoJSON, KML or scenario JSON.",
    };

    private readonly ChoiceOption _preset =
        new("--preset", "The defaults: a real flight's, or the paper's.", Presets.Names, Presets.Names[0]);

    private readonly PairsOption _set = PairsOption.CreateSet();

    private readonly Option<string> _activity = new("--activity")
    {
        HelpName = "P",
        Description = "The probability of sending, as 0.1 or 10%, of devices whose file gives none. "
            + $"{ScenarioBuilder.UsualActivity} unless said.",
    };

    private readonly Option<string> _home = new("--home")
    {
        HelpName = "LAT,LON",
        Description = "The take-off point, which is the origin of x_m and y_m.",
    };

    private readonly Option<string> _beams = new("--beams")
    {
        HelpName = "DEG,...",
        Description = "An antenna with one fixed beam, or with a few to switch between.",
    };

    private readonly PairsOption _column =
        new("--column", "ROLE=NAME", "Say which column holds the id, x, y, latitude, longitude or activity. Repeatable.");

    private readonly Option<string> _encoding = new("--encoding")
    {
        HelpName = "NAME",
        Description = "The code page of a file that is not Unicode, such as windows-1251.",
    };

    private readonly ChoiceOption _decimal =
        new("--decimal", "The decimal mark, where a number like 1,234 leaves doubt.", ["point", "comma"]);

    public FieldOptions(Command command)
    {
        command.Add(_field);
        foreach (Option option in (Option[])[_preset, _set, _activity, _home, _beams, _column, _encoding, _decimal])
        {
            command.Add(option);
        }
    }

    /// <summary>Reads the field. Whatever had to be assumed is said on standard error.</summary>
    public Scenario Load(ParseResult parsed)
    {
        List<KeyValuePair<string, string>> overrides = [.. _set.Pairs(parsed)];
        if (parsed.GetValue(_beams) is string beams)
        {
            // First, so that the --set of a cure wins when it is added to the same command line.
            overrides.Insert(0, new(ScenarioKeys.FixedBeams, beams));
        }

        Dictionary<Role, string> columns = [];
        foreach ((string role, string name) in _column.Pairs(parsed))
        {
            columns[ReadRole(role)] = name;
        }

        var request = new FieldRequest(parsed.GetRequiredValue(_field))
        {
            Preset = parsed.GetRequiredValue(_preset),
            Overrides = overrides,
            Activity = parsed.GetValue(_activity) is string activity ? ReadActivity(activity) : null,
            Home = parsed.GetValue(_home) is string home ? GeoPoints.Parse(home, _home.Name) : null,
            EncodingName = parsed.GetValue(_encoding),
            DecimalMark = parsed.GetValue(_decimal) switch { "point" => '.', "comma" => ',', _ => null },
            Columns = columns,
        };
        return FieldFile.Load(request, parsed.Note);
    }

    private static Role ReadRole(string text) => Column.Recognise(text, new Dictionary<Role, string>())?.Role
        ?? throw new UserException($"--column has no role '{text}'. The roles are id, x, y, latitude, longitude and activity.");

    private static double ReadActivity(string text)
    {
        Unit unit = text.EndsWith('%') ? Unit.Percent : Unit.Fraction;
        return NumberReader.TryPlain(text.TrimEnd('%').Trim().Replace(',', '.'), out double value)
            && unit.Convert(value) is >= 0 and <= 1
            ? unit.Convert(value)
            : throw new UserException($"--activity must lie from 0 to 1, or from 0% to 100%, not '{text}'.");
    }
}
