using UavOnboard.Control.Service;
using UavOnboard.Mavlink;

namespace UavOnboard.Control.Flight;

/// <summary>What the ground station gets unasked: the heartbeat, status lines and named values.</summary>
internal sealed class GroundReports
{
    private const int HeartbeatMilliseconds = 1000;
    private const int LineMilliseconds = 100;
    private const int ValueMilliseconds = 500;
    private const int BeamChangeMilliseconds = 200;
    private const int MavlinkVersion = 3;

    private const int Beam = 0;
    private const int Served = 1;
    private const int Known = 2;

    // In a field, as each use of a literal allocates on nanoCLR.
    private readonly string[] _names = { "BEAM", "SERVED", "NODES", "ENERGY" };
    private readonly MavlinkWriter _writer;
    private readonly StatusReporter _status;
    private readonly FieldService _service;
    private int _heartbeatAt;
    private int _lineAt;
    private int _valueAt;
    private int _beamAt;
    private int _nextValue;
    private double _beamDegrees;

    public GroundReports(MavlinkWriter writer, StatusReporter status, FieldService service)
    {
        _writer = writer;
        _status = status;
        _service = service;
    }

    /// <summary>Sends the heartbeat, a status line or a changed beam if one is due, and says whether it did.</summary>
    public bool SendUrgent(ControllerState state, int now)
    {
        if (Period.HasPassed(now - _heartbeatAt, HeartbeatMilliseconds))
        {
            _heartbeatAt = now;
            SendHeartbeat(state);
        }
        else if (_status.HasLine && Period.HasPassed(now - _lineAt, LineMilliseconds))
        {
            _lineAt = now;
            _status.TryTake(_writer.Begin().Bytes, 0);
            _writer.Send(Message.StatusText);
        }
        else if (_service.BeamDegrees != _beamDegrees && Period.HasPassed(now - _beamAt, BeamChangeMilliseconds))
        {
            SendValue(Beam, now);
        }
        else
        {
            return false;
        }

        return true;
    }

    /// <summary>Sends the next of the named values, if it is due, and says whether it did.</summary>
    public bool SendRoutine(int now)
    {
        if (!Period.HasPassed(now - _valueAt, ValueMilliseconds))
        {
            return false;
        }

        _valueAt = now;
        _nextValue = (_nextValue + 1) % _names.Length;
        SendValue(_nextValue, now);
        return true;
    }

    /// <summary>Refuses a command meant for this component alone, so that its sender does not keep trying.</summary>
    public void TakeCommand(MavlinkReader reader)
    {
        Payload command = reader.Payload;
        if (command.Get(CommandLong.TargetSystem) == _writer.SystemId
            && command.Get(CommandLong.TargetComponent) == _writer.ComponentId)
        {
            Payload payload = _writer.Begin();
            payload.Put(CommandAck.Command, command.Get(CommandLong.Command));
            payload.Put(CommandAck.Result, CommandAck.ResultUnsupported);
            payload.Put(CommandAck.TargetSystem, reader.SystemId);
            payload.Put(CommandAck.TargetComponent, reader.ComponentId);
            _writer.Send(Message.CommandAck);
        }
    }

    private void SendHeartbeat(ControllerState state)
    {
        int status = state >= ControllerState.Climbing ? Heartbeat.StatusActive : Heartbeat.StatusStandby;
        Payload payload = _writer.Begin();
        payload.Put(Heartbeat.Type, Heartbeat.TypeOnboardController);
        payload.Put(Heartbeat.Autopilot, Heartbeat.AutopilotNone);
        payload.Put(Heartbeat.SystemStatus, state == ControllerState.Fault ? Heartbeat.StatusCritical : status);
        payload.Put(Heartbeat.MavlinkVersion, MavlinkVersion);
        _writer.Send(Message.Heartbeat);
    }

    private void SendValue(int which, int now)
    {
        double value = which switch
        {
            Beam => _service.BeamDegrees,
            Served => _service.NodesServed,
            Known => _service.NodesKnown,
            _ => _service.WorstEnergyMilliwatts,
        };
        if (which == Beam)
        {
            _beamAt = now;
            _beamDegrees = value;
        }

        Payload payload = _writer.Begin();
        payload.Put(NamedValueFloat.BootMilliseconds, now);
        payload.Put(NamedValueFloat.Name, _names[which]);
        payload.Put(NamedValueFloat.Value, (float)value);
        _writer.Send(Message.NamedValueFloat);
    }
}
