using UavOnboard.NodeLink;
using UavOnboard.Ports;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Links.Bench;

/// <summary>
/// A board at the far end of two serial lines. Its antenna pins are out of sight, so its beam is the one it reports.
/// </summary>
internal sealed class OutsideBoard(ISerialLine flight, ISerialLine radio) : IBoard
{
    private const string BeamValue = "BEAM";

    private readonly MavlinkPort _link = new(flight);
    private readonly Wire _flightWire = new();
    private readonly Wire _radioWire = new();
    private readonly byte[] _chunk = new byte[1024];
    private readonly List<byte> _packet = [];
    private readonly Dictionary<string, float> _parameters = [];

    public ISerialLine FlightPort => _flightWire.Far;

    public ISerialLine RadioPort => _radioWire.Far;

    public double BeamDegrees { get; set; }

    /// <summary>The system id of its heartbeat, once one has come.</summary>
    public int? SystemId { get; private set; }

    /// <summary>Whether a real autopilot speaks on the flight port, where only the board should.</summary>
    public bool HearsAutopilot { get; private set; }

    public int RadioByteCount { get; private set; }

    /// <summary>The latest value that it has given for each parameter.</summary>
    public IReadOnlyDictionary<string, float> Parameters => _parameters;

    /// <summary>How many parameters it has, once it has given one.</summary>
    public int? ParameterCount { get; private set; }

    public void Step(double seconds)
    {
        Carry(_flightWire.Near, flight);
        Carry(_radioWire.Near, radio);
        while (_link.Receive() is { } frame)
        {
            Observe(frame);
            _flightWire.Near.Write(frame.Bytes, 0, frame.Bytes.Length);
        }

        // A transparent radio sends once its serial input pauses, so a frame that arrives in pieces is still one packet.
        int count = radio.Read(_chunk, 0, _chunk.Length);
        RadioByteCount += count;
        _packet.AddRange(_chunk.AsSpan(0, count));
        if (_packet.Count > 0 && (count == 0 || _packet.Count >= NodeFrame.MaxBytes))
        {
            _radioWire.Near.Write([.. _packet], 0, _packet.Count);
            _packet.Clear();
        }
    }

    private void Carry(ISerialLine from, ISerialLine to)
    {
        while (from.Read(_chunk, 0, _chunk.Length) is > 0 and int count)
        {
            to.Write(_chunk, 0, count);
        }
    }

    private void Observe(Frame frame)
    {
        HearsAutopilot |= frame.As(MessageTypes.Heartbeat)?["autopilot"] is not (null or MavlinkCodes.NotAnAutopilot);
        if (frame is not { Component: MavlinkCodes.OnboardComponent, Message: { } message })
        {
            return;
        }

        if (message.Type == MessageTypes.Heartbeat)
        {
            SystemId = frame.System;
        }
        else if (message.Type == MessageTypes.ParamValue)
        {
            _parameters[message.Text("param_id")] = (float)message["param_value"];
            ParameterCount = (int)message["param_count"];
        }
        else if (message.Type == MessageTypes.NamedValueFloat && message.Text("name") == BeamValue
            && double.IsFinite(message["value"]))
        {
            BeamDegrees = message["value"];
        }
    }
}
