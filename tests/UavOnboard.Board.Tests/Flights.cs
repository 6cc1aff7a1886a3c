using System.Collections.Concurrent;
using UavOnboard.Bench;
using UavOnboard.SimHost.Faults;

namespace UavOnboard.Board.Tests;

/// <summary>The benchmark's flights, flown once for all the tests that look at them.</summary>
internal static class Flights
{
    public static readonly Lazy<FlightCost> Calm = new(() => FlightCost.Calm(hasOtherTelemetry: false));

    public static readonly Lazy<FlightCost> CalmWithTelemetry = new(() => FlightCost.Calm(hasOtherTelemetry: true));

    public static readonly Lazy<FlightCost> Busy = new(() => FlightCost.Busy(seed: 1));

    private static readonly ConcurrentDictionary<int, Lazy<FlightCost>> FaultyBySeed = new();

    /// <summary>One seed for each kind of fault.</summary>
    public static TheoryData<int> FaultSeeds => new(Enumerable.Range(1, Fault.All.Count));

    public static FlightCost Faulty(int seed) =>
        FaultyBySeed.GetOrAdd(seed, new Lazy<FlightCost>(() => FlightCost.Faulty(seed))).Value;
}
