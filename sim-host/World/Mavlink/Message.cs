using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace UavOnboard.SimHost.World.Mavlink;

/// <summary>A payload whose fields are read and set by their MAVLink names.</summary>
internal sealed class Message
{
    /// <param name="payload">As on the wire, where trailing zeros may be missing and unknown extensions may follow.</param>
    public Message(MessageType type, ReadOnlySpan<byte> payload)
    {
        Type = type;
        Payload = new byte[type.PayloadBytes];
        payload[..Math.Min(payload.Length, Payload.Length)].CopyTo(Payload);
    }

    public MessageType Type { get; }

    public byte[] Payload { get; }

    /// <summary>A numeric field, or the first item of an array.</summary>
    public double this[string name]
    {
        get
        {
            MessageField field = Type[name];
            ReadOnlySpan<byte> bytes = Payload.AsSpan(field.Offset);
            return field.Type switch
            {
                "float" => ReadSingleLittleEndian(bytes),
                "uint64_t" => ReadUInt64LittleEndian(bytes),
                "uint32_t" => ReadUInt32LittleEndian(bytes),
                "int32_t" => ReadInt32LittleEndian(bytes),
                "uint16_t" => ReadUInt16LittleEndian(bytes),
                "int16_t" => ReadInt16LittleEndian(bytes),
                _ => (double)bytes[0],
            };
        }
    }

    public string Text(string name)
    {
        MessageField field = Type[name];
        ReadOnlySpan<byte> bytes = Payload.AsSpan(field.Offset, field.Length);
        int end = bytes.IndexOf((byte)0);
        return Encoding.ASCII.GetString(end < 0 ? bytes : bytes[..end]);
    }

    /// <summary>Sets a numeric field. An integer is rounded, and wraps around as a counter would.</summary>
    public Message Set(string name, double value)
    {
        MessageField field = Type[name];
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        WriteInt64LittleEndian(
            bytes, field.Type == "float" ? BitConverter.SingleToInt32Bits((float)value) : (long)Math.Round(value));
        bytes[..field.ItemBytes].CopyTo(Payload.AsSpan(field.Offset));
        return this;
    }

    public Message Set(string name, string text)
    {
        MessageField field = Type[name];
        Span<byte> bytes = Payload.AsSpan(field.Offset, field.Length);
        bytes.Clear();
        Encoding.ASCII.GetBytes(text.AsSpan(0, Math.Min(text.Length, field.Length)), bytes);
        return this;
    }
}
