using Mono.Cecil;
using Mono.Cecil.Cil;
using UavOnboard.BoardModel.Metering;

namespace UavOnboard.BoardModel.Rewriting;

/// <summary>Writes the calls to <see cref="Meter"/> for one method. Construct it before the body is changed.</summary>
internal sealed class MeterPass
{
    // Library methods that are IL on the board too, with the instructions on their longest ordinary path. The others are native.
    private static readonly Dictionary<string, int> LibraryInstructions = new()
    {
        ["System.Void System.Object::.ctor()"] = 1,
        ["System.Int32 System.Math::Abs(System.Int32)"] = 3,
        ["System.Int32 System.Math::Max(System.Int32,System.Int32)"] = 5,
        ["System.Int32 System.Math::Min(System.Int32,System.Int32)"] = 5,
        ["System.Double System.Math::Clamp(System.Double,System.Double,System.Double)"] = 26,
        ["System.Boolean System.Single::IsNaN(System.Single)"] = 4,
        ["System.Boolean System.Single::IsInfinity(System.Single)"] = 4,
        ["System.Void System.Array::Copy(System.Array,System.Array,System.Int32)"] = 7,
    };

    // What a library method returns, or a boxed number: at least a header and one field.
    private static readonly int SmallestObjectBytes = HeapLayout.ObjectBytes(1);

    private readonly Dictionary<Instruction, int> _blockCosts = [];
    private readonly HashSet<Instruction> _catchStarts;
    private readonly VariableDefinition _countAtEntry;
    private readonly ModuleDefinition _module;
    private readonly int _localBytes;
    private readonly int _number;

    public MeterPass(MethodBody body, int number)
    {
        _number = number;
        _module = body.Method.Module;
        _catchStarts =
            [.. body.ExceptionHandlers.Where(EvaluationStack.ReceivesException).Select(handler => handler.HandlerStart)];
        _localBytes = body.Variables.Sum(variable => StructBytes(variable.VariableType));
        _countAtEntry = new VariableDefinition(_module.TypeSystem.Int64);
        body.Variables.Add(_countAtEntry);

        HashSet<Instruction> targets = [.. body.Instructions.SelectMany(instruction => instruction.BranchTargets())];
        Instruction block = body.Instructions[0];
        foreach (Instruction instruction in body.Instructions)
        {
            if (targets.Contains(instruction) || instruction.Previous?.OpCode.FlowControl
                is FlowControl.Branch or FlowControl.Cond_Branch or FlowControl.Return or FlowControl.Throw)
            {
                block = instruction;
            }

            int library =
                instruction.Operand is MethodReference callee ? LibraryInstructions.GetValueOrDefault(callee.FullName) : 0;
            _blockCosts[block] = _blockCosts.GetValueOrDefault(block) + 1 + library;
        }
    }

    /// <summary>The code that runs once, when the method is called.</summary>
    public Instruction[] Prologue() =>
    [
        Number(), Call(nameof(Meter.Enter)), Instruction.Create(OpCodes.Stloc, _countAtEntry), .. Allocate(_localBytes),
    ];

    /// <summary>
    /// The code that runs just before an instruction. A run of instructions without a branch is counted at its start.
    /// </summary>
    public List<Instruction> Before(Instruction instruction)
    {
        List<Instruction> code = [];
        if (_catchStarts.Contains(instruction))
        {
            code.AddRange(Instruction.Create(OpCodes.Dup), Call(nameof(Meter.Catch)));
        }

        if (_blockCosts.TryGetValue(instruction, out int cost))
        {
            code.AddRange(Number(), Instruction.Create(OpCodes.Ldc_I4, cost), Call(nameof(Meter.Execute)));
        }

        if (instruction.OpCode == OpCodes.Ret)
        {
            code.AddRange(Number(), Instruction.Create(OpCodes.Ldloc, _countAtEntry), Call(nameof(Meter.Leave)));
        }
        else if (instruction.OpCode == OpCodes.Newarr)
        {
            Instruction size = Instruction.Create(OpCodes.Ldc_I4, ElementBytes((TypeReference)instruction.Operand));
            code.AddRange(Instruction.Create(OpCodes.Dup), Number(), size, Call(nameof(Meter.AllocateArray)));
        }
        else if (instruction.Previous?.OpCode.OpCodeType != OpCodeType.Prefix)
        {
            // Nothing may come between a prefix and its instruction.
            code.AddRange(
                Allocate(AllocatedBytes(instruction.OpCode.OpCodeType == OpCodeType.Prefix ? instruction.Next : instruction)));
        }

        return code;
    }

    private static int AllocatedBytes(Instruction instruction) => (instruction.OpCode.Code, instruction.Operand) switch
    {
        // nanoCLR does not intern literals: each load makes a string that points into flash.
        (Code.Ldstr, _) => HeapLayout.BlockBytes,
        (Code.Newobj, MethodDefinition constructor) => HeapLayout.ObjectBytes(FieldCount(constructor.DeclaringType)),
        (Code.Newobj or Code.Box, _) => SmallestObjectBytes,
        (Code.Call or Code.Callvirt, MethodReference and not MethodDefinition and { ReturnType: { IsValueType: false } result })
            when result.MetadataType != MetadataType.Void && !result.IsPrimitive => SmallestObjectBytes,
        _ => EvaluationStack.LoadedType(instruction) is { } loaded ? StructBytes(loaded) : 0,
    };

    // A struct lives on the heap, so each local of one and each copy allocates.
    private static int StructBytes(TypeReference type) => type switch
    {
        TypeDefinition { IsValueType: true, IsEnum: false } own => HeapLayout.ObjectBytes(FieldCount(own)),
        _ => 0,
    };

    private static int FieldCount(TypeReference? type) =>
        type is TypeDefinition own ? own.Fields.Count(field => !field.IsStatic) + FieldCount(own.BaseType) : 0;

    private static int ElementBytes(TypeReference type) => HeapLayout.ElementBytes(
        (type is TypeDefinition { IsEnum: true } own ? own.Fields.First(field => !field.IsStatic).FieldType : type).FullName);

    private Instruction[] Allocate(long bytes) =>
        bytes == 0 ? [] : [Number(), Instruction.Create(OpCodes.Ldc_I8, bytes), Call(nameof(Meter.Allocate))];

    private Instruction Number() => Instruction.Create(OpCodes.Ldc_I4, _number);

    private Instruction Call(string name) => _module.Call(typeof(Meter), name);
}
