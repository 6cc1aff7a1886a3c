using System.Collections.Immutable;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace UavOnboard.BoardModel.Rewriting;

/// <summary>
/// Finds the types on the evaluation stack, since IL has one <c>div</c> and one <c>blt</c> for integers and floats alike.
/// Only numbers are told apart. Unsigned ones stay unsigned until they are stored, as on nanoCLR.
/// </summary>
internal static class EvaluationStack
{
    /// <summary>The stack before each instruction of a body whose short forms have been expanded.</summary>
    public static Dictionary<Instruction, ImmutableStack<MetadataType>> Trace(MethodBody body)
    {
        // ECMA-335 III.1.7.5 guarantees that one forward pass is enough.
        var before = new Dictionary<Instruction, ImmutableStack<MetadataType>>();
        foreach (ExceptionHandler handler in body.ExceptionHandlers.Where(ReceivesException))
        {
            before[handler.HandlerStart] = before[handler.FilterStart ?? handler.HandlerStart] = [MetadataType.Object];
        }

        ImmutableStack<MetadataType> stack = [];
        foreach (Instruction instruction in body.Instructions)
        {
            stack = before.GetValueOrDefault(instruction, stack);
            before[instruction] = stack;
            stack = After(instruction, stack);
            foreach (Instruction target in instruction.BranchTargets())
            {
                before.TryAdd(target, stack);
            }

            if (instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Return or FlowControl.Throw)
            {
                stack = [];
            }
        }

        return before;
    }

    public static bool ReceivesException(ExceptionHandler handler) =>
        handler.HandlerType is ExceptionHandlerType.Catch or ExceptionHandlerType.Filter;

    /// <summary>The type that an instruction loads from a variable, field, address, box or call, or null.</summary>
    public static TypeReference? LoadedType(Instruction instruction) => (instruction.OpCode.Code, instruction.Operand) switch
    {
        (Code.Ldarg, ParameterDefinition parameter) => parameter.ParameterType,
        (Code.Ldloc, VariableDefinition variable) => variable.VariableType,
        (Code.Ldfld or Code.Ldsfld, FieldReference field) => field.FieldType,
        (Code.Ldobj or Code.Ldelem_Any or Code.Unbox_Any, TypeReference type) => type,
        (Code.Call or Code.Callvirt, MethodReference method) => method.ReturnType,
        _ => null,
    };

    private static ImmutableStack<MetadataType> After(Instruction instruction, ImmutableStack<MetadataType> stack)
    {
        if (instruction.OpCode == OpCodes.Dup)
        {
            return stack.Push(stack.Peek());
        }

        MetadataType firstOperand = MetadataType.Object;
        for (int i = PopCount(instruction); i > 0; i--)
        {
            stack = stack.Pop(out firstOperand);
        }

        MetadataType pushed = Pushed(instruction, firstOperand);
        return pushed == MetadataType.Void ? stack : stack.Push(pushed);
    }

    private static int PopCount(Instruction instruction) => instruction.OpCode.StackBehaviourPop switch
    {
        StackBehaviour.Pop0 or StackBehaviour.PopAll => 0,
        StackBehaviour.Varpop when instruction.Operand is IMethodSignature method => method.Parameters.Count
            + (method.HasThis && instruction.OpCode != OpCodes.Newobj ? 1 : 0) + (instruction.OpCode == OpCodes.Calli ? 1 : 0),
        StackBehaviour.Varpop => 0,

        // The other names list their operands, as Popref_popi_popr8 does.
        StackBehaviour listed => listed.ToString().Split('_').Length,
    };

    private static MetadataType Pushed(Instruction instruction, MetadataType firstOperand)
    {
        if (LoadedType(instruction) is { } loaded)
        {
            return (loaded is IModifierType modified ? modified.ElementType : loaded).MetadataType;
        }

        return (instruction.OpCode.Code, instruction.OpCode.StackBehaviourPush) switch
        {
            (Code.Conv_U4 or Code.Ldelem_U4 or Code.Ldind_U4, _) => MetadataType.UInt32,
            (Code.Conv_U8, _) => MetadataType.UInt64,
            (_, StackBehaviour.Push0) => MetadataType.Void,
            (_, StackBehaviour.Pushr4) => MetadataType.Single,
            (_, StackBehaviour.Pushr8) => MetadataType.Double,
            (_, StackBehaviour.Push1) => firstOperand,
            _ => MetadataType.Object,
        };
    }
}
