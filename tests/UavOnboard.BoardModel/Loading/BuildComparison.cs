using Mono.Cecil;
using Mono.Cecil.Cil;
using UavOnboard.BoardModel.Rewriting;

namespace UavOnboard.BoardModel.Loading;

/// <summary>
/// Shows that the code which the host tests and counts is the code that the board gets. The same source can compile to
/// something else there: with no Math.Max for long, for one, the call binds to the overload for float.
/// </summary>
internal static class BuildComparison
{
    /// <summary>One line for each method that differs, with the first instruction at which it does.</summary>
    public static List<string> FindDifferences(string hostPath, string boardPath)
    {
        Dictionary<string, string[]> host = Listings(hostPath);
        Dictionary<string, string[]> board = Listings(boardPath);
        List<string> differences = [];
        foreach (string method in host.Keys.Union(board.Keys))
        {
            string[] onHost = [.. host.GetValueOrDefault(method, []), "nothing"];
            string[] onBoard = [.. board.GetValueOrDefault(method, []), "nothing"];
            differences.AddRange(onHost.Zip(onBoard).Where(pair => pair.First != pair.Second).Take(1)
                .Select(pair => $"{method}: the host has {pair.First} where the board has {pair.Second}"));
        }

        return differences;
    }

    private static Dictionary<string, string[]> Listings(string path)
    {
        using var module = ModuleDefinition.ReadModule(path, new ReaderParameters { InMemory = true });
        return module.MethodsWithBodies()
            .ToDictionary(method => method.FullName, method => Compared(method).Select(Describe).ToArray());
    }

    // The two builds fill an array of enums in different ways. Constructors run once, so there only the calls must agree.
    private static IEnumerable<Instruction> Compared(MethodDefinition method) => method.Body.Instructions.Where(instruction =>
        !method.IsConstructor || instruction.Operand is MethodReference { Name: not "InitializeArray" });

    private static string Describe(Instruction instruction) =>
        instruction.Operand is MemberReference member ? $"{instruction.OpCode} {member.FullName}" : instruction.OpCode.Name;
}
