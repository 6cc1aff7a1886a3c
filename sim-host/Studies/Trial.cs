using UavOnboard.Planning;
using UavOnboard.SimHost.Baselines;
using UavOnboard.SimHost.Certification;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Studies;

/// <summary>One method on one kind of field in a disc. What is null comes from the study's options.</summary>
internal sealed record Setup
{
    /// <summary>The best point of branch and bound, as a method.</summary>
    public const string Optimum = "optimum";

    /// <summary>The printed method without its P1-2.</summary>
    public const string PrintedHeightOnly = "printed-p1-1";

    public string? Method { get; init; }

    /// <summary>Evenly spread, rather than at random.</summary>
    public bool IsPlanned { get; init; }

    public int Devices { get; init; } = 25;

    public double RadiusMeters { get; init; } = 20;

    public double? SinrDb { get; init; }

    public Surroundings? Environment { get; init; }

    public double? FixedBeamDegrees { get; init; }

    public string Deployment => IsPlanned ? "planned" : "random";
}

/// <summary>A setup on one of its seeded fields.</summary>
internal sealed record Trial(Setup Setup, int Field)
{
    private const double GreatestActivity = 0.5;

    public PlanOutcome Run(StudyOptions options)
    {
        Scenario scenario = CreateScenario(options);
        int seed = Seeds.Stream(options.Seed, -1 - Field).Next();
        return (Setup.Method ?? options.Method) switch
        {
            Setup.Optimum => PlanMethods.Judge(scenario, Setup.Optimum, () => FindOptimum(scenario)),
            Setup.PrintedHeightOnly =>
                PlanMethods.Judge(scenario, Setup.PrintedHeightOnly, () => PrintedMethod.SolveWithoutPosition(scenario)),
            string method => PlanMethods.Solve(scenario, method, seed),
        };
    }

    /// <summary>
    /// A field's number fixes its activities and its places in the unit disc. So the points of a curve, and the curves
    /// of a study, differ only in what the study varies.
    /// </summary>
    private Scenario CreateScenario(StudyOptions options)
    {
        PlanParameters parameters = options.Parameters.Copy();
        parameters.SinrDb = Setup.SinrDb ?? parameters.SinrDb;
        parameters.Environment = Setup.Environment ?? parameters.Environment;
        if (Setup.FixedBeamDegrees is double beam)
        {
            parameters = parameters.WithFixedBeams();
            parameters.BeamMinDegrees = parameters.BeamMaxDegrees = beam;
        }

        Random activities = Seeds.Stream(options.Seed, 2 * Field);
        IEnumerable<(double East, double North)> places = Setup.IsPlanned
            ? FieldLayouts.Sunflower(Setup.Devices)
            : FieldLayouts.Disc(Seeds.Stream(options.Seed, (2 * Field) + 1), Setup.Devices);
        return new Scenario($"{Setup.Deployment} field {Field}", parameters, [.. places.Select((place, k) => new Device(
            $"{k + 1}", Setup.RadiusMeters * place.East, Setup.RadiusMeters * place.North,
            GreatestActivity * activities.NextDouble()))]);
    }

    private static MethodResult FindOptimum(Scenario scenario) => new(
        Certifier.Certify(scenario).Best is HoverPlan best
            ? new ExactModel(scenario).BestAt(best.EastMeters, best.NorthMeters, best.HeightMeters)
            : null,
        NewtonSteps: 0,
        Iterations: 0);
}
