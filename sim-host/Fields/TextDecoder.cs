using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Fields;

/// <summary>Turns a file's bytes into text whose lines end in a line feed.</summary>
internal static partial class TextDecoder
{
    private const string UsualCodePage = "windows-1252";
    private const int SampleBytes = 1024;

    /// <summary>
    /// Goes by a byte-order mark, then the user's word, UTF-16's zero bytes, valid UTF-8 and an XML declaration. Failing all
    /// these it guesses a code page. Digits and separators are the same in every one, so a wrong guess can spoil only names.
    /// </summary>
    public static (string Text, bool IsGuess) Decode(byte[] bytes, string? encodingName)
    {
        Encoding? encoding = bytes switch
        {
            [0xef, 0xbb, 0xbf, ..] when Utf8.IsValid(bytes) => Encoding.UTF8,
            [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xfe, 0xff, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xff, 0xfe, ..] => Encoding.Unicode,
            [0xfe, 0xff, ..] => Encoding.BigEndianUnicode,
            _ when encodingName is not null => Named(encodingName),
            _ when IsMostlyZero(bytes, 1) => Encoding.Unicode,
            _ when IsMostlyZero(bytes, 0) => Encoding.BigEndianUnicode,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => Declared(bytes),
        };
        int start = bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;

        // Joined files have byte-order marks in the middle, and old editors end a file with Ctrl+Z or padding.
        string text = (encoding?.GetString(bytes.AsSpan(start)) ?? Guess(bytes.AsSpan(start)))
            .Replace("\ufeff", "", StringComparison.Ordinal).TrimEnd('\0', '\x1a');
        if (text.IndexOf('\0', StringComparison.Ordinal) is int zero and >= 0)
        {
            throw FieldDraft.Fault(1 + text.AsSpan(0, zero).Count('\n'),
                "there is a zero byte, so this is not a text file. Save the devices as CSV, GeoJSON, KML or scenario JSON.");
        }

        text = text.Replace("\r\r\n", "\n", StringComparison.Ordinal)
            .Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        return (text, encoding is null);
    }

    /// <summary>Shows the user the first id that depends on the guess.</summary>
    public static void NoteGuess(FieldDraft draft)
    {
        if (draft.Rows.FirstOrDefault(row => row.Id is not null && !Ascii.IsValid(row.Id)) is DeviceRow row)
        {
            draft.Note(
                $"line {row.Line}: the file is not Unicode. Read as {UsualCodePage}, this id is '{SafeText.Shorten(row.Id!)}'. " +
                "If that is wrong, give the encoding, as in --encoding windows-1251.");
        }
    }

    /// <summary>Keeps whatever is valid UTF-8, since a file may have been edited in two programs.</summary>
    private static string Guess(ReadOnlySpan<byte> bytes)
    {
        Encoding codePage = Named(UsualCodePage);
        char[] text = new char[bytes.Length];
        int length = 0;
        while (!bytes.IsEmpty)
        {
            Utf8.ToUtf16(bytes, text.AsSpan(length), out int read, out int written, replaceInvalidSequences: false);
            int stray = Math.Min(1, bytes.Length - read);
            length += written + codePage.GetChars(bytes.Slice(read, stray), text.AsSpan(length + written));
            bytes = bytes[(read + stray)..];
        }

        return new string(text, 0, length);
    }

    private static Encoding Named(string name)
    {
        try
        {
            return int.TryParse(name, out int page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw new UserException(
                $"there is no encoding '{SafeText.Shorten(name)}'. Try windows-1250, shift_jis, gbk or 1251.", fault);
        }
    }

    private static Encoding? Declared(byte[] bytes) =>
        XmlDeclaration().Match(Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, SampleBytes)))
            is { Success: true } match
        && Named(match.Groups[1].Value) is not (UTF8Encoding or UnicodeEncoding) and Encoding declared
            ? declared
            : null;

    private static bool IsMostlyZero(byte[] bytes, int parity)
    {
        int length = Math.Min(bytes.Length, SampleBytes);
        int zeros = 0;
        for (int index = parity; index < length; index += 2)
        {
            zeros += bytes[index] == 0 ? 1 : 0;
        }

        return zeros > length / 4;
    }

    [GeneratedRegex("""^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")]
    private static partial Regex XmlDeclaration();
}
