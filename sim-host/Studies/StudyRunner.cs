using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Studies;

/// <summary>One curve at one value of the sweep.</summary>
/// <param name="Solved">On how many fields the method gave a plan that the exact model accepts.</param>
internal sealed record StudyPoint(Curve Curve, double X, int Solved, IReadOnlyDictionary<Measure, double> Values);

/// <summary>A study's points, curve by curve. Each is over <paramref name="Fields"/> fields.</summary>
internal sealed record StudyResult(Study Study, int Fields, IReadOnlyList<StudyPoint> Points);

/// <summary>Runs studies. A trial that several of them share is run once.</summary>
internal sealed class StudyRunner(StudyOptions options, ParallelWork work)
{
    private readonly Dictionary<Trial, PlanOutcome> _outcomes = [];

    public StudyResult Run(Study study)
    {
        int fields = options.Fields ?? study.Fields;
        var points = (
            from curve in study.Curves
            from x in study.Sweep.Values
            let setup = study.Sweep.Apply(curve.Setup, x)
            select (Curve: curve, X: x, Trials: Enumerable.Range(0, fields).Select(field => new Trial(setup, field)))).ToArray();

        // Field by field, so that progress is even although the methods' costs are not.
        Trial[] fresh = [.. points.SelectMany(point => point.Trials).Except(_outcomes.Keys).OrderBy(trial => trial.Field)];
        PlanOutcome[] freshOutcomes = work.Map(study.Name, fresh, trial => WithoutDevices(trial.Run(options)));
        foreach ((Trial trial, PlanOutcome outcome) in fresh.Zip(freshOutcomes))
        {
            _outcomes.Add(trial, outcome);
        }

        return new StudyResult(study, fields, [.. points.Select(point =>
        {
            PlanOutcome[] outcomes = [.. point.Trials.Select(trial => _outcomes[trial])];
            return new StudyPoint(
                point.Curve, point.X, outcomes.Count(outcome => outcome.Deployment is not null),
                study.Measures.ToDictionary(measure => measure, measure => measure.Of(outcomes)));
        })]);
    }

    /// <summary>No measure reads the devices' own figures, which would take most of the memory.</summary>
    private static PlanOutcome WithoutDevices(PlanOutcome outcome) =>
        outcome is { Deployment: { } plan, Judgement: { } judgement }
            ? outcome with { Deployment = plan with { PowersMilliwatts = [] }, Judgement = judgement with { SinrDb = [] } }
            : outcome;
}
