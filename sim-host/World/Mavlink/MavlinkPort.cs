using UavOnboard.Ports;

namespace UavOnboard.SimHost.World.Mavlink;

/// <summary>A serial line, read and written in whole frames.</summary>
internal sealed class MavlinkPort(ISerialLine line)
{
    private readonly FrameParser _parser = new();
    private readonly byte[] _chunk = new byte[1024];
    private readonly Dictionary<(int System, int Component), int> _sequences = [];

    /// <summary>The next frame that has arrived, if any.</summary>
    public Frame? Receive()
    {
        Frame? frame;
        while ((frame = _parser.Next()) is null && line.Read(_chunk, 0, _chunk.Length) is > 0 and int count)
        {
            _parser.Append(_chunk.AsSpan(0, count));
        }

        return frame;
    }

    /// <summary>Sends a message under the sender's own sequence of frame numbers, and returns the frame's size.</summary>
    public int Send(Message message, int system, int component)
    {
        int sequence = _sequences.GetValueOrDefault((system, component));
        _sequences[(system, component)] = (byte)(sequence + 1);
        var frame = Frame.Encode(message, system, component, sequence);
        Forward(frame);
        return frame.Bytes.Length;
    }

    public void Forward(Frame frame) => line.Write(frame.Bytes, 0, frame.Bytes.Length);
}
