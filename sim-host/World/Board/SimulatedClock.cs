using UavOnboard.Ports;

namespace UavOnboard.SimHost.World.Board;

/// <summary>A millisecond counter that follows the flight's time from any start, and wraps around.</summary>
internal sealed class SimulatedClock(int startMilliseconds = 0) : IClock
{
    public double Seconds { get; set; }

    public int Milliseconds => unchecked((int)(startMilliseconds + (long)Math.Round(Seconds * 1000)));
}
