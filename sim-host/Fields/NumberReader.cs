using System.Globalization;
using System.Text.RegularExpressions;

namespace UavOnboard.SimHost.Fields;

/// <summary>
/// Reads one file's numbers in any locale's spelling. Only a number such as 1,234 has two readings: the file's other numbers
/// decide it, or it is refused.
/// </summary>
internal sealed partial class NumberReader
{
    private const NumberStyles PlainNumber =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private readonly FieldDraft _draft;
    private readonly Lazy<Habits> _habits;

    public NumberReader(FieldDraft draft)
    {
        _draft = draft;
        _habits = new(FindHabits);
    }

    /// <summary>Reads a finite number that has a decimal point and nothing else.</summary>
    public static bool TryPlain(string text, out double value) =>
        double.TryParse(text, PlainNumber, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    /// <summary>Whether a cell starts as a number does. It tells rows of data from rows of words.</summary>
    public static bool LooksNumeric(string text) => Spelling.Plain(text).AsSpan().TrimStart("+-(.,") is [>= '0' and <= '9', ..];

    /// <summary>
    /// The value in metres, in degrees or as a fraction, and the unit that the cell or its column gives, if any.
    /// </summary>
    public (double Value, Unit? Unit) Read(Cell cell, int line)
    {
        string text = Spelling.Plain(cell.Text);
        if (cell.Column.Role is Role.Latitude or Role.Longitude
            && !TryPlain(text, out _) && Angle.Read(text, cell, line) is double angle)
        {
            return (angle, null);
        }

        (string digits, string suffix) = Split(text);
        Unit? unit = suffix.Length == 0 ? cell.Column.Unit : Unit.Named(suffix.ToLowerInvariant());
        if ((suffix.Length > 0 && unit?.Suits(cell.Column.Role) != true)
            || !TryPlain(Respell(digits, cell, line), out double value))
        {
            throw FieldDraft.Fault(line, $"{cell} is not a number.");
        }

        return (unit?.Convert(value) ?? value, unit);
    }

    /// <summary>Parts a number from its unit, and puts an accountant's minus sign in front.</summary>
    private static (string Digits, string Suffix) Split(string text)
    {
        text = text switch
        {
            ['(', .. string inner, ')'] => "-" + inner,
            [.. string before, '-'] => "-" + before,
            _ => text,
        };
        int end = Math.Max(text.AsSpan().LastIndexOfAnyInRange('0', '9'), text.LastIndexOf('.')) + 1;
        return (text[..end], text[end..].Trim());
    }

    /// <summary>Whether the only mark could as well group thousands. Degrees and activities never reach a thousand.</summary>
    private static bool HasTwoReadings(string digits, Role role) =>
        role is Role.X or Role.Y
        && digits.AsSpan().TrimStart("+-") is [>= '1' and <= '9', .., '.' or ',', _, _, _] and { Length: <= 7 } number
        && !number[..^4].ContainsAnyExceptInRange('0', '9') && !number[^3..].ContainsAnyExceptInRange('0', '9');

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(?<group>[., '])[0-9]{3}(\k<group>[0-9]{3})*((?!\k<group>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();

    private static char? GroupMark(string digits) =>
        (digits.AsSpan().ContainsAny(' ', '\'')
            || digits.AsSpan().IndexOfAny('.', ',') != digits.AsSpan().LastIndexOfAny('.', ','))
        && Grouped().Match(digits) is { Success: true } match
            ? match.Groups["group"].Value[0]
            : null;

    private string Respell(string digits, Cell cell, int line)
    {
        char? group = HasTwoReadings(digits, cell.Column.Role) && GroupsThousands(digits[^4], cell, line)
            ? digits[^4]
            : GroupMark(digits);
        return (group is char mark ? digits.Replace(mark.ToString(), "", StringComparison.Ordinal) : digits).Replace(',', '.');
    }

    private bool GroupsThousands(char mark, Cell cell, int line)
    {
        if (mark == '.' && _draft.Separator is null)
        {
            return false;
        }

        if (_draft.Request.DecimalMark is char given)
        {
            return mark != given;
        }

        (HashSet<char> decimalMarks, HashSet<char> groupMarks) = _habits.Value;
        if (decimalMarks.Contains(mark) != groupMarks.Contains(mark))
        {
            return groupMarks.Contains(mark);
        }

        // Semicolons between cells are the sign of a locale whose point groups thousands.
        return mark == '.' && _draft.Separator != ';' && decimalMarks.Count == 0
            ? false
            : throw FieldDraft.Fault(line,
                $"in {cell} the '{mark}' may be a decimal mark or may group thousands. Give --decimal point or --decimal comma.");
    }

    private Habits FindHabits()
    {
        var habits = new Habits([], []);
        foreach (DeviceRow row in _draft.Rows)
        {
            foreach (Cell cell in (ReadOnlySpan<Cell>)[row.East, row.North, row.Activity ?? row.North])
            {
                string digits = Split(Spelling.Plain(cell.Text)).Digits;
                char? group = GroupMark(digits);
                if (group is char groupMark)
                {
                    habits.GroupMarks.Add(groupMark);
                }

                if (digits.AsSpan().LastIndexOfAny('.', ',') is int last and >= 0
                    && digits[last] != group && !HasTwoReadings(digits, cell.Column.Role))
                {
                    habits.DecimalMarks.Add(digits[last]);
                }
            }
        }

        return habits;
    }

    /// <summary>The marks of those numbers in the file that have only one reading.</summary>
    private sealed record Habits(HashSet<char> DecimalMarks, HashSet<char> GroupMarks);
}
