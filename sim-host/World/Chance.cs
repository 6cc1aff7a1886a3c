using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace UavOnboard.SimHost.World;

/// <summary>Draws from a seeded generator.</summary>
internal static class Chance
{
    /// <summary>32 bytes that depend on a seed and on what they are for.</summary>
    public static byte[] Digest(int seed, string purpose) => SHA256.HashData(Encoding.UTF8.GetBytes($"{purpose} {seed}"));

    /// <summary>The seed is hashed, because <see cref="Random"/> gives related draws for neighbouring seeds.</summary>
    public static Random Seeded(int seed, string purpose) => new(BinaryPrimitives.ReadInt32LittleEndian(Digest(seed, purpose)));

    public static double Between(this Random random, double low, double high) => low + (random.NextDouble() * (high - low));

    public static bool Happens(this Random random, double probability) => probability > 0 && random.NextDouble() < probability;

    public static T OneOf<T>(this Random random, params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    /// <summary>A generator for another part, so that one part's draws do not shift another's.</summary>
    public static Random Fork(this Random random) => new(random.Next());
}
