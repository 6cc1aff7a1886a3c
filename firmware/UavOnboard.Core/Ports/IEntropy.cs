namespace UavOnboard.Ports;

/// <summary>Random bytes that do not repeat after a restart.</summary>
public interface IEntropy
{
    /// <summary>Fills the whole buffer.</summary>
    void Fill(byte[] buffer);
}
