namespace UavOnboard.SimHost.Planning;

/// <summary>A node's cell. Only the energy that is radiated is counted, as in the paper.</summary>
internal readonly record struct Battery(double MilliampHours, double Volts)
{
    /// <summary>The paper's coin cell.</summary>
    public static Battery Default => new(210, 3);

    /// <summary>How long the cell lasts at a mean power of activity × power: for ever at 0.</summary>
    public double LifeDays(double energyMilliwatts) => MilliampHours * Volts / energyMilliwatts / 24;
}
