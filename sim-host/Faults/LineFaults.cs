using UavOnboard.SimHost.World;

namespace UavOnboard.SimHost.Faults;

/// <summary>Damage to the two links.</summary>
internal static class LineFaults
{
    public static IEnumerable<double> FlightNoise(FaultFlight flight, Random random) =>
        Noise(random, flight.Run.FlightLineIn, flight.Run.FlightLineOut);

    public static IEnumerable<double> RadioNoise(FaultFlight flight, Random random) =>
        Noise(random, flight.Run.RadioLineIn, flight.Run.RadioLineOut);

    public static IEnumerable<double> FlightCut(FaultFlight flight, Random random)
    {
        (NoisyLine inward, NoisyLine outward) = (flight.Run.FlightLineIn, flight.Run.FlightLineOut);
        return Cut(flight, random.Between(0.5, 15), random.OneOf<NoisyLine[]>([inward], [outward], [inward, outward]));
    }

    /// <summary>Often long enough for the nodes' commands to run out.</summary>
    public static IEnumerable<double> RadioOutage(FaultFlight flight, Random random)
    {
        flight.Run.Radio.LossShare = 1;
        yield return random.Between(2, 45);
        flight.Run.Radio.LossShare = flight.Plan.Setup.RadioLossShare;
    }

    /// <summary>The cut is renewed on every step, because another fault may end meanwhile and mend the same line.</summary>
    public static IEnumerable<double> Cut(FaultFlight flight, double seconds, params NoisyLine[] lines)
    {
        for (double end = flight.Run.Seconds + seconds; flight.Run.Seconds < end;)
        {
            Array.ForEach(lines, line => line.IsCut = true);
            yield return Fault.NextStep;
        }

        Array.ForEach(lines, line => line.IsCut = false);
    }

    private static IEnumerable<double> Noise(Random random, params NoisyLine[] lines)
    {
        double worst = random.OneOf(0.05, 0.3, 0.8);
        foreach (NoisyLine line in lines)
        {
            line.Noise = new LineNoise(
                random.Between(0, worst), random.Between(0, worst), random.Between(0, worst), random.Between(0, 1));
        }

        yield return random.Between(5, 40);
        Array.ForEach(lines, line => line.Noise = null);
    }
}
