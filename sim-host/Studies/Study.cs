using UavOnboard.Planning;

namespace UavOnboard.SimHost.Studies;

/// <summary>What the user chooses for a run of studies.</summary>
/// <param name="Fields">Seeded fields at each point, or null for each study's own number.</param>
/// <param name="Method">The method of the studies that do not compare methods.</param>
internal sealed record StudyOptions(PlanParameters Parameters, int Seed, int? Fields, string Method);

/// <summary>What a study varies along its x axis.</summary>
/// <param name="Key">The column in CSV and the key in JSON.</param>
/// <param name="Names">Where the values stand for words, those words.</param>
internal sealed record Sweep(string Key, string Title, double[] Values, Func<Setup, double, Setup> Apply, string[]? Names = null)
{
    public object Label(double value) => Names is null ? value : Names[(int)value];
}

/// <summary>One line of a plot. Curves that share a name differ in their deployment.</summary>
internal sealed record Curve(string Name, Setup Setup)
{
    public string Title => $"{Name}, {Setup.Deployment}";
}

/// <summary>One experiment: every curve at every value of the sweep, over the same seeded fields.</summary>
/// <param name="Fields">How many fields each point has by default.</param>
/// <param name="Measures">What is reported. Each gets a table and a plot.</param>
internal sealed record Study(string Name, string Title, int Fields, Sweep Sweep, Curve[] Curves, Measure[] Measures);
