using System.Diagnostics;
using UavOnboard.SimHost.Flight;

namespace UavOnboard.SimHost.Links;

/// <summary>Paces a loop by the wall clock.</summary>
internal static class RealTime
{
    /// <summary>The seconds since the start, once in every period of the firmware's loop, until cancelled.</summary>
    /// <param name="longestStepSeconds">
    /// When this computer stalls for longer, the rest of the stall does not count as time.
    /// </param>
    public static IEnumerable<double> Ticks(CancellationToken stop, double longestStepSeconds = double.PositiveInfinity)
    {
        var clock = Stopwatch.StartNew();
        double seconds = 0;
        double wallSeconds = 0;
        while (!stop.IsCancellationRequested)
        {
            yield return seconds;

            double pause = FlightRun.StepSeconds - (clock.Elapsed.TotalSeconds % FlightRun.StepSeconds);
            Thread.Sleep((int)Math.Ceiling(1000 * pause));
            double now = clock.Elapsed.TotalSeconds;
            seconds += Math.Min(now - wallSeconds, longestStepSeconds);
            wallSeconds = now;
        }
    }
}
