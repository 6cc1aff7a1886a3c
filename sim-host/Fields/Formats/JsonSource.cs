using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Fields.Formats;

/// <summary>A JSON file that knows the line of each value. Comments and trailing commas are allowed.</summary>
internal sealed class JsonSource : IDisposable
{
    private readonly byte[] _bytes;
    private readonly JsonDocument _document;
    private int _offset;
    private int _line = 1;

    public JsonSource(string text)
    {
        _bytes = Encoding.UTF8.GetBytes(text);
        try
        {
            _document = JsonDocument.Parse(
                _bytes, new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        }
        catch (JsonException fault)
        {
            string cause = fault.Message.Split(" LineNumber:")[0];
            throw FieldDraft.Fault(
                (int)(fault.LineNumber ?? 0) + 1, $"the JSON is broken at column {fault.BytePositionInLine + 1}. {cause}");
        }
    }

    public JsonElement Root => _document.RootElement;

    /// <summary>Tells JSON, even below comments, from a table whose title is in brackets.</summary>
    public static bool Starts(ReadOnlySpan<char> text)
    {
        while (text is ['/', '/' or '*', ..])
        {
            string close = text[1] == '/' ? "\n" : "*/";
            int end = text[2..].IndexOf(close, StringComparison.Ordinal);
            text = end < 0 ? [] : text[(2 + end + close.Length)..].TrimStart();
        }

        return text is ['{', ..] || (text is ['[', .. var rest] && rest.TrimStart() is [] or ['{' or '[' or ']' or '/', ..]);
    }

    /// <summary>Counts on from the value that was asked for last, so a walk through the file takes linear time.</summary>
    public int LineOf(JsonElement value)
    {
        _bytes.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(value), out int offset);
        ReadOnlySpan<byte> between = _bytes.AsSpan(Math.Min(offset, _offset)..Math.Max(offset, _offset));
        _line += Math.Sign(offset - _offset) * between.Count((byte)'\n');
        _offset = offset;
        return _line;
    }

    public UserException Fault(JsonElement place, string cause) => FieldDraft.Fault(LineOf(place), cause);

    /// <summary>An object's members in order. A repeated key is refused.</summary>
    public OrderedDictionary<string, JsonElement> Members(JsonElement value, string what)
    {
        if (value.ValueKind != JsonValueKind.Object)
        {
            throw Fault(value, $"{what} must be an object in braces.");
        }

        OrderedDictionary<string, JsonElement> members = [];
        foreach (JsonProperty member in value.EnumerateObject())
        {
            string name = Unescaped(member.Value, () => member.Name);
            if (!members.TryAdd(name, member.Value))
            {
                throw Fault(member.Value, $"the key '{SafeText.Shorten(name)}' is repeated.");
            }
        }

        return members;
    }

    public JsonElement.ArrayEnumerator Items(JsonElement value, string what) =>
        value.ValueKind == JsonValueKind.Array
            ? value.EnumerateArray()
            : throw Fault(value, $"{what} must be a list in brackets.");

    /// <summary>A string's content, nothing for null, and any other value as it is written.</summary>
    public string Text(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => Unescaped(value, () => value.GetString()!),
        JsonValueKind.Null => "",
        _ => value.GetRawText(),
    };

    public bool IsNumericId(JsonElement id) => id.ValueKind switch
    {
        JsonValueKind.Number => true,
        JsonValueKind.String => false,
        _ => throw Fault(id, "an id must be a number or a text."),
    };

    public void Dispose() => _document.Dispose();

    private string Unescaped(JsonElement place, Func<string> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw Fault(place, "a \\u escape gives only half of a character.");
        }
    }
}
