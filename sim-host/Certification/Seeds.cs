using MathNet.Numerics.Random;

namespace UavOnboard.SimHost.Certification;

/// <summary>Gives each piece of work its own random numbers, so that results do not depend on the order of the work.</summary>
internal static class Seeds
{
    // The generator scrambles its seed, so the streams only have to differ. This odd multiplier keeps seeds far apart.
    private const int Stride = 0x3C6EF35F;

    public static Random Stream(int seed, int index) =>
        new Xoshiro256StarStar(unchecked((seed * Stride) + index), threadSafe: false);
}
