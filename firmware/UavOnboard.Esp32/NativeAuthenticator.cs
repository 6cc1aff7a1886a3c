using System;
using System.Security.Cryptography;
using UavOnboard.Ports;

namespace UavOnboard.Esp32;

/// <summary>HMAC-SHA256 by the runtime's mbedTLS.</summary>
internal sealed class NativeAuthenticator : IAuthenticator
{
    private readonly byte[] _key;

    private NativeAuthenticator(byte[] key) => _key = key;

    /// <summary>Null when the board holds no whole key.</summary>
    public static NativeAuthenticator FromStoredKey()
    {
        var key = new byte[FlashFiles.KeyBytes];
        return FlashStorage.ReadFile(FlashFiles.Key, key) == key.Length ? new NativeAuthenticator(key) : null;
    }

    public void Sign(byte[] message, int count, byte[] tag)
    {
        // The library hashes whole arrays only, and returns a new one: both are garbage at once.
        var signed = new byte[count];
        Array.Copy(message, signed, count);
        Array.Copy(HMACSHA256.HashData(_key, signed), tag, tag.Length);
    }
}
