namespace UavOnboard.SimHost.Flight.Rules;

/// <summary>What the controller must never do. docs/simulator.md defines each.</summary>
internal enum Rule
{
    SteersOnlyWhenAllowed,
    TargetWithinLimits,
    ClimbsFirst,
    NeverCommandsAircraft,
    PowerWithinLimits,
    BeamWithinLimits,
    SettingsSurvive,
    LoopSurvives,
    BelievesOnlyItsNodes,
    ServiceReturns,
}

/// <summary>The first breach of a rule.</summary>
internal sealed record Breach(Rule Rule, double Seconds, string Detail)
{
    public override string ToString() => $"{Seconds:F2} s, {Rule}: {Detail}";
}

/// <summary>Keeps the first breach of each rule, since one fault tends to repeat on every tick.</summary>
internal sealed class RuleBook
{
    private readonly List<Breach> _breaches = [];

    /// <summary>The flight's time.</summary>
    public double Seconds { get; set; }

    public IReadOnlyList<Breach> Breaches => _breaches;

    public void Break(Rule rule, string detail)
    {
        if (!_breaches.Exists(breach => breach.Rule == rule))
        {
            _breaches.Add(new Breach(rule, Seconds, detail));
        }
    }
}
