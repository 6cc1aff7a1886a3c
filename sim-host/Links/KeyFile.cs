using System.Security.Cryptography;

namespace UavOnboard.SimHost.Links;

/// <summary>The network key on disk: 32 bytes as 64 hexadecimal digits. No message ever quotes the file's content.</summary>
internal static class KeyFile
{
    public const int KeyBytes = 32;

    /// <summary>Far more than a key with any white space, and keeps a wrongly named file from being read whole.</summary>
    private const int MaxCharacters = 1024;

    /// <summary>Writes a fresh random key that only its owner may read. A file that exists is left alone.</summary>
    public static void Create(string path)
    {
        if (Path.Exists(path))
        {
            throw new UserException($"{path} exists already, and boards may depend on it. Choose another name.");
        }

        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        try
        {
            using var writer = new StreamWriter(path, options);
            writer.Write(RandomNumberGenerator.GetHexString(2 * KeyBytes, lowercase: true) + "\n");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UserException($"Cannot write the key file {path}: {error.Message}", error);
        }
    }

    public static byte[] Read(string path)
    {
        string digits = ReadStart(path).Trim();
        if (digits.Length != 2 * KeyBytes || !digits.All(char.IsAsciiHexDigit))
        {
            throw new UserException(
                $"{path} is not a key file: it must hold {2 * KeyBytes} hexadecimal digits. 'uav-sim key FILE' makes one.");
        }

        byte[] key = Convert.FromHexString(digits);
        return key.Any(value => value != 0)
            ? key
            : throw new UserException($"The key in {path} is all zeros, which is no secret. 'uav-sim key FILE' makes one.");
    }

    private static string ReadStart(string path)
    {
        if (!File.Exists(path))
        {
            throw new UserException($"There is no key file {path}. Name the board's, or make one with 'uav-sim key FILE'.");
        }

        try
        {
            using var reader = new StreamReader(path);
            char[] text = new char[MaxCharacters];
            return new string(text, 0, reader.ReadBlock(text));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UserException($"Cannot read the key file {path}: {error.Message}", error);
        }
    }
}
