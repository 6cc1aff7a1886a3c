namespace UavOnboard.Planning;

/// <summary>A hover point that covers the field, and what the exact model says of it.</summary>
internal sealed class Pose
{
    public double EastMeters;

    public double NorthMeters;

    public double HeightMeters;

    /// <summary>The narrowest allowed beam that covers every device.</summary>
    public double BeamRadians;

    /// <summary>J.</summary>
    public double Interference;

    /// <summary>
    /// log max cₖaₖLₖJ: the worst energy, were there no power floor. The true one is the larger of this and p_min max cₖ,
    /// so both have the same minimisers, and this one goes on to buy margin where the true one ties.
    /// </summary>
    public double LogEnergy;

    /// <summary>log(max pₖ / p_max). The pose is a valid plan when this is not positive.</summary>
    public double LogOverdraw;

    public void CopyFrom(Pose other)
    {
        EastMeters = other.EastMeters;
        NorthMeters = other.NorthMeters;
        HeightMeters = other.HeightMeters;
        BeamRadians = other.BeamRadians;
        Interference = other.Interference;
        LogEnergy = other.LogEnergy;
        LogOverdraw = other.LogOverdraw;
    }

    /// <summary>What the search lowers: the energy, with a penalty of the given weight for overdrawing the power.</summary>
    public double Merit(double penalty)
    {
        double excess = LogOverdraw + Problem.PowerBackoff;
        return excess > 0 ? LogEnergy + (penalty * excess) : LogEnergy;
    }
}
