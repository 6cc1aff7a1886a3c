using MathNet.Numerics.Statistics;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Studies;

/// <summary>One figure that sums up the outcomes at a point of a curve. It is NaN when none of them has a plan.</summary>
/// <param name="Name">Names the plot's file.</param>
/// <param name="Key">The column in CSV and the key in JSON.</param>
/// <param name="OfPlans">Whether only the fields with a valid plan count, rather than every attempt.</param>
internal sealed record Measure(
    string Name, string Key, string Title, Func<PlanOutcome, double> Read, bool IsLogarithmic = false, bool OfPlans = true)
{
    public static Measure Energy { get; } =
        new("energy", "worst_energy_mw", "Mean worst energy (mW)", plan => plan.Judgement!.WorstEnergyMilliwatts,
            IsLogarithmic: true);

    public static Measure Height { get; } = new("height", "height_m", "Mean height (m)", plan => plan.Deployment!.HeightMeters);

    public static Measure Beam { get; } = new("beam", "beam_deg", "Mean beam (degrees)", plan => plan.Deployment!.BeamDegrees);

    public static Measure BatteryLife { get; } = new(
        "life", "battery_life_days", "Mean life of the first battery to die (days)",
        plan => Battery.Default.LifeDays(plan.Judgement!.WorstEnergyMilliwatts));

    public static Measure Iterations { get; } =
        new("iterations", "iterations", "Mean iterations", outcome => outcome.Iterations, IsLogarithmic: true, OfPlans: false);

    public static Measure NewtonSteps { get; } =
        new("steps", "newton_steps", "Mean Newton steps", outcome => outcome.NewtonSteps, OfPlans: false);

    /// <summary>The one figure that differs from run to run. The median leaves out compilation and other processes.</summary>
    public static Measure Time { get; } =
        new("time", "solve_ms", "Median time (ms)", outcome => outcome.SolveMilliseconds, IsLogarithmic: true, OfPlans: false)
        {
            Average = values => values.Median(),
        };

    private Func<IEnumerable<double>, double> Average { get; init; } = values => values.Mean();

    public double Of(IEnumerable<PlanOutcome> outcomes) =>
        Average(outcomes.Where(outcome => !OfPlans || outcome.Deployment is not null).Select(Read));
}
