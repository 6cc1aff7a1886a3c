using UavOnboard.Planning;
using UavOnboard.SimHost.Certification;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Planning;

/// <summary>Why no plan serves a field, and what would change that.</summary>
/// <param name="Cause">interference, power or coverage.</param>
/// <param name="Cures">Each is enough by itself, and has been tried.</param>
internal sealed record Infeasibility(string Cause, string Reason, IReadOnlyList<Cure> Cures)
{
    public const string NoCure = "No change of one limit cures that. Split the field into smaller ones.";

    public string Message =>
        $"{Reason} {(Cures.Count == 0 ? NoCure : $"To cure that, {string.Join(", or ", Cures.Select(cure => cure.Advice))}.")}";
}

/// <summary>Finds out whether a field can be served, and if not, why.</summary>
internal static class Diagnosis
{
    /// <summary>Null when a plan exists.</summary>
    public static Infeasibility? Of(Scenario scenario)
    {
        Planner planner = OnboardPlanner.Run(scenario);
        PlanParameters parameters = scenario.Parameters;
        switch (planner.Status)
        {
            case PlanStatus.TooMuchInterference:
                return Found("interference",
                    $"At a target of {parameters.SinrDb} dB the devices drown one another at any power: " +
                    $"their load on the channel is {new ExactModel(scenario).InterferenceLoad:#,0.0##}, and must be below 1.");
            case PlanStatus.TooLittleCoverage:
                return Found("coverage",
                    $"From {parameters.HeightMaxMeters} m the widest beam, {parameters.WidestBeamDegrees()} degrees, " +
                    "is too narrow: with its margins the field needs " +
                    $"{CureSearch.LeastCoveringBeamDegrees(scenario):F1} degrees.");
            case PlanStatus.TooLittlePower when OnboardPlanner.SecondOpinion(scenario) is { Best: null } certificate:
                double[] powers = new double[scenario.Devices.Count];
                planner.FillPowers(powers);
                double most = powers.Max();
                return Found("power",
                    $"No hover point {(certificate.Status == CertificateStatus.Infeasible ? "exists" : "was found")} at which " +
                    $"{parameters.PowerMaxMilliwatts} mW is enough for every device. At the best one found, device " +
                    $"{scenario.Devices[Array.IndexOf(powers, most)].Id} needs {Output.Figure.Power(most)}.");
            default:
                return null;
        }

        Infeasibility Found(string cause, string reason) => new(cause, reason, [.. CureSearch.Find(scenario)]);
    }
}
