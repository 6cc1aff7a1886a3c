using System.Text;
using Fastenshtein;

namespace UavOnboard.SimHost.Fields;

/// <summary>Sees through the ways in which a word or a number gets typed.</summary>
internal static class Spelling
{
    private const int MostSlips = 2;

    /// <summary>Trimmed, with ASCII in place of full-width characters, typographic minus signs and special spaces.</summary>
    public static string Plain(string text) => Ascii.IsValid(text) ? text.Trim() : string.Concat(text.Select(c => c switch
    {
        >= '\uff01' and <= '\uff5e' => (char)(c - 0xfee0),
        '\u2212' or '\u2013' => '-',
        '\u2019' or '\u2032' => '\'',
        '\u201d' or '\u2033' => '"',
        'º' => '°',
        _ => char.IsWhiteSpace(c) || c is '\u200b' or '\u200e' or '\u200f' or '\ufeff' ? ' ' : c,
    })).Trim();

    /// <summary>Letters and digits alone, in lower case: <c>Dense Urban</c> and <c>dense-urban</c> are one keyword.</summary>
    public static string Keyword(string text) => string.Concat(Plain(text).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The known word that <paramref name="typed"/> is a slip of the keyboard away from, if any.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known) => known
        .Where(word => Math.Abs(word.Length - typed.Length) <= MostSlips && Levenshtein.Distance(word, typed) <= MostSlips)
        .MinBy(word => Levenshtein.Distance(word, typed));

    /// <summary>" Did you mean 'x'?" for a slip or for the start of a known word, or else null.</summary>
    public static string? Suggestion(string typed, IEnumerable<string> known) =>
        (Nearest(typed, known)
            ?? known.FirstOrDefault(word => typed.Length > 3 && word.StartsWith(typed, StringComparison.Ordinal)))
        is string meant ? $" Did you mean '{meant}'?" : null;
}
