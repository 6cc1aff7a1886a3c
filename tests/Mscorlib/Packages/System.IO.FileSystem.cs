// Signatures from nanoFramework.System.IO.FileSystem 1.1.87, for compiling only.
namespace System.IO;

public enum FileMode
{
    Create = 2,
    Open = 3,
}

public enum FileAccess
{
    Read = 1,
    Write = 2,
}

public static class File
{
    public static bool Exists(string path) => throw null;
}

public class FileStream : Stream
{
    public FileStream(string path, FileMode mode, FileAccess access) => throw null;

    public override int Read(byte[] buffer, int offset, int count) => throw null;
    public override void Write(byte[] buffer, int offset, int count) => throw null;
}
