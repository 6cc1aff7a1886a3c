using UavOnboard.Planning;

namespace UavOnboard.SimHost.World.Nodes;

/// <summary>A node as the data channel sees it. One that waits has no power.</summary>
internal readonly record struct Transmitter(Vector Position, double Activity, double? PowerMilliwatts);

/// <summary>
/// The nodes' data channel, written from the paper and sharing no code with the firmware's model. The antenna is an ideal
/// cone: it hears nothing from outside.
/// </summary>
internal sealed class Uplink(PlanParameters parameters)
{
    private const double LightMetersPerSecond = 299_792_458;
    private const double GainTimesSquareRadians = 8.83;

    // ψ and β of the line-of-sight probability, and the excess losses with and without a line of sight.
    private readonly (double Psi, double Beta, double Clear, double Blocked) _environment = parameters.Environment switch
    {
        Surroundings.Suburban => (4.88, 0.43, Ratio(0.1), Ratio(21)),
        Surroundings.Urban => (9.61, 0.16, Ratio(1), Ratio(20)),
        Surroundings.DenseUrban => (12.08, 0.11, Ratio(1.6), Ratio(23)),
        _ => (27.23, 0.08, Ratio(2.3), Ratio(34)),
    };

    private readonly double _radiansPerMeter = Math.Tau * parameters.CarrierGigahertz * 1e9 / LightMetersPerSecond;
    private readonly double _noiseMilliwatts = Ratio(parameters.NoiseDbm);

    /// <summary>The SINR that a node must reach, as a ratio.</summary>
    public double TargetSinr { get; } = Ratio(parameters.SinrDb);

    /// <summary>Fills in each node's SINR as a ratio: 0 outside the beam, or while it waits.</summary>
    public void Measure(Vector antenna, Vector axis, double beamDegrees, ReadOnlySpan<Transmitter> nodes, Span<double> sinr)
    {
        double beamRadians = double.DegreesToRadians(beamDegrees);
        double gain = GainTimesSquareRadians / (beamRadians * beamRadians);
        double edgeCosine = Math.Cos(beamRadians / 2);
        double total = _noiseMilliwatts;
        for (int k = 0; k < nodes.Length; k++)
        {
            Vector ray = nodes[k].Position - antenna;
            double range = ray.Length;
            sinr[k] = nodes[k].PowerMilliwatts is double power && range > 0 && ray.Dot(axis) >= range * edgeCosine
                ? gain * power / MeanLoss(range, -ray.Up)
                : 0;
            total += nodes[k].Activity * sinr[k];
        }

        for (int k = 0; k < nodes.Length; k++)
        {
            sinr[k] /= total - (nodes[k].Activity * sinr[k]);
        }
    }

    private static double Ratio(double decibels) => Math.Pow(10, decibels / 10);

    private double MeanLoss(double rangeMeters, double heightMeters)
    {
        (double psi, double beta, double clear, double blocked) = _environment;
        double elevationDegrees = double.RadiansToDegrees(Math.Asin(Math.Clamp(heightMeters / rangeMeters, -1, 1)));
        double lineOfSight = 1 / (1 + (psi * Math.Exp(-beta * (elevationDegrees - psi))));
        return ((lineOfSight * clear) + ((1 - lineOfSight) * blocked))
            * Math.Pow(2 * _radiansPerMeter * rangeMeters, parameters.PathLossExponent);
    }
}
