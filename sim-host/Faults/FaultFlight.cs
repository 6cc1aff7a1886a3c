using UavOnboard.Settings;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Flight.Rules;
using UavOnboard.SimHost.World.Aircraft;
using UavOnboard.SimHost.World.Board;

namespace UavOnboard.SimHost.Faults;

/// <summary>How a fault flight went. The recovery time counts from the end of its last fault.</summary>
internal sealed record FaultOutcome(
    int Seed, IReadOnlyList<string> Faults, double FlownSeconds, double? RecoverySeconds, IReadOnlyList<Breach> Breaches);

/// <summary>A flight through its plan's faults, which goes on until service is back or overdue.</summary>
internal sealed class FaultFlight
{
    /// <summary>
    /// Time for silent nodes to expire (150 s), for refused ones to ask again (70 s), and to fly to the new plan.
    /// </summary>
    public const double RecoveryDeadlineSeconds = 360;

    private readonly SimulatedFlight _flight;
    private readonly HashSet<Setting> _changed = [];
    private readonly List<byte[]> _recording = [];

    public FaultFlight(FaultPlan plan)
    {
        Plan = plan;
        _flight = new SimulatedFlight(plan.Setup, plan.Aircraft, plan.BoardClockMilliseconds);
        Census = new NodeCensus(Run, plan.Setup.Settings.Get(Setting.NodeExpirySeconds));
        Run.BoardSent += Census.SeeFromBoard;
        Run.Radio.Eavesdropper = _recording.Add;
    }

    public FaultPlan Plan { get; }

    public FlightRun Run => _flight.Run;

    public SimulatedAircraft Aircraft => _flight.Aircraft;

    public SimulatedBoard Board => _flight.Board;

    public NodeCensus Census { get; }

    /// <summary>Every packet that has been on the air.</summary>
    public IReadOnlyList<byte[]> Recording => _recording;

    /// <summary>Has the ground station change a setting.</summary>
    public void Change(Setting setting, double value)
    {
        _changed.Add(setting);
        Aircraft.GroundStation.Set(Plan.Setup.Settings.Name(setting), (float)value);
    }

    public void Restore(Setting setting) => Change(setting, Plan.Setup.Settings.Get(setting));

    /// <summary>Boots the board, with its clock back at zero.</summary>
    public void RestartBoard()
    {
        Run.Referee.Settings.SeePowerCut();
        Board.SwitchOn(-(int)(1000 * Run.Seconds));
        Census.SeeBoot();
    }

    public FaultOutcome Fly(Action<FlightRun>? afterStep = null)
    {
        void Step()
        {
            _flight.Step();
            Census.Observe();
            afterStep?.Invoke(Run);
        }

        FlyThroughFaults(Step);

        // A reboot may have come before a restored value was stored, and an operator would set it again.
        _changed.Order().ToList().ForEach(Restore);
        double faultsEnded = Run.Seconds;
        var recovery = new RecoveryCheck(Run, Plan.Setup.Scenario);
        bool isBack;
        do
        {
            Step();
            isBack = recovery.IsBack();
        }
        while (!isBack && Run.Seconds - faultsEnded < RecoveryDeadlineSeconds);

        if (!isBack)
        {
            Run.Referee.Book.Break(Rule.ServiceReturns, $"{RecoveryDeadlineSeconds} s after the last fault, {recovery.Lack}");
        }

        return new FaultOutcome(
            Plan.Setup.Seed, [.. Plan.Schedule.Select(entry => entry.Fault.Name)], Run.Seconds,
            isBack ? Run.Seconds - faultsEnded : null, Run.Referee.Book.Breaches);
    }

    private void FlyThroughFaults(Action step)
    {
        // Ordered by the time at which each goes on, and then by its place in the plan.
        var scripts = new PriorityQueue<IEnumerator<double>, (double Seconds, int Place)>(
            Plan.Schedule.Select((entry, place) => (Announced(entry.Fault).GetEnumerator(), (entry.Seconds, place))));
        while (scripts.Count > 0)
        {
            step();
            while (scripts.TryPeek(out IEnumerator<double>? script, out (double Seconds, int Place) due)
                && due.Seconds <= Run.Seconds)
            {
                scripts.Dequeue();
                if (script.MoveNext())
                {
                    scripts.Enqueue(script, (Run.Seconds + Math.Max(script.Current, FlightRun.StepSeconds / 2), due.Place));
                }
            }
        }
    }

    private IEnumerable<double> Announced(Fault fault)
    {
        Run.Note($"{fault.Name} begins");
        foreach (double wait in fault.Script(this, Plan.Setup.RandomFor(fault.Name)))
        {
            yield return wait;
        }

        Run.Note($"{fault.Name} ends");
    }
}
