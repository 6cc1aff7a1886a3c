using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using UavOnboard.BoardModel.Rewriting;

namespace UavOnboard.BoardModel.Loading;

/// <summary>
/// Finds instructions that nanoCLR refuses, or runs otherwise than .NET in ways that the rewriter does not imitate.
/// </summary>
internal static class BodyCheck
{
    // The end of the opcode switch in Interpreter.cpp.
    private static readonly HashSet<Code> Unsupported =
    [
        Code.Arglist, Code.Calli, Code.Ckfinite, Code.Cpblk, Code.Initblk, Code.Jmp, Code.Localloc, Code.Mkrefany, Code.Readonly,
        Code.Refanytype, Code.Refanyval,
    ];

    public static List<string> FindFaults(MethodBody body)
    {
        // Expanding the short forms changes the code's size, so they are restored afterwards.
        body.SimplifyMacros();
        var stacks = EvaluationStack.Trace(body);
        List<string> faults =
            [.. body.Instructions.Select(instruction => Fault(instruction, stacks[instruction])).OfType<string>()];
        body.OptimizeMacros();
        if (body.Method is { IsConstructor: true, IsStatic: true })
        {
            faults.AddRange(ForeignStaticFields(body.Method).Select(field =>
                $"reads {field.DeclaringType.Name}.{field.Name}, but nanoCLR runs static initialisers in no dependable order"));
        }

        return faults;
    }

    private static string? Fault(Instruction instruction, IEnumerable<MetadataType> stack)
    {
        OpCode opCode = instruction.OpCode;
        if (Unsupported.Contains(opCode.Code))
        {
            return $"uses {opCode.Name}, which nanoCLR does not implement";
        }

        if (opCode.Name.Contains(".ovf", StringComparison.Ordinal))
        {
            return "uses checked arithmetic, which never throws on nanoCLR";
        }

        if (instruction.Operand is MethodReference { FullName: "System.Single System.Math::Min(System.Single,System.Single)" })
        {
            return "calls Math.Min on floats, which on nanoCLR returns the bits of a double when the two are equal";
        }

        // These take their sign from the value's tag, and a cast between int and uint compiles to nothing.
        MetadataType signedOperand = opCode.Code switch
        {
            Code.Shr or Code.Rem => stack.ElementAt(1),
            Code.Conv_I8 or Code.Conv_R4 or Code.Conv_R8 => stack.First(),
            _ => MetadataType.Void,
        };
        return signedOperand == MetadataType.UInt32 || (signedOperand == MetadataType.UInt64 && opCode != OpCodes.Conv_I8)
            ? $"applies {opCode.Name} to a value cast from unsigned, which nanoCLR still treats as unsigned"
            : null;
    }

    /// <summary>The fields that other initialisers set and that this one reads, itself or through what it calls.</summary>
    private static IEnumerable<FieldReference> ForeignStaticFields(MethodDefinition initialiser)
    {
        List<MethodDefinition> reached = [initialiser];
        for (int i = 0; i < reached.Count; i++)
        {
            foreach (Instruction instruction in reached[i].Body.Instructions)
            {
                if (instruction.Operand is MemberReference { DeclaringType.Scope.Name: "mscorlib" })
                {
                    continue;
                }

                if (instruction.Operand is MethodReference call && call.Resolve() is { HasBody: true } callee
                    && !reached.Contains(callee))
                {
                    reached.Add(callee);
                }
                else if (instruction is { OpCode.Code: Code.Ldsfld or Code.Ldsflda, Operand: FieldReference field }
                    && field.DeclaringType.Resolve().GetStaticConstructor() is { } other && other != initialiser)
                {
                    yield return field;
                }
            }
        }
    }
}
