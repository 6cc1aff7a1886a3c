namespace UavOnboard.Planning;

/// <summary>The paper's four propagation environments.</summary>
public enum Surroundings
{
    Suburban,
    Urban,
    DenseUrban,
    Highrise,
}
