using UavOnboard.Planning;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Planning;

/// <summary>
/// Finds small changes that make an infeasible field feasible. It offers only those for which it has then found a plan.
/// </summary>
internal static class CureSearch
{
    // Where the load is 1 or more, the hover point is chosen for this load instead.
    private const double WorkableLoad = 0.9;

    // Keeps a cure off the very edge of feasibility, where the valid region is a single point.
    private const double Slack = 1.001;

    // Activities are cut in steps of 0.1 dB, which is about 2 %.
    private const int MostActivitySteps = 900;

    public static IEnumerable<Cure> Find(Scenario scenario)
    {
        if (LeastCoveringBeamDegrees(scenario) <= scenario.Parameters.WidestBeamDegrees())
        {
            return RadioCures(scenario);
        }

        // A field can have two faults at once, and a cure must mend both.
        return CoverageCures(scenario).SelectMany(cover => cover.ApplyTo(scenario) is var covered && HasPlan(covered)
            ? [cover]
            : RadioCures(covered).Take(1).Select(cover.And));
    }

    /// <summary>The beam needed from the ceiling, above the centre of the smallest circle around the field.</summary>
    public static double LeastCoveringBeamDegrees(Scenario scenario)
    {
        EnclosingCircle circle = CircleAround(scenario);
        return new ExactModel(scenario)
            .NeededBeamDegrees(circle.EastMeters, circle.NorthMeters, scenario.Parameters.HeightMaxMeters);
    }

    private static IEnumerable<Cure> CoverageCures(Scenario scenario)
    {
        PlanParameters parameters = scenario.Parameters;
        double height =
            RoundUp(parameters.LowestCoveringHeight(CircleAround(scenario).RadiusMeters, parameters.WidestBeamDegrees()));
        if (height <= ScenarioKeys.HeightMax.Most)
        {
            yield return Cure.Setting(ScenarioKeys.HeightMax, height);
        }

        double beam = RoundUp(LeastCoveringBeamDegrees(scenario));
        if (beam <= ScenarioKeys.BeamMax.Most)
        {
            Cure limit = beam > parameters.BeamMaxDegrees ? Cure.Setting(ScenarioKeys.BeamMax, beam) : Cure.None;
            yield return parameters.FixedBeamCount > 0 ? limit.And(new Cure([(ScenarioKeys.FixedBeams, beam)])) : limit;
        }

        if (height > ScenarioKeys.HeightMax.Most && beam > ScenarioKeys.BeamMax.Most && parameters.PointingMarginDegrees > 0)
        {
            Cure level = Cure.Setting(ScenarioKeys.PointingMargin, 0);
            foreach (Cure rest in CoverageCures(level.ApplyTo(scenario)).Take(1))
            {
                yield return LeastCoveringBeamDegrees(level.ApplyTo(scenario)) <= parameters.WidestBeamDegrees()
                    ? level
                    : level.And(rest);
            }
        }
    }

    /// <summary>
    /// Takes the planner's nearest miss, and eases one limit at a time until the exact model accepts that point.
    /// </summary>
    private static IEnumerable<Cure> RadioCures(Scenario scenario)
    {
        int topStep = (int)Math.Ceiling(scenario.Parameters.SinrDb * 10);
        int sinrSteps = topStep - (int)(ScenarioKeys.Sinr.Least * 10);
        Cure LowerTarget(int step) => Cure.Setting(ScenarioKeys.Sinr, (topStep - step) / 10.0);
        Cure LowerActivity(int step) => new([], RoundUp(Units.FromDecibels(-step / 10.0)));

        bool isOverloaded = new ExactModel(scenario).InterferenceLoad >= 1;
        Cure? workable = isOverloaded
            ? Least(scenario, sinrSteps, LowerTarget, model => model.InterferenceLoad <= WorkableLoad)
            : Cure.None;
        Planner planner = OnboardPlanner.Run((workable ?? Cure.None).ApplyTo(scenario));
        HoverPlan near = planner.Best;
        if (planner.Status is not (PlanStatus.Solved or PlanStatus.TooLittlePower))
        {
            return [];
        }

        double NeededPower(ExactModel model) =>
            model.LeastPowers(near.EastMeters, near.NorthMeters, near.HeightMeters, near.BeamDegrees)?.Max()
                ?? double.PositiveInfinity;
        bool Serves(ExactModel model) => NeededPower(model) <= scenario.Parameters.PowerMaxMilliwatts;

        double power = RoundUp(NeededPower(new ExactModel(scenario)));
        Cure?[] cures =
        [
            power <= ScenarioKeys.PowerMax.Most ? Cure.Setting(ScenarioKeys.PowerMax, power) : null,
            Least(scenario, sinrSteps, LowerTarget, Serves),
            isOverloaded ? Least(scenario, MostActivitySteps, LowerActivity, Serves) : null,
        ];
        return cures.OfType<Cure>().Where(cure => HasPlan(cure.ApplyTo(scenario)));
    }

    /// <summary>Bisects for the first of a row of ever stronger cures that works.</summary>
    private static Cure? Least(Scenario scenario, int steps, Func<int, Cure> cureAt, Func<ExactModel, bool> works)
    {
        (int failing, int working) = (0, steps + 1);
        while (working - failing > 1)
        {
            int middle = (failing + working) / 2;
            (failing, working) = works(new ExactModel(cureAt(middle).ApplyTo(scenario))) ? (failing, middle) : (middle, working);
        }

        return working <= steps ? cureAt(working) : null;
    }

    private static bool HasPlan(Scenario scenario) => OnboardPlanner.Run(scenario).HasPlan;

    private static EnclosingCircle CircleAround(Scenario scenario)
    {
        var circle = new EnclosingCircle(scenario.ToField());
        circle.Start();
        while (circle.Step())
        {
        }

        return circle;
    }

    /// <summary>To three significant digits, with a little slack.</summary>
    private static double RoundUp(double value)
    {
        if (!(value < 1e15))
        {
            return double.PositiveInfinity;
        }

        decimal unit = (decimal)Math.Pow(10, Math.Floor(Math.Log10(value)) - 2);
        return (double)(Math.Ceiling((decimal)(value * Slack) / unit) * unit);
    }
}
