using UavOnboard.Control;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Aircraft;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Links.Bench;

/// <summary>The flight that tests a board: out to the hover point, a hover, and then the pilot takes the aircraft back.</summary>
internal sealed class BenchFlight
{
    // Nodes are commanded within seconds of a working board's first broadcast, so there is no use in flying on past this.
    private const double DeafSeconds = 45;

    // The second that the rules allow the board, and as long again to catch it steering.
    private const double TakeOverSeconds = 2;

    // An antenna table is out of order while it is half written, and the board's word of that may still be on its way.
    private const double EchoSeconds = 2;

    private readonly SimulatedAircraft _aircraft;
    private readonly double _limitSeconds;
    private readonly double _hoverSeconds;
    private readonly HashSet<int> _commanded = [];
    private readonly List<FlightSample> _hover = [];
    private FlightResult? _beforeTakeOver;
    private double _takeOverAtSeconds;
    private double _heardSeconds;
    private int? _boardMilliseconds;

    public BenchFlight(FlightSetup setup, AircraftSetup aircraft, IBoard board, double limitSeconds, double hoverSeconds)
    {
        (_limitSeconds, _hoverSeconds) = (limitSeconds, hoverSeconds);
        _aircraft = new SimulatedAircraft(aircraft, setup.Origin, setup.RandomFor("aircraft"));
        Run = new FlightRun(setup, _aircraft, board);
        Run.BoardSent += Listen;
    }

    public FlightRun Run { get; }

    /// <summary>How many nodes have had a power from the board.</summary>
    public int CommandedCount => _commanded.Count;

    /// <summary>
    /// Every step since the aircraft was at its hover point with all nodes served, unless it has left that point again.
    /// </summary>
    public IReadOnlyList<FlightSample> Hover => _hover;

    /// <summary>Why the flight was abandoned: the board fell silent, restarted or reported an error.</summary>
    public string? Trouble { get; private set; }

    /// <summary>Whether the pilot took over from a board that was steering, and kept the aircraft long enough to tell.</summary>
    public bool HasTakenOver => _beforeTakeOver is not null && Run.Seconds >= _takeOverAtSeconds + TakeOverSeconds;

    /// <summary>What was measured before the pilot took over, with the events and broken rules of the whole flight.</summary>
    public FlightResult Result()
    {
        FlightResult whole = Run.Result();
        return (_beforeTakeOver ?? whole) with { Events = whole.Events, BrokenRules = whole.BrokenRules };
    }

    /// <summary>Advances to a time since the start. False once the flight is over.</summary>
    public bool Step(double seconds)
    {
        Run.Step(seconds);
        if (seconds - _heardSeconds > SettingsLoan.PatienceSeconds)
        {
            Trouble ??= $"The board fell silent on the flight port after {_heardSeconds:F0} s.{Run.LastWord()}";
        }

        if (Trouble is not null || _beforeTakeOver is not null)
        {
            return Trouble is null && !HasTakenOver;
        }

        Watch();
        bool hasHovered = _hover.Count > 0 && seconds - _hover[0].Seconds >= _hoverSeconds;
        if (!hasHovered && seconds < _limitSeconds)
        {
            return CommandedCount > 0 || seconds < DeafSeconds;
        }

        if (Run.Referee.Steering.Followed is null)
        {
            return false;
        }

        (_beforeTakeOver, _takeOverAtSeconds) = (Run.Result(), seconds);
        _aircraft.Pilot.IsWaiting = true;
        _aircraft.Autopilot.Select(FlightMode.Return);
        Run.Note("The pilot takes over and returns home.");
        return true;
    }

    private void Listen(Frame frame)
    {
        _heardSeconds = Run.Seconds;
        if (frame.As(MessageTypes.StatusText) is { } status && status["severity"] <= (int)Severity.Error
            && Run.Seconds >= EchoSeconds)
        {
            Trouble ??= $"After {Run.Seconds:F0} s the board reported an error: \"{status.Text("text")}\".";
        }
        else if (frame.As(MessageTypes.NamedValueFloat) is { } value)
        {
            // The clock wraps around, so only a difference shows that it went back.
            int milliseconds = unchecked((int)(long)value["time_boot_ms"]);
            if (unchecked(milliseconds - _boardMilliseconds) < 0)
            {
                Trouble ??= $"After {Run.Seconds:F0} s the board restarted. Check its power supply and its watchdog.";
            }

            _boardMilliseconds = milliseconds;
        }
    }

    private void Watch()
    {
        _commanded.UnionWith(Enumerable.Range(0, Run.Nodes.Count).Where(k => Run.Nodes[k].IsCommanded));
        if (!Run.Arrival.IsOnStation || Run.Arrival.Seconds is null)
        {
            _hover.Clear();
        }
        else if (_hover.Count > 0 || (CommandedCount == Run.Nodes.Count && Run.Meter.ServedCount == Run.Nodes.Count))
        {
            _hover.Add(Run.Meter.Now);
        }
    }
}
