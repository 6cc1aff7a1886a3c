using System.Reflection;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using UavOnboard.BoardModel.Rewriting;

namespace UavOnboard.Board.Tests;

/// <summary>Compiles small samples into a scratch folder, to show that each check can fail.</summary>
internal sealed class SampleCompiler : IDisposable
{
    private static readonly string[] BoardLibraries =
        [Builds.ForBoard("Core", "mscorlib.dll"), Builds.ForBoard("Core", "System.Math.dll")];

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("uav-board-");

    /// <summary>Compiles a source for the host, rewrites it as the core is rewritten, and loads it.</summary>
    public static Assembly LoadRewritten(string source)
    {
        using var compiler = new SampleCompiler();
        string path = compiler.ForHost(source);
        Rewriter.Rewrite(path, path);
        return Assembly.Load(File.ReadAllBytes(path));
    }

    /// <summary>The compiler's errors against nanoFramework's libraries.</summary>
    public static IEnumerable<string> BoardErrors(string source) => Errors(Compile(source, BoardLibraries).GetDiagnostics());

    public string ForHost(string source) => Emit(Compile(source, [typeof(object).Assembly.Location]), "host.dll");

    public string ForBoard(string source, LanguageVersion language = LanguageVersion.CSharp10)
    {
        foreach (string library in BoardLibraries)
        {
            File.Copy(library, Path.Combine(_folder.FullName, Path.GetFileName(library)), overwrite: true);
        }

        return Emit(Compile(source, BoardLibraries, language), "board.dll");
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private static CSharpCompilation Compile(string source, string[] libraries, LanguageVersion language =
        LanguageVersion.CSharp10) =>
        CSharpCompilation.Create(
            "Sample",
            [CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(language), "Sample.cs", Encoding.UTF8)],
            libraries.Select(library => MetadataReference.CreateFromFile(library)),
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, allowUnsafe: true));

    private static IEnumerable<string> Errors(IEnumerable<Diagnostic> diagnostics) =>
        diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
            .Select(diagnostic => diagnostic.ToString());

    private string Emit(CSharpCompilation compilation, string file)
    {
        string path = Path.Combine(_folder.FullName, file);
        using FileStream stream = File.Create(path);
        Assert.Empty(
            Errors(compilation.Emit(stream, options: new EmitOptions(false, DebugInformationFormat.Embedded)).Diagnostics));
        return path;
    }
}
