using UavOnboard.Ports;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.World.Aircraft;

/// <summary>Sends heartbeats, and sets the board's parameters, repeating each until the board echoes it.</summary>
internal sealed class GroundStation(ISerialLine line, int aircraftSystemId)
{
    private const double HeartbeatSeconds = 1;
    private const double RetrySeconds = 0.3;

    private readonly MavlinkPort _port = new(line);
    private readonly List<(string Name, float Value)> _unconfirmed = [];
    private double _heartbeatDueSeconds;
    private double _setDueSeconds;

    /// <summary>The parameters that the board has not yet echoed with the wanted value.</summary>
    public IEnumerable<string> Unconfirmed => _unconfirmed.Select(parameter => parameter.Name);

    public void Set(string name, float value)
    {
        _unconfirmed.RemoveAll(parameter => parameter.Name == name);
        _unconfirmed.Add((name, value));
    }

    /// <summary>Sends a value once, for one that the board is expected to refuse.</summary>
    public void Offer(string name, float value) => Ask(MessageTypes.ParamSet.Create()
        .Set("param_id", name).Set("param_value", value).Set("param_type", MavlinkCodes.FloatParameter));

    /// <summary>Addresses a message to the board, and sends it once.</summary>
    public void Ask(Message message) =>
        Send(message.Set("target_system", aircraftSystemId).Set("target_component", MavlinkCodes.OnboardComponent));

    public void Step(double seconds)
    {
        while (_port.Receive() is { } frame)
        {
            if (frame.As(MessageTypes.ParamValue) is { } echo
                && _unconfirmed.Remove((echo.Text("param_id"), (float)echo["param_value"])))
            {
                _setDueSeconds = seconds;
            }
        }

        if (seconds >= _heartbeatDueSeconds)
        {
            _heartbeatDueSeconds = seconds + HeartbeatSeconds;
            Send(MavlinkCodes.Heartbeat(MavlinkCodes.GroundStationType));
        }

        if (_unconfirmed.Count > 0 && seconds >= _setDueSeconds)
        {
            // Taking them in turn lets a limit through once the other limit of its pair has moved.
            _setDueSeconds = seconds + RetrySeconds;
            (string Name, float Value) next = _unconfirmed[0];
            Set(next.Name, next.Value);
            Offer(next.Name, next.Value);
        }
    }

    private void Send(Message message) =>
        _port.Send(message, MavlinkCodes.GroundStationSystem, MavlinkCodes.GroundStationComponent);
}
