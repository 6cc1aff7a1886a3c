using UavOnboard.NodeLink;
using UavOnboard.Ports;
using UavOnboard.Settings;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Flight.Rules;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Board;
using UavOnboard.SimHost.World.Mavlink;
using UavOnboard.SimHost.World.Nodes;

namespace UavOnboard.SimHost.Flight;

/// <summary>
/// One flight: it carries the bytes between an aircraft, a board and the nodes, checks the rules and measures the service.
/// The caller supplies the time, so the same flight runs flat out or against the wall clock.
/// </summary>
internal sealed class FlightRun
{
    /// <summary>The period of the firmware's loop, and the step that callers should keep to.</summary>
    public const double StepSeconds = 0.02;

    private readonly IAircraft _aircraft;
    private readonly IBoard _board;
    private readonly MavlinkPort _fromAircraft;
    private readonly MavlinkPort _fromBoard;
    private readonly ISerialLine _transceiver;
    private readonly SimulatedNode[] _nodes;
    private readonly TlogWriter? _tlog;
    private readonly List<FlightEvent> _events = [];
    private readonly byte[] _packet = new byte[NodeFrame.MaxBytes];

    public FlightRun(FlightSetup setup, IAircraft aircraft, IBoard board)
    {
        (_aircraft, _board) = (aircraft, board);
        Radio = new Radio(setup.Settings.Get(Setting.RadioBitsPerSecond), setup.RandomFor("radio"))
        {
            LossShare = setup.RadioLossShare,
        };
        _transceiver = Radio.AddStation();
        _nodes = PlaceNodes(setup, Radio);

        Random noise = setup.RandomFor("noise");
        _fromAircraft = new MavlinkPort(aircraft.Port);
        _fromBoard = new MavlinkPort(board.FlightPort);
        FlightLineIn = new NoisyLine(board.FlightPort, noise);
        FlightLineOut = new NoisyLine(aircraft.Port, noise);
        RadioLineIn = new NoisyLine(board.RadioPort, noise);
        RadioLineOut = new NoisyLine(_transceiver, noise);

        Referee = new Referee(setup.Settings, setup.Origin);
        Meter = new FlightMeter(setup.Scenario.Parameters, _nodes, setup.Settings.Get(Setting.AntennaOnGimbal) == 1);
        _tlog = setup.Tlog is null ? null : new TlogWriter(setup.Tlog, DateTimeOffset.UtcNow);
    }

    /// <summary>Raised for every frame that the board sends, before the line can damage it.</summary>
    public event Action<Frame>? BoardSent;

    /// <summary>One for each device of the scenario, in its order. Node ids count from 1.</summary>
    public IReadOnlyList<SimulatedNode> Nodes => _nodes;

    public Radio Radio { get; }

    /// <summary>From the autopilot into the board.</summary>
    public NoisyLine FlightLineIn { get; }

    public NoisyLine FlightLineOut { get; }

    /// <summary>From the board's transceiver into the board.</summary>
    public NoisyLine RadioLineIn { get; }

    public NoisyLine RadioLineOut { get; }

    public Referee Referee { get; }

    public FlightMeter Meter { get; }

    public Arrival Arrival { get; } = new();

    public IReadOnlyList<FlightEvent> Events => _events;

    public double Seconds { get; private set; }

    /// <summary>Advances everything to a time since the start.</summary>
    public void Step(double seconds)
    {
        Seconds = seconds;
        _aircraft.Step(seconds);
        AircraftTruth aircraft = _aircraft.Truth;
        Referee.Observe(seconds, aircraft, FlightLineIn.IsClean);
        CarryToBoard();
        StepBoard();
        CarryFromBoard();
        foreach (SimulatedNode node in _nodes)
        {
            node.Step(seconds);
            if (node.IsCommanded)
            {
                Referee.SeePower(node.PowerMilliwatts!.Value);
            }
        }

        Referee.SeeBeam(_board.BeamDegrees);
        Arrival.Observe(seconds, aircraft.Position, Referee.Steering.Followed);
        Meter.Measure(seconds, aircraft, _board.BeamDegrees, Arrival.Seconds is not null);
    }

    /// <summary>Adds something that the simulator did or saw to the flight's events.</summary>
    public void Note(string text) => _events.Add(new FlightEvent(Seconds, "simulator", text));

    /// <summary>The field as it is now: the nodes that are on, where they are.</summary>
    public IEnumerable<Device> PresentDevices() => _nodes.Where(node => node.IsOn)
        .Select((node, k) => new Device($"{k + 1}", node.Position.East, node.Position.North, node.Activity));

    /// <summary>The flight so far.</summary>
    public FlightResult Result() => Meter.Result(Arrival.Seconds, [.. _events], Referee.Book.Breaches);

    private static SimulatedNode[] PlaceNodes(FlightSetup setup, Radio radio)
    {
        var plane = new TangentPlane(setup.Origin);
        var authenticator = new HmacAuthenticator(setup.Key);
        Random random = setup.RandomFor("nodes");
        return
        [
            .. setup.Scenario.Devices.Select((device, k) =>
            {
                var node =
                    new SimulatedNode(k + 1, setup.Scenario.Parameters.PowerMinMilliwatts, radio, authenticator, plane, random);
                node.Describe(new Vector(device.EastMeters, device.NorthMeters), device.Activity);
                node.SwitchOn();
                return node;
            }),
        ];
    }

    private void CarryToBoard()
    {
        FlightLineIn.Step(Seconds);
        while (_fromAircraft.Receive() is { } frame)
        {
            _tlog?.Write(Seconds, frame);
            if (FlightLineIn.Send(frame.Bytes))
            {
                Referee.SeeToBoard(frame, FlightLineIn.IsClean);
            }
        }

        Radio.Step(Seconds);
        CarryRadio(_transceiver, RadioLineIn);
    }

    private void StepBoard()
    {
        try
        {
            _board.Step(Seconds);
        }
        catch (Exception escaped) when (escaped is not (UserException or IOException or OperationCanceledException))
        {
            Referee.Book.Break(Rule.LoopSurvives, $"{escaped.GetType().Name} {escaped.StackTrace?.Split('\n')[0].Trim()}");
        }
    }

    private void CarryFromBoard()
    {
        FlightLineOut.Step(Seconds);
        while (_fromBoard.Receive() is { } frame)
        {
            _tlog?.Write(Seconds, frame);
            Referee.SeeFromBoard(frame);
            BoardSent?.Invoke(frame);
            FlightLineOut.Send(frame.Bytes);
            if (frame.As(MessageTypes.StatusText) is { } status)
            {
                _events.Add(new FlightEvent(Seconds, "controller", status.Text("text")));
            }
        }

        CarryRadio(_board.RadioPort, RadioLineOut);
    }

    private void CarryRadio(ISerialLine source, NoisyLine line)
    {
        line.Step(Seconds);
        while (source.Read(_packet, 0, _packet.Length) is > 0 and int count)
        {
            line.Send(_packet[..count]);
        }
    }
}
