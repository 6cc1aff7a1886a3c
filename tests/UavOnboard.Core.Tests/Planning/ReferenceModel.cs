using UavOnboard.Planning;

namespace UavOnboard.Core.Tests.Planning;

/// <summary>Problem P1 straight from the paper's equations, slow and sharing no code with the planner.</summary>
internal sealed class ReferenceModel(Field field, PlanParameters limits)
{
    private static readonly (double Psi, double Beta, double ClearDb, double BlockedDb)[] Environments =
        [(4.88, 0.43, 0.1, 21), (9.61, 0.16, 1, 20), (12.08, 0.11, 1.6, 23), (27.23, 0.08, 2.3, 34)];

    private IEnumerable<int> Devices => Enumerable.Range(0, @field.Count);

    public static double Ratio(double decibels) => Math.Pow(10, decibels / 10);

    public double PathLoss(double ground, double height)
    {
        (double psi, double beta, double clearDb, double blockedDb) = Environments[(int)limits.Environment];
        double clear = 1 / (1 + (psi * Math.Exp(-beta * (double.RadiansToDegrees(Math.Atan2(height, ground)) - psi))));
        double wavelength = 0.299792458 / limits.CarrierGigahertz;
        return ((clear * Ratio(clearDb)) + ((1 - clear) * Ratio(blockedDb)))
            * Math.Pow(4 * Math.PI * double.Hypot(ground, height) / wavelength, limits.PathLossExponent);
    }

    /// <summary>Fails the test unless the plan keeps every limit and serves every device. Returns its worst energy.</summary>
    public double AssertValid(HoverPlan plan, double[] powers)
    {
        Assert.InRange(plan.HeightMeters, limits.HeightMinMeters, limits.HeightMaxMeters);
        Assert.InRange(plan.BeamDegrees, limits.BeamMinDegrees, limits.BeamMaxDegrees);
        Assert.InRange(plan.EastMeters, Devices.Min(k => field.EastMeters[k]), Devices.Max(k => field.EastMeters[k]));
        Assert.InRange(plan.NorthMeters, Devices.Min(k => field.NorthMeters[k]), Devices.Max(k => field.NorthMeters[k]));
        Assert.InRange(NeededBeam(plan.EastMeters, plan.NorthMeters, plan.HeightMeters), 0, plan.BeamDegrees);
        double[] gains = Gains(plan.EastMeters, plan.NorthMeters, plan.HeightMeters, plan.BeamDegrees);
        double total = Ratio(limits.NoiseDbm) + Devices.Sum(k => field.Activity[k] * gains[k] * powers[k]);
        foreach (int k in Devices)
        {
            Assert.InRange(powers[k], limits.PowerMinMilliwatts, limits.PowerMaxMilliwatts);
            double signal = gains[k] * powers[k];
            Assert.InRange(
                10 * Math.Log10(signal / (total - (field.Activity[k] * signal))), limits.SinrDb - 2e-4, double.PositiveInfinity);
        }

        double worst = Devices.Max(k => field.Activity[k] * powers[k]);
        Assert.Equal(worst, plan.WorstEnergyMilliwatts, worst * 2e-5);
        return worst;
    }

    /// <summary>
    /// The least powers, by the fixed-point iteration of Foschini and Miljanic. Null when one passes the limit.
    /// </summary>
    public double[]? LeastPowers(double east, double north, double height, double beamDegrees)
    {
        double[] gains = Gains(east, north, height, beamDegrees);
        double[] powers = [.. Devices.Select(_ => limits.PowerMinMilliwatts)];
        double target = Ratio(limits.SinrDb);
        double noise = Ratio(limits.NoiseDbm);
        for (double before = -1, total = 0; total > before * (1 + 1e-10);)
        {
            before = total;
            total = noise;
            for (int k = 0; k < powers.Length; k++)
            {
                total += field.Activity[k] * gains[k] * powers[k];
            }

            for (int k = 0; k < powers.Length; k++)
            {
                powers[k] = Math.Max(limits.PowerMinMilliwatts, target * ((total / gains[k]) - (field.Activity[k] * powers[k])));
                if (powers[k] > limits.PowerMaxMilliwatts)
                {
                    return null;
                }
            }
        }

        return powers;
    }

    /// <summary>The least worst energy on a grid that then closes in on its best point: infinity when no point serves.</summary>
    public double BruteForce()
    {
        const int Steps = 8;
        double[] least = [Devices.Min(k => field.EastMeters[k]), Devices.Min(k => field.NorthMeters[k]), limits.HeightMinMeters];
        double[] most = [Devices.Max(k => field.EastMeters[k]), Devices.Max(k => field.NorthMeters[k]), limits.HeightMaxMeters];
        double[] centre = [.. least.Zip(most, (a, b) => (a + b) / 2)];
        double best = double.PositiveInfinity;
        for (double zoom = 1; zoom > 0.02; zoom /= 3)
        {
            double[] around = centre;
            for (int cell = 0; cell < (Steps + 1) * (Steps + 1) * (Steps + 1); cell++)
            {
                int[] place = [cell % (Steps + 1), cell / (Steps + 1) % (Steps + 1), cell / (Steps + 1) / (Steps + 1)];
                double[] point = [.. place.Select((step, axis) => Math.Clamp(
                    around[axis] + (zoom * (most[axis] - least[axis]) * (((double)step / Steps) - 0.5)), least[axis],
                        most[axis]))];
                double energy = WorstEnergy(point[0], point[1], point[2]);
                (best, centre) = energy < best ? (energy, point) : (best, centre);
            }
        }

        return best;
    }

    /// <summary>With the narrowest beam that covers the field: infinity when the point does not serve it.</summary>
    public double WorstEnergy(double east, double north, double height)
    {
        double beam = Math.Max(NeededBeam(east, north, height), limits.BeamMinDegrees);
        if (limits.FixedBeamCount > 0)
        {
            beam = limits.FixedBeamsDegrees.FirstOrDefault(choice => choice >= beam, double.PositiveInfinity);
        }

        return beam <= limits.BeamMaxDegrees && LeastPowers(east, north, height, beam) is { } powers
            ? Devices.Max(k => field.Activity[k] * powers[k])
            : double.PositiveInfinity;
    }

    private double Ground(int k, double east, double north) =>
        double.Hypot(field.EastMeters[k] - east, field.NorthMeters[k] - north);

    private double NeededBeam(double east, double north, double height) => 2 * (limits.PointingMarginDegrees
        + double.RadiansToDegrees(Math.Atan2(Devices.Max(k => Ground(k, east, north)) + limits.EdgeMarginMeters, height)));

    private double[] Gains(double east, double north, double height, double beamDegrees) =>
        [.. Devices.Select(k =>
            8.83 / Math.Pow(double.DegreesToRadians(beamDegrees), 2) / PathLoss(Ground(k, east, north), height))];
}
