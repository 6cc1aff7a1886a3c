using Microsoft.CodeAnalysis.CSharp;
using UavOnboard.BoardModel.Loading;

namespace UavOnboard.Board.Tests;

public sealed class LoadCheckTests : IDisposable
{
    private readonly SampleCompiler _compiler = new();

    [Theory]
    [InlineData("Core", "UavOnboard.Core.dll")]
    [InlineData("App", "UavOnboard.Esp32.dll")]
    [InlineData("DeviceTests", "NFUnitTest.dll")]
    public void The_firmware_holds_nothing_that_the_interpreter_cannot_load(string project, string file) =>
        AssertNone(LoadCheck.FindFaults(Builds.ForBoard(project, file)));

    [Fact]
    public void The_core_compiles_to_the_same_instructions_for_the_host_and_the_board() =>
        AssertNone(BuildComparison.FindDifferences(Builds.HostCore, Builds.BoardCore));

    [Theory]
    [InlineData("bool M(double x) => double.IsFinite(x);", "IsFinite")]
    [InlineData("int M() => Environment.TickCount;", "Environment")]
    [InlineData("double M() => Math.Log2(8);", "Log2")]
    public void A_member_that_the_board_lacks_does_not_compile(string members, string missing)
    {
        _compiler.ForHost(Class(members));

        Assert.Contains(missing, Assert.Single(SampleCompiler.BoardErrors(Class(members))));
    }

    [Theory]
    [InlineData("class Box<T> { public T Value; }", "Box`1: is generic")]
    [InlineData("T Same<T>(T value) => value;", "Sample.Same: uses the generic method")]
    [InlineData("class Box<T> { } object M() => new Box<int>();", "Sample.M: uses the generic type")]
    [InlineData("double[,] grid;", "Sample: uses the multi-dimensional array")]
    [InlineData("object M() => new int[2, 2];", "Sample.M: uses the multi-dimensional array")]
    [InlineData("unsafe int M(int n) { int* p = stackalloc int[n]; return *p; }", "Sample.M: uses localloc")]
    [InlineData("int M(int a, int b) => checked(a + b);", "Sample.M: uses checked arithmetic")]
    [InlineData("int M(uint bits) => (int)bits >> 8;", "Sample.M: applies shr")]
    [InlineData("double M(uint bits) => (int)bits;", "Sample.M: applies conv.r8")]
    [InlineData("long M(uint a, long b) => (a - b) % 7;", "Sample.M: applies rem")]
    [InlineData("float M(float a, float b) => Math.Min(a, b);", "Sample.M: calls Math.Min on floats")]
    [InlineData(
        "class T { public static int[] A = { 1 }; } static int F() => T.A[0]; static int b = F();", "Sample..cctor: reads T.A")]
    [InlineData("void M(in double x) { }", "was injected by the compiler")]
    public void Code_that_compiles_and_then_fails_on_the_board_is_named(string members, string fault) =>
        Assert.Contains(LoadCheck.FindFaults(_compiler.ForBoard(Class(members))), found =>
            found.Contains(fault, StringComparison.Ordinal));

    [Fact]
    public void Ordinary_code_has_no_fault() => AssertNone(LoadCheck.FindFaults(_compiler.ForBoard(Class(
        "static int[] a = { 1, 2, 3 }; double[][] rows; double M(uint u, int i) => (double)(u >> 3) + (i >> 3) + (u % 5) + a[i];"))));

    [Fact]
    public void A_later_language_version_is_caught_by_the_types_that_it_injects() => Assert.Contains(
        LoadCheck.FindFaults(_compiler.ForBoard(Class("void M(ref int x) { }"), LanguageVersion.CSharp11)),
        fault => fault.StartsWith("RefSafetyRulesAttribute", StringComparison.Ordinal));

    [Fact]
    public void More_code_than_an_assembly_can_address_is_a_fault()
    {
        string statements = string.Concat(Enumerable.Repeat("x = x * 1.5 + 2.5;", 3000));

        string fault =
            Assert.Single(LoadCheck.FindFaults(_compiler.ForBoard(Class($"double M(double x) {{ {statements} return x; }}"))));
        Assert.Contains("bytes of code", fault);
    }

    [Fact]
    public void An_assembly_built_for_the_host_is_a_fault() =>
        Assert.Contains(
            "not built on nanoFramework's mscorlib", Assert.Single(LoadCheck.FindFaults(_compiler.ForHost(Class("")))));

    [Fact]
    public void A_call_that_binds_to_another_overload_on_the_board_is_a_difference()
    {
        string source = Class("double M(long a, long b) => Math.Max(a, b);");

        Assert.Contains(
            "Sample::M", Assert.Single(BuildComparison.FindDifferences(_compiler.ForHost(source), _compiler.ForBoard(source))));
    }

    public void Dispose() => _compiler.Dispose();

    private static string Class(string members) => $"using System; public class Sample {{ {members} }}";

    // Assert.Empty would cut the lines short.
    private static void AssertNone(List<string> faults) => Assert.True(faults.Count == 0, string.Join('\n', faults));
}
