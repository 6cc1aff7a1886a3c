namespace UavOnboard.SimHost.World;

/// <summary>Draws from a seeded generator.</summary>
internal static class Chance
{
    public static double Between(this Random random, double low, double high) => low + (random.NextDouble() * (high - low));

    public static bool Happens(this Random random, double probability) => probability > 0 && random.NextDouble() < probability;

    public static T OneOf<T>(this Random random, params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    /// <summary>A generator for another part, so that one part's draws do not shift another's.</summary>
    public static Random Fork(this Random random) => new(random.Next());
}
