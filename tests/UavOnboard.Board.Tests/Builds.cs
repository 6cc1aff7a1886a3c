namespace UavOnboard.Board.Tests;

/// <summary>Finds what the other projects built, in the configuration of these tests.</summary>
internal static class Builds
{
    private static readonly string OutputFolder =
        Path.GetRelativePath(Repository.File("tests/UavOnboard.Board.Tests"), AppContext.BaseDirectory);

    /// <summary>The core as .NET runs it, before it is rewritten.</summary>
    public static string HostCore => Output("firmware/UavOnboard.Core", "UavOnboard.Core.dll");

    public static string BoardCore => ForBoard("Core", "UavOnboard.Core.dll");

    /// <summary>A file built by a project that compiles against nanoFramework's mscorlib.</summary>
    public static string ForBoard(string project, string file) => Output($"tests/Mscorlib/{project}", file);

    private static string Output(string projectFolder, string file) =>
        Path.Combine(Repository.File(projectFolder), OutputFolder, file);
}
