using UavOnboard.Ports;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.World.Aircraft;

/// <summary>
/// The autopilot's companion port. It sends heartbeats, and other streams only when asked. It takes setpoints, and routes
/// between the companion and the ground station.
/// </summary>
internal sealed class CompanionLink
{
    private const double OtherTelemetryBytesPerSecond = 4100;
    private const double DefaultIntervalSeconds = 1;

    // Steps are 20 ms apart, and their times carry rounding errors.
    private const double RoundingSeconds = 1e-6;

    private static readonly MessageType[] OtherTelemetry =
        [MessageTypes.VfrHud, MessageTypes.LocalPositionNed, MessageTypes.ScaledPressure];

    private readonly AircraftSetup _setup;
    private readonly Autopilot _autopilot;
    private readonly TangentPlane _plane;
    private readonly Telemetry _telemetry;
    private readonly MavlinkPort _companion;
    private readonly MavlinkPort _ground;
    private readonly Dictionary<MessageType, MessageStream> _streams = [];
    private double _seconds;
    private double _bootSeconds;
    private double _gimbalDueSeconds;
    private double _otherBytesOwed;
    private int _otherSent;
    private (FlightMode Mode, bool IsArmed) _announced;

    public CompanionLink(AircraftSetup setup, Autopilot autopilot, TangentPlane plane, ISerialLine companion, ISerialLine ground)
    {
        (_setup, _autopilot, _plane) = (setup, autopilot, plane);
        _telemetry = new Telemetry(autopilot, setup.Autopilot, plane);
        _companion = new MavlinkPort(companion);
        _ground = new MavlinkPort(ground);
        BootAt(-(setup.UptimeMilliseconds / 1000.0));
    }

    public bool IsUp => _seconds >= _bootSeconds;

    /// <summary>Falls silent until a time, restarts the clock there and forgets every stream that was asked for.</summary>
    public void BootAt(double seconds)
    {
        _bootSeconds = seconds;
        _streams.Clear();

        // After the gimbal's and the ground station's, so that a companion which binds to the first heartbeat is caught.
        _streams[MessageTypes.Heartbeat] = new MessageStream(DefaultIntervalSeconds, Math.Max(0, seconds) + 0.1);
    }

    /// <summary>Sends a message as the autopilot.</summary>
    public int Send(Message message) => _companion.Send(message, _setup.SystemId, MavlinkCodes.AutopilotComponent);

    /// <summary>A message with the autopilot's present state, or null where it would send none.</summary>
    public Message? Build(MessageType type) => _telemetry.Build(type);

    public void Step(double seconds)
    {
        double elapsed = seconds - _seconds;
        _seconds = seconds;
        _telemetry.UptimeMilliseconds = 1000 * (seconds - _bootSeconds);
        Route();
        if (!IsUp)
        {
            return;
        }

        if (seconds >= _gimbalDueSeconds)
        {
            _gimbalDueSeconds = seconds + DefaultIntervalSeconds;
            _companion.Send(MavlinkCodes.Heartbeat(MavlinkCodes.GimbalType), _setup.SystemId, MavlinkCodes.GimbalComponent);
        }

        AnnounceChanges();
        SendStreams();
        _otherBytesOwed += _setup.HasOtherTelemetry ? elapsed * OtherTelemetryBytesPerSecond : 0;
        while (_otherBytesOwed > 0)
        {
            _otherBytesOwed -= SendState(OtherTelemetry[_otherSent++ % OtherTelemetry.Length]);
        }
    }

    private int SendState(MessageType type) => _telemetry.Build(type) is { } message ? Send(message) : 0;

    private void Route()
    {
        while (_companion.Receive() is { } frame)
        {
            if (IsUp && !Obey(frame))
            {
                _ground.Forward(frame);
            }
        }

        while (_ground.Receive() is { } frame)
        {
            if (IsUp)
            {
                _companion.Forward(frame);
            }
        }
    }

    /// <summary>False for a frame that is not for the autopilot.</summary>
    private bool Obey(Frame frame)
    {
        if ((frame.As(MessageTypes.CommandLong) ?? frame.As(MessageTypes.SetPositionTargetGlobalInt)) is not { } message
            || message["target_system"] != _setup.SystemId
            || message["target_component"] is not (0 or MavlinkCodes.AutopilotComponent))
        {
            return false;
        }

        if (message.Type == MessageTypes.CommandLong)
        {
            Send(MessageTypes.CommandAck.Create().Set("command", message["command"]).Set("result", Execute(message))
                .Set("target_system", frame.System).Set("target_component", frame.Component));
        }
        else if (_plane.ReadSetpoint(message, _autopilot.Truth) is { } target)
        {
            // Older PX4 releases take the altitude as above the sea whatever the frame says, so only that reading is safe.
            bool isPx4 = _setup.Autopilot == AutopilotKind.Px4;
            _autopilot.Accept(isPx4 ? target with { Up = message["alt"] - _setup.GroundAboveSeaMeters } : target);
        }

        return true;
    }

    private int Execute(Message command)
    {
        if (command["command"] is not (MavlinkCodes.RequestMessage or MavlinkCodes.SetMessageInterval))
        {
            return MavlinkCodes.Unsupported;
        }

        if (MessageTypes.Find((int)command["param1"]) is not { } type || !_telemetry.Has(type))
        {
            return MavlinkCodes.Denied;
        }

        double intervalSeconds = command["param2"] / 1e6;
        if (command["command"] == MavlinkCodes.RequestMessage)
        {
            SendState(type);
        }
        else if (intervalSeconds < 0)
        {
            _streams.Remove(type);
        }
        else
        {
            _streams[type] = new MessageStream(intervalSeconds > 0 ? intervalSeconds : DefaultIntervalSeconds, _seconds);
        }

        return MavlinkCodes.Accepted;
    }

    private void AnnounceChanges()
    {
        (FlightMode Mode, bool IsArmed) present = (_autopilot.Mode, _autopilot.IsArmed);
        if (present.IsArmed && !_announced.IsArmed)
        {
            SendState(MessageTypes.HomePosition);
        }

        // ArduCopter sends a heartbeat as soon as its mode changes. PX4 waits for the next one that is due.
        if (present.Mode != _announced.Mode && _setup.Autopilot == AutopilotKind.ArduCopter)
        {
            SendState(MessageTypes.Heartbeat);
        }

        _announced = present;
    }

    private void SendStreams()
    {
        foreach ((MessageType type, MessageStream stream) in _streams)
        {
            if (_seconds + RoundingSeconds >= stream.DueSeconds)
            {
                stream.DueSeconds = Math.Max(_seconds, stream.DueSeconds + stream.IntervalSeconds);
                SendState(type);
            }
        }
    }

    private sealed class MessageStream(double intervalSeconds, double dueSeconds)
    {
        public double IntervalSeconds => intervalSeconds;

        public double DueSeconds { get; set; } = dueSeconds;
    }
}
