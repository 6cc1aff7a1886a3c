using UavOnboard.Ports;

namespace UavOnboard.SimHost.World.Board;

/// <summary>Random bytes that a seed repeats, so that a simulated flight can be flown again.</summary>
internal sealed class SeededEntropy(Random random) : IEntropy
{
    public void Fill(byte[] buffer) => random.NextBytes(buffer);
}
