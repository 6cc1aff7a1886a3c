using System.Globalization;
using System.Text;

namespace UavOnboard.SimHost.World.Mavlink;

/// <summary>One field of a message. The length is that of an array, and 0 for a single value.</summary>
internal sealed record MessageField(string Name, string Type, int Length, int Offset = 0)
{
    public int ItemBytes => Type switch
    {
        "uint64_t" => 8,
        "float" or "uint32_t" or "int32_t" => 4,
        "uint16_t" or "int16_t" => 2,
        _ => 1,
    };
}

/// <summary>
/// A message's layout and checksum seed, both derived from its field list as the MAVLink generator does it. The firmware
/// has these as constants, so a slip on either side shows as a message that the other cannot read.
/// </summary>
internal sealed class MessageType
{
    private readonly Dictionary<string, MessageField> _fields = [];

    /// <param name="fields">Words such as <c>float:roll</c> or <c>char:text:50</c>, in the order of the definition.</param>
    /// <param name="extensions">The same for the fields that MAVLink 2 added.</param>
    public MessageType(int id, string name, string fields, string extensions = "")
    {
        Id = id;
        Name = name;
        MessageField[] wireOrder = [.. Parse(fields).OrderByDescending(field => field.ItemBytes)];
        foreach (MessageField field in wireOrder.Concat(Parse(extensions)))
        {
            _fields.Add(field.Name, field with { Offset = PayloadBytes });
            PayloadBytes += field.ItemBytes * Math.Max(1, field.Length);
        }

        string signature = $"{name} " + string.Concat(
            wireOrder.Select(field => $"{field.Type} {field.Name} {(field.Length > 0 ? (char)field.Length : null)}"));
        ushort checksum = Frame.Checksum(Encoding.Latin1.GetBytes(signature));
        ChecksumSeed = (byte)(checksum ^ (checksum >> 8));
    }

    public int Id { get; }

    public string Name { get; }

    public int PayloadBytes { get; }

    /// <summary>CRC_EXTRA.</summary>
    public byte ChecksumSeed { get; }

    public MessageField this[string name] => _fields[name];

    /// <summary>A message with every field at zero.</summary>
    public Message Create() => new(this, []);

    private static IEnumerable<MessageField> Parse(string fields) =>
        from word in fields.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        let parts = word.Split(':')
        select new MessageField(parts[1], parts[0], parts.Length > 2 ? int.Parse(parts[2], CultureInfo.InvariantCulture) : 0);
}
