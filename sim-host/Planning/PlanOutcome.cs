namespace UavOnboard.SimHost.Planning;

/// <summary>What a method hands back, before the exact model has judged it.</summary>
/// <param name="Deployment">Null when the method found nothing.</param>
/// <param name="Failure">Where and why the method broke down, if it did.</param>
internal sealed record MethodResult(Deployment? Deployment, int NewtonSteps, int Iterations, string? Failure = null);

/// <summary>A judged answer: a valid plan, or the reason why the method has none.</summary>
internal sealed record PlanOutcome(string Method, int NewtonSteps, int Iterations, double SolveMilliseconds)
{
    /// <summary>A plan that the exact model accepts, or null.</summary>
    public Deployment? Deployment { get; init; }

    /// <summary>Present with <see cref="Deployment"/>.</summary>
    public Judgement? Judgement { get; init; }

    /// <summary>Why there is no <see cref="Deployment"/>.</summary>
    public string? Failure { get; init; }

    public double? WorstEnergyMilliwatts => Judgement?.WorstEnergyMilliwatts;
}
