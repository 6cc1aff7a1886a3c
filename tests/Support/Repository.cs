namespace UavOnboard.Tests.Support;

/// <summary>Finds the project's own files, and the optional reference data beside the checkout.</summary>
internal static class Repository
{
    private static readonly string Root = FindRoot();

    /// <summary>The full path of a file or folder of the project.</summary>
    public static string File(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>The full path of a file in <c>../shared</c>. Skips the calling test where it is absent.</summary>
    public static string SharedFile(string relativePath)
    {
        string path = Path.GetFullPath(Path.Combine(Root, "..", "shared", relativePath));
        Assert.SkipUnless(System.IO.File.Exists(path), $"The reference file ../shared/{relativePath} is absent.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder is not null && !System.IO.File.Exists(Path.Combine(folder.FullName, "UavOnboard.sln")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? throw new DirectoryNotFoundException("UavOnboard.sln is not above the test assembly.");
    }
}
