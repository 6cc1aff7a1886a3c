using UavOnboard.Planning;

namespace UavOnboard.NodeLink;

/// <summary>The powers that nodes can be given: from the lowest in equal steps of decibels, and last the highest.</summary>
public sealed class PowerLadder
{
    /// <summary>In place of a level: send no data.</summary>
    public const int Wait = 255;

    internal int LowestMicrowatts = 1;
    internal int HighestMicrowatts = 1;
    internal int StepMillibels = 1;

    private const int MillibelsPerDecibel = 100;

    /// <summary>Limits are kept in single precision, so 0.1 mW must not round up to 101 µW.</summary>
    private const double Slack = 1e-7;

    public double LowestMilliwatts => LowestMicrowatts / 1000.0;

    public double HighestMilliwatts => HighestMicrowatts / 1000.0;

    public double StepDb => (double)StepMillibels / MillibelsPerDecibel;

    /// <summary>The first level that gives the highest power.</summary>
    public int TopLevel { get; private set; }

    /// <summary>Rounds the limits inwards to whole microwatts, and widens a step too fine to span them in 254 levels.</summary>
    public void Configure(double lowestMilliwatts, double highestMilliwatts, double stepDb)
    {
        HighestMicrowatts = (int)(highestMilliwatts * 1000 * (1 + Slack));
        LowestMicrowatts = (int)(lowestMilliwatts * 1000 * (1 - Slack)) + 1;
        if (LowestMicrowatts > HighestMicrowatts)
        {
            LowestMicrowatts = HighestMicrowatts;
        }

        double spanMillibels = MillibelsPerDecibel * Units.ToDecibels((double)HighestMicrowatts / LowestMicrowatts);
        int finest = (int)(spanMillibels / (Wait - 1)) + 1;
        int asked = (int)((stepDb * MillibelsPerDecibel) + 0.5);
        StepMillibels = asked > finest ? asked : finest;
        TopLevel = (int)(spanMillibels / StepMillibels) + 1;
    }

    /// <summary>The power of a level: 0 for <see cref="Wait"/>.</summary>
    public double Milliwatts(int level)
    {
        if (level == Wait)
        {
            return 0;
        }

        double milliwatts = LowestMilliwatts * Units.FromDecibels(level * StepDb);
        return milliwatts < HighestMilliwatts ? milliwatts : HighestMilliwatts;
    }
}
