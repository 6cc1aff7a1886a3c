namespace UavOnboard.Ports;

/// <summary>Everything through which the controller reaches the world.</summary>
public sealed class BoardPorts
{
    /// <summary>MAVLink, to the flight controller.</summary>
    public ISerialLine Flight;

    /// <summary>The control radio, shared with the nodes.</summary>
    public ISerialLine Radio;

    public IAntennaPins Antenna;

    public IClock Clock;

    public IStorage Storage;

    public IEntropy Entropy;

    /// <summary>Null on a board that has no network key. The node link then stays shut.</summary>
    public IAuthenticator Authenticator;
}
