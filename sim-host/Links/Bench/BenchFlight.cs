using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Aircraft;

namespace UavOnboard.SimHost.Links.Bench;

/// <summary>The flight that tests a board: out to the hover point, a hover, and then the pilot takes the aircraft back.</summary>
internal sealed class BenchFlight
{
    // Nodes are commanded within seconds of a working board's first broadcast, so there is no use in flying on past this.
    private const double DeafSeconds = 45;

    // The second that the rules allow the board, and as long again to catch it steering.
    private const double TakeOverSeconds = 2;

    private readonly SimulatedAircraft _aircraft;
    private readonly double _limitSeconds;
    private readonly double _hoverSeconds;
    private readonly HashSet<int> _commanded = [];
    private readonly List<FlightSample> _hover = [];
    private FlightResult? _beforeTakeOver;
    private double _takeOverAtSeconds;
    private double _heardSeconds;

    public BenchFlight(FlightSetup setup, AircraftSetup aircraft, IBoard board, double limitSeconds, double hoverSeconds)
    {
        (_limitSeconds, _hoverSeconds) = (limitSeconds, hoverSeconds);
        _aircraft = new SimulatedAircraft(aircraft, setup.Origin, setup.RandomFor("aircraft"));
        Run = new FlightRun(setup, _aircraft, board);
        Run.BoardSent += _ => _heardSeconds = Run.Seconds;
    }

    public FlightRun Run { get; }

    /// <summary>How many nodes have had a power from the board.</summary>
    public int CommandedCount => _commanded.Count;

    /// <summary>Every step since the aircraft was at its hover point with all nodes served, unless it has left that point again.</summary>
    public IReadOnlyList<FlightSample> Hover => _hover;

    /// <summary>Whether the board stopped sending on the flight port.</summary>
    public bool HasLostBoard => Run.Seconds - _heardSeconds > SettingsLoan.PatienceSeconds;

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
        if (_beforeTakeOver is not null)
        {
            return !HasTakenOver;
        }

        Watch();
        bool hasHovered = _hover.Count > 0 && seconds - _hover[0].Seconds >= _hoverSeconds;
        if (!hasHovered && seconds < _limitSeconds)
        {
            return !HasLostBoard && (CommandedCount > 0 || seconds < DeafSeconds);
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
