using Mono.Cecil;
using Mono.Cecil.Cil;

namespace UavOnboard.BoardModel.Rewriting;

internal static class CecilExtensions
{
    public static IEnumerable<MethodDefinition> MethodsWithBodies(this ModuleDefinition module) =>
        module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody);

    public static string ShortName(this MethodReference method) => $"{method.DeclaringType.Name}.{method.Name}";

    public static Instruction[] BranchTargets(this Instruction instruction) => instruction.Operand switch
    {
        Instruction target => [target],
        Instruction[] targets => targets,
        _ => [],
    };

    /// <summary>
    /// Puts code in front of an instruction so that every branch and handler that led to the instruction runs the code first.
    /// <paramref name="instruction"/> becomes the first of the new code.
    /// </summary>
    public static void Precede(this MethodBody body, Instruction instruction, IReadOnlyList<Instruction> code)
    {
        Instruction moved = Instruction.Create(OpCodes.Nop);
        (moved.OpCode, moved.Operand) = (instruction.OpCode, instruction.Operand);
        (instruction.OpCode, instruction.Operand) = (code[0].OpCode, code[0].Operand);
        int index = body.Instructions.IndexOf(instruction);
        foreach (Instruction next in code.Skip(1).Append(moved))
        {
            body.Instructions.Insert(++index, next);
        }
    }

    /// <summary>A call of one of this assembly's helpers. The parameter types are needed only to choose an overload.</summary>
    public static Instruction Call(this ModuleDefinition module, Type type, string name, params Type[] parameters) =>
        Instruction.Create(
            OpCodes.Call,
                module.ImportReference(parameters.Length == 0 ? type.GetMethod(name) : type.GetMethod(name, parameters)));
}
