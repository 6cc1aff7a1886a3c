using System.Globalization;
using System.Net;

namespace UavOnboard.SimHost.Output;

/// <summary>Keeps text from a user's file, or from a link, plain text wherever it is shown.</summary>
internal static class SafeText
{
    private const int LongestQuote = 40;

    /// <summary>One line, with control characters and changes of writing direction spelt out as \uXXXX.</summary>
    public static string ForTerminal(string text) =>
        text.Any(IsControl) ? string.Concat(text.Select(c => IsControl(c) ? $"\\u{(int)c:x4}" : c.ToString())) : text;

    /// <summary>For an element or a quoted attribute of HTML or SVG.</summary>
    public static string ForHtml(string text) => WebUtility.HtmlEncode(ForTerminal(text));

    /// <summary>Cuts a long text short, for a message or a label.</summary>
    public static string Shorten(string text, int longest = LongestQuote) =>
        text.Length <= longest ? text : text[..(char.IsLowSurrogate(text[longest]) ? longest - 1 : longest)] + "...";

    private static bool IsControl(char c) =>
        c is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069') or >= '\ufffe'
        || char.GetUnicodeCategory(c)
            is UnicodeCategory.Control or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
