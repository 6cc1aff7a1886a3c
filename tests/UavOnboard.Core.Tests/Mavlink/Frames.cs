using System.Text;
using UavOnboard.Mavlink;
using UavOnboard.Ports;

namespace UavOnboard.Core.Tests.Mavlink;

/// <summary>A message as received, with its payload at full length.</summary>
internal sealed record Frame(Message Message, int System, int Component, Payload Payload)
{
    public string Text(TextField field) =>
        Encoding.ASCII.GetString(Payload.Bytes, (int)field & 0xFF, (int)field >> 8).TrimEnd('\0');

    public override string ToString() => $"{Message} {System}/{Component} {Convert.ToHexString(Payload.Bytes)}";
}

/// <summary>A line that hands out fixed bytes in chunks, and is dry for one read after each.</summary>
internal sealed class ChunkedLine(byte[] bytes, Func<int> nextChunk) : ISerialLine
{
    private int _at;
    private bool _isDry;

    public bool IsSpent => _at == bytes.Length;

    public int Read(byte[] buffer, int offset, int count)
    {
        int read = _isDry ? 0 : Math.Min(Math.Min(count, nextChunk()), bytes.Length - _at);
        _isDry = !_isDry;
        Array.Copy(bytes, _at, buffer, offset, read);
        _at += read;
        return read;
    }

    public void Write(byte[] buffer, int offset, int count)
    {
    }
}

/// <summary>Framing written straight from the MAVLink specification, apart from the core's.</summary>
internal static class Frames
{
    public static readonly Message[] Known = [.. Enum.GetValues<Message>().Where(message => message != Message.None)];

    public static int Id(this Message message) => (int)message & 0xFF;

    public static int Length(this Message message) => (int)message >> 16;

    /// <summary>The message with this id, or None.</summary>
    public static Message ById(int id) => Known.FirstOrDefault(message => message.Id() == id);

    public static byte[] Encode(Message message, byte[] payload, int system = 1, int component = 1, int sequence = 0)
    {
        byte[] body =
            [(byte)payload.Length, 0, 0, (byte)sequence, (byte)system, (byte)component, (byte)message, 0, 0, .. payload];
        int crc = Crc([.. body, (byte)((int)message >> 8)]);
        return [0xFD, .. body, (byte)crc, (byte)(crc >> 8)];
    }

    public static int Crc(ReadOnlySpan<byte> bytes)
    {
        int crc = 0xFFFF;
        foreach (byte value in bytes)
        {
            int mixed = (value ^ crc) & 0xFF;
            mixed = (mixed ^ (mixed << 4)) & 0xFF;
            crc = (crc >> 8) ^ (mixed << 8) ^ (mixed << 3) ^ (mixed >> 4);
        }

        return crc;
    }

    /// <summary>The frame that starts at a place, if it is whole, known and has the right checksum.</summary>
    public static Frame? DecodeAt(ReadOnlySpan<byte> bytes, out int size)
    {
        bool isV2 = bytes[0] == 0xFD;
        int header = isV2 ? 10 : 6;
        size = bytes.Length > header ? header + bytes[1] + 2 : int.MaxValue;
        if (size > bytes.Length || (isV2 ? bytes[2] > 1 : bytes[0] != 0xFE))
        {
            return null;
        }

        Message message = ById(isV2 ? bytes[7] | (bytes[8] << 8) | (bytes[9] << 16) : bytes[5]);
        if (message == Message.None
            || Crc([.. bytes[1..(size - 2)], (byte)((int)message >> 8)]) != (bytes[size - 2] | (bytes[size - 1] << 8)))
        {
            return null;
        }

        var payload = new Payload();
        bytes.Slice(header, Math.Min(bytes[1], message.Length())).CopyTo(payload.Bytes);
        return new Frame(message, bytes[isV2 ? 5 : 3], bytes[isV2 ? 6 : 4], payload);
    }

    /// <summary>All that the core's reader finds, on a small allowance for each pass as in flight.</summary>
    public static List<Frame> Read(byte[] bytes, Func<int>? nextChunk = null, Message[]? wanted = null)
    {
        var line = new ChunkedLine(bytes, nextChunk ?? (() => int.MaxValue));
        var reader = new MavlinkReader(line, wanted ?? Known);
        List<Frame> found = [];
        for (int idlePasses = 0; idlePasses < 500; idlePasses += line.IsSpent ? 1 : 0)
        {
            reader.Allowance = 3000;
            while (reader.Next())
            {
                var payload = new Payload();
                reader.Payload.Bytes.CopyTo(payload.Bytes, 0);
                found.Add(new Frame(reader.Message, reader.SystemId, reader.ComponentId, payload));
            }
        }

        return found;
    }
}
