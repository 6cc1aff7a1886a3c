namespace UavOnboard.Bench;

/// <summary>A measured figure beside the most that flight allows.</summary>
internal sealed record Budget(string Name, double Measured, double Limit)
{
    public bool IsMet => Measured <= Limit;

    public override string ToString() => $"{Name,-52}{Measured,12:N0} of {Limit,9:N0}  {(IsMet ? "met" : "OVER")}";
}
