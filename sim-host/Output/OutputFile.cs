using System.Text;

namespace UavOnboard.SimHost.Output;

/// <summary>Writes the files that the user asks for, with one clear line when that cannot be done.</summary>
internal static class OutputFile
{
    /// <summary>Proves that the file can be written, and leaves the disk as it was.</summary>
    public static void CheckWritable(string path) => Guard(path, () =>
    {
        // Opening a named pipe or a device just to close it again would end its reader. Both have length 0.
        var file = new FileInfo(path);
        if (!file.Exists || file.Length > 0)
        {
            FileOptions options = file.Exists ? FileOptions.None : FileOptions.DeleteOnClose;
            new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, 0, options).Dispose();
        }

        return true;
    });

    /// <summary>Whether two paths name one file, through links too.</summary>
    public static bool AreSame(string output, string other) =>
        Resolve(output)
            .Equals(Resolve(other), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase)
        || ShareALock(output, other);

    /// <summary>Opens a file that is written as the work goes on.</summary>
    public static FileStream Create(string path) =>
        Guard(path, () => new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read));

    /// <summary>Writes finished text as UTF-8.</summary>
    public static void Write(string path, string text) => Guard(path, () =>
    {
        using FileStream stream = Create(path);
        stream.Write(Encoding.UTF8.GetBytes(text));
        return true;
    });

    /// <summary>.NET tells no file's identity, but a lock on a file also bars every other name of it.</summary>
    private static bool ShareALock(string output, string other)
    {
        if (new FileInfo(output) is not { Exists: true, Length: > 0 and long length } || !File.Exists(other)
            || new FileInfo(Resolve(other)) is not { Exists: true } twin || twin.Length != length)
        {
            return false;
        }

        using var locked = new FileStream(output, FileMode.Open, FileAccess.Write, FileShare.None);
        try
        {
            new FileStream(other, FileMode.Open, FileAccess.Read, FileShare.ReadWrite).Dispose();
            return false;
        }
        catch (IOException)
        {
            return true;
        }
    }

    private static string Resolve(string path)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not string folder)
        {
            return full;
        }

        var entry = new FileInfo(Path.Combine(Resolve(folder), Path.GetFileName(full)));
        return entry.LinkTarget is null ? entry.FullName : Resolve(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    private static T Guard<T>(string path, Func<T> write)
    {
        try
        {
            return write();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = fault switch
            {
                _ when Directory.Exists(path) => "it is a folder.",
                DirectoryNotFoundException => "its folder does not exist.",
                UnauthorizedAccessException => "permission denied.",
                ArgumentException => "that is not a file name.",
                _ => fault.Message,
            };
            throw new UserException($"Cannot write '{path}': {cause}", fault);
        }
    }
}
