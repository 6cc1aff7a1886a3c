using System.Text;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using UavOnboard.BoardModel.Metering;

namespace UavOnboard.BoardModel.Rewriting;

/// <summary>
/// Turns a built assembly into one that computes as the board does and reports its work to <see cref="Meter"/>.
/// </summary>
internal static class Rewriter
{
    /// <summary>Writes the copy with its symbols inside so that stack traces keep their line numbers.</summary>
    public static void Rewrite(string builtPath, string rewrittenPath)
    {
        using var module = ModuleDefinition.ReadModule(builtPath, new ReaderParameters { ReadSymbols = true, InMemory = true });
        List<string> names = [.. module.MethodsWithBodies().Select(method => method.ShortName()).Distinct()];
        foreach (MethodDefinition method in module.MethodsWithBodies())
        {
            Rewrite(method.Body, names.IndexOf(method.ShortName()));
        }

        module.Resources.Add(new EmbeddedResource(
            Profile.NamesResource, ManifestResourceAttributes.Public, Encoding.UTF8.GetBytes(string.Join('\n', names))));
        module.Write(rewrittenPath, new WriterParameters { SymbolWriterProvider = new EmbeddedPortablePdbWriterProvider() });
    }

    private static void Rewrite(MethodBody body, int number)
    {
        body.SimplifyMacros();
        var stacks = EvaluationStack.Trace(body);
        var meter = new MeterPass(body, number);
        List<(Instruction At, Instruction[] Code)> insertions = [];
        foreach (Instruction instruction in body.Instructions)
        {
            MetadataType top = stacks[instruction].FirstOrDefault();
            insertions.Add(
                (instruction, [.. meter.Before(instruction), .. ArithmeticPass.Adapt(body.Method.Module, instruction, top)]));
        }

        foreach ((Instruction at, Instruction[] code) in insertions.Where(insertion => insertion.Code.Length > 0))
        {
            body.Precede(at, code);
        }

        foreach ((int index, Instruction instruction) in meter.Prologue().Index())
        {
            body.Instructions.Insert(index, instruction);
        }
    }
}
