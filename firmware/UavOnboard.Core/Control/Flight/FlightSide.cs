using UavOnboard.Control.Service;
using UavOnboard.Mavlink;
using UavOnboard.Ports;
using UavOnboard.Settings;

namespace UavOnboard.Control.Flight;

/// <summary>
/// The half of the loop that speaks MAVLink: it routes what arrives, and shares the passes among what must be sent.
/// </summary>
public sealed class FlightSide
{
    public ControllerState State;

    private const int OnboardComputerComponent = 191;
    private const int UsualSystem = 1;
    private const int SetpointMilliseconds = 200;
    private const int ChoreMilliseconds = 40;
    private const int IdleMilliseconds = 80;

    // Sending under a guessed system id would show a second aircraft on the ground station, so the autopilot gets this
    // long to speak first. After that a board alone on the bench can still be set up.
    private const int QuietStartMilliseconds = 3000;

    // What is read arrived after the line was last found empty. Longer ago than this, it cannot be taken for news.
    private const int LagMilliseconds = 700;

    // Roughly the IL instructions that handling a message takes from a pass's allowance.
    private const int TelemetryCost = 300;
    private const int RequestCost = 1500;

    private readonly SettingValues _settings;
    private readonly AircraftState _aircraft;
    private readonly StatusReporter _status;
    private readonly HoverTarget _target;
    private readonly MavlinkReader _reader;
    private readonly MavlinkWriter _writer;
    private readonly AutopilotLink _link;
    private readonly PoseTracker _pose;
    private readonly StreamRequests _streams;
    private readonly Setpoints _setpoints;
    private readonly Steering _steering;
    private readonly StateAnnouncer _announcer;
    private readonly ParameterServer _parameters;
    private readonly GroundReports _reports;
    private int _quietMilliseconds = QuietStartMilliseconds;
    private int _caughtUpAt;
    private int _steeredAt;
    private bool _areChoresOwed;
    private bool _isStreamCheckDue;

    public FlightSide(
        ISerialLine line, SettingValues settings, SettingsStore store, AircraftState aircraft, StatusReporter status,
        FieldService service)
    {
        Message[] wanted =
        {
            Message.Heartbeat, Message.GlobalPositionInt, Message.Attitude, Message.GpsRawInt, Message.ExtendedSysState,
            Message.HomePosition, Message.PositionTargetGlobalInt,
            Message.ParamRequestList, Message.ParamRequestRead, Message.ParamSet, Message.CommandLong,
        };
        _settings = settings;
        _aircraft = aircraft;
        _status = status;
        _target = service.Target;
        _reader = new MavlinkReader(line, wanted);
        _writer = new MavlinkWriter(line, UsualSystem, OnboardComputerComponent);
        _link = new AutopilotLink(settings);
        _pose = new PoseTracker(aircraft);
        _streams = new StreamRequests(_writer, _link);
        _setpoints = new Setpoints(_writer, _link, _pose, aircraft.Frame);
        _steering = new Steering(settings, aircraft, _link, _pose, _setpoints);
        _announcer = new StateAnnouncer(status, _link);
        _parameters = new ParameterServer(settings, store, _writer, status);
        _reports = new GroundReports(_writer, status, service);
    }

    public bool IsLinked => _link.IsLinked;

    /// <summary>Handles what has arrived, for about so many IL instructions. False when more is waiting.</summary>
    public bool Receive(int allowance, int now)
    {
        MavlinkReader reader = _reader;
        reader.Allowance = allowance;
        while (reader.Next())
        {
            Route(reader, now);
        }

        if (reader.Allowance <= 0)
        {
            return false;
        }

        _caughtUpAt = now;
        return true;
    }

    /// <summary>Sends a setpoint, or else one other frame. Returns how many milliseconds may pass before the next call.</summary>
    public int Transmit(bool isFaulted, int now)
    {
        int sinceSteered = now - _steeredAt;
        if (sinceSteered is >= SetpointMilliseconds or < 0)
        {
            _steeredAt = now;
            Refresh(now);
            State = _steering.Step(_target, isFaulted, now - _caughtUpAt is > LagMilliseconds or < 0, now);
            _announcer.Tell(State, now);

            // On a board so slow that every pass has a setpoint, the chores must still get their turn.
            _areChoresOwed = !_areChoresOwed;
            if (_areChoresOwed)
            {
                return ChoreMilliseconds;
            }

            sinceSteered = 0;
        }

        _areChoresOwed = false;
        int pause = DoChore(now) ? ChoreMilliseconds : IdleMilliseconds;
        return sinceSteered + pause < SetpointMilliseconds ? pause : SetpointMilliseconds - sinceSteered;
    }

    private void Route(MavlinkReader reader, int now)
    {
        Message message = reader.Message;
        reader.Allowance -= TelemetryCost;
        if (message == Message.Heartbeat)
        {
            if (_link.TakeHeartbeat(reader, now))
            {
                _writer.SystemId = _link.SystemId;
                _streams.Heard(StreamRequests.Heartbeats, now);
            }
        }
        else if (reader.ComponentId != _link.ComponentId || reader.SystemId != _link.SystemId || !TakeTelemetry(message, now))
        {
            TakeRequest(reader);
        }
    }

    private bool TakeTelemetry(Message message, int now)
    {
        Payload payload = _reader.Payload;
        int stream;
        switch (message)
        {
            case Message.GlobalPositionInt:
                _pose.TakePosition(payload, _link.IsPx4, now);
                stream = StreamRequests.Positions;
                break;
            case Message.Attitude:
                _pose.TakeAttitude(payload, now);
                stream = StreamRequests.Attitudes;
                break;
            case Message.GpsRawInt:
                _link.TakeGps(payload, now);
                stream = StreamRequests.Fixes;
                break;
            case Message.ExtendedSysState:
                _link.TakeLandedState(payload, now);
                stream = StreamRequests.LandedStates;
                break;
            case Message.HomePosition:
                _pose.TakeHome(payload, now);
                stream = StreamRequests.Homes;
                break;
            case Message.PositionTargetGlobalInt:
                _setpoints.TakeEcho(payload, now);
                stream = StreamRequests.Echoes;
                break;
            default:
                return false;
        }

        _streams.Heard(stream, now);
        return true;
    }

    private void TakeRequest(MavlinkReader reader)
    {
        switch (reader.Message)
        {
            case Message.ParamRequestList:
                _announcer.IsRepeatWanted |= _parameters.TakeList(reader.Payload);
                break;
            case Message.ParamRequestRead:
                _parameters.TakeRead(reader.Payload);
                break;
            case Message.ParamSet:
                _parameters.TakeSet(reader.Payload);
                break;
            case Message.CommandLong:
                _reports.TakeCommand(reader);
                break;
            default:
                return;
        }

        reader.Allowance -= RequestCost;
    }

    private void Refresh(int now)
    {
        AutopilotLink link = _link;
        if (_pose.SawRestart)
        {
            _pose.SawRestart = false;
            _status.Say(Severity.Warning, "The autopilot has restarted");
            link.Forget();
            StartAfresh();
        }

        link.Refresh(now);
        if (link.IsLinked)
        {
            _quietMilliseconds = 0;
        }
        else
        {
            StartAfresh();
            AwaitAutopilot();
        }

        _pose.Refresh(link.HasFix, now);
        _aircraft.IsAirborne = link.IsLinked && link.IsArmed && link.IsOffGround;
        _isStreamCheckDue = true;

        // ArduCopter echoes nothing while it has no target.
        if (!_aircraft.IsSteered)
        {
            _streams.Heard(StreamRequests.Echoes, now);
        }
    }

    private void StartAfresh()
    {
        _pose.Forget();
        _streams.Restart();
    }

    private void AwaitAutopilot()
    {
        int wanted = _settings.GetWhole(Setting.AutopilotId);
        if (wanted != 0 || _link.SystemId > 0)
        {
            _writer.SystemId = wanted != 0 ? wanted : _link.SystemId;
            _quietMilliseconds = 0;
        }
        else if (_quietMilliseconds > 0)
        {
            _quietMilliseconds -= SetpointMilliseconds;
            _announcer.IsRepeatWanted |= _quietMilliseconds == 0;
        }
    }

    private bool DoChore(int now)
    {
        if (_quietMilliseconds > 0)
        {
            return false;
        }

        return _reports.SendUrgent(State, now) || RequestStream(now) || _parameters.SendReply() || _reports.SendRoutine(now);
    }

    private bool RequestStream(int now)
    {
        bool isDue = _link.IsLinked && (_isStreamCheckDue || _streams.IsStarting);
        _isStreamCheckDue = false;
        return isDue && _streams.Tick(!_pose.IsHomeCurrent || _pose.IsHomeInDoubt, now);
    }
}
