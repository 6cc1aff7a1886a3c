namespace UavOnboard.Control;

/// <summary>Where the field is best served from, relative to home. Steering checks it against the limits again.</summary>
public sealed class HoverTarget
{
    /// <summary>False while there is nowhere to go.</summary>
    public bool IsSet;

    public double EastMeters;

    public double NorthMeters;

    public double HeightMeters;
}
