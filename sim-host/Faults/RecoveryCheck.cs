using UavOnboard.Planning;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Faults;

/// <summary>
/// Decides whether service is back: for ten seconds on end the aircraft is at its hover point, every node has a command and
/// is served, and the worst energy is near that of a fresh plan.
/// </summary>
internal sealed class RecoveryCheck(FlightRun run, Scenario scenario)
{
    private const double WindowSeconds = 10;
    private const double LeastServedShare = 0.99;
    private const double MostEnergyOverPlan = 2;

    // A guard band can cost a switched antenna a whole beam, fault or no fault. So its fresh plan leaves room for one.
    private const double SwitchedGuardMeters = 0.4;
    private const double SwitchedGuardDegrees = 0.26;
    private const double SwitchedLeanFactor = 1.3;

    private readonly List<FlightSample> _window = [];

    /// <summary>What was last found lacking.</summary>
    public string Lack { get; private set; } = "it has not been watched for long enough";

    /// <summary>Call on every step after the faults have ended.</summary>
    public bool IsBack()
    {
        string? lack = run.Nodes.Any(node => node.IsOn && !node.IsCommanded) ? "a node has no power command"
            : !run.Arrival.IsOnStation ? "the aircraft is not at a hover point"
            : null;
        if (lack is null)
        {
            _window.Add(run.Meter.Now);
            if (run.Seconds - _window[0].Seconds < WindowSeconds)
            {
                return false;
            }

            lack = JudgeWindow();
        }

        _window.Clear();
        Lack = lack ?? Lack;
        return lack is null;
    }

    private string? JudgeWindow()
    {
        double share = _window.Average(sample => sample.ServedShare);
        if (share < LeastServedShare)
        {
            return $"only {share:P1} of node-seconds are served";
        }

        PlanParameters leaning = scenario.Parameters.Copy();
        double lean = _window.Max(sample => sample.LeanDegrees);
        bool isSwitched = leaning.FixedBeamCount > 0;
        leaning.PointingMarginDegrees += isSwitched ? SwitchedGuardDegrees + (SwitchedLeanFactor * lean) : lean;
        leaning.EdgeMarginMeters += isSwitched ? SwitchedGuardMeters : 0;
        double energy = _window.Average(sample => sample.WorstEnergyMilliwatts);
        var present = new Scenario(scenario.Name, leaning, [.. run.PresentDevices()]);
        return PlanMethods.Solve(present).WorstEnergyMilliwatts is double planned && energy > MostEnergyOverPlan * planned
            ? $"the worst energy is {energy:G3} mW, where a plan needs {planned:G3} mW"
            : null;
    }
}
