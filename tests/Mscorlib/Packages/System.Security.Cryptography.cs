// Signatures from nanoFramework.System.Security.Cryptography 1.0.43, for compiling only.
namespace System.Security.Cryptography;

public class HMACSHA256
{
    public static byte[] HashData(byte[] key, byte[] source) => throw null;
}
