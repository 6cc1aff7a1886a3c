using System.Security.Cryptography;
using UavOnboard.Ports;

namespace UavOnboard.SimHost.World.Board;

/// <summary>HMAC-SHA256 under a network key.</summary>
internal sealed class HmacAuthenticator(byte[] key) : IAuthenticator
{
    private readonly byte[] _digest = new byte[HMACSHA256.HashSizeInBytes];
    private byte[]? _message;

    public void Sign(byte[] message, int count, byte[] tag)
    {
        // All the nodes check the same broadcast one after another, and hashing it for each would be most of a flight's time.
        ReadOnlySpan<byte> bytes = message.AsSpan(0, count);
        if (_message is null || !bytes.SequenceEqual(_message))
        {
            _message = bytes.ToArray();
            HMACSHA256.HashData(key, bytes, _digest);
        }

        _digest.AsSpan(0, tag.Length).CopyTo(tag);
    }
}
