namespace UavOnboard.Ports;

/// <summary>HMAC-SHA256 under the network key, which the core never sees.</summary>
public interface IAuthenticator
{
    /// <summary>
    /// Fills <paramref name="tag"/>, of 32 bytes at most, with the start of the HMAC of the message's first
    /// <paramref name="count"/> bytes.
    /// </summary>
    void Sign(byte[] message, int count, byte[] tag);
}
