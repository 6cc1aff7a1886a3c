using System.Globalization;
using System.Text.RegularExpressions;

namespace UavOnboard.SimHost.Fields;

/// <summary>Reads a latitude or a longitude as maps print it: <c>33.86° S</c>, <c>N 60°10.5'</c> or <c>151°12'36"E</c>.</summary>
internal static partial class Angle
{
    /// <summary>Degrees north or east, or null when <paramref name="text"/> is not of this form.</summary>
    public static double? Read(string text, Cell cell, int line)
    {
        Match match = Pattern().Match(text.Replace(',', '.').ToUpperInvariant());
        if (!match.Success || match.Groups["side"].Captures.Count > 1)
        {
            return null;
        }

        double[] parts =
            [.. match.Groups["part"].Captures.Select(part => double.Parse(part.Value, CultureInfo.InvariantCulture))];
        if (parts.Skip(1).Any(part => part >= 60) || !parts.SkipLast(1).All(double.IsInteger))
        {
            return null;
        }

        string side = match.Groups["side"].Value;
        if (side is "N" or "S" or "E" or "W" && side is "N" or "S" != (cell.Column.Role == Role.Latitude))
        {
            throw FieldDraft.Fault(line, $"{cell} has the letter {side}. Are latitude and longitude swapped?");
        }

        return (side is "S" or "W" or "-" ? -1 : 1) * parts.Select((part, place) => part / Math.Pow(60, place)).Sum();
    }

    [GeneratedRegex("""
        ^(?<side>[NSEW+-])?\ *(?<part>[0-9]{1,3}(\.[0-9]+)?)
        ([°:\ ]\ *(?<part>[0-9]{1,2}(\.[0-9]+)?)([':\ ]\ *(?<part>[0-9]{1,2}(\.[0-9]+)?)("|'')?|'?)|\ ?°?)
        \ *(?<side>[NSEW])?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
