using Mono.Cecil;
using Mono.Cecil.Cil;
using UavOnboard.BoardModel.Arithmetic;

namespace UavOnboard.BoardModel.Rewriting;

/// <summary>Gives a method the board's floating-point comparisons, divisions, conversions and Math.</summary>
internal static class ArithmeticPass
{
    // The interpreter treats a comparison's "or unordered" form as the plain one.
    private static readonly Dictionary<OpCode, OpCode> PlainComparisons = new()
    {
        [OpCodes.Ceq] = OpCodes.Ceq,
        [OpCodes.Cgt] = OpCodes.Cgt,
        [OpCodes.Cgt_Un] = OpCodes.Cgt,
        [OpCodes.Clt] = OpCodes.Clt,
        [OpCodes.Clt_Un] = OpCodes.Clt,
        [OpCodes.Beq] = OpCodes.Beq,
        [OpCodes.Bne_Un] = OpCodes.Bne_Un,
        [OpCodes.Bge] = OpCodes.Bge,
        [OpCodes.Bge_Un] = OpCodes.Bge,
        [OpCodes.Bgt] = OpCodes.Bgt,
        [OpCodes.Bgt_Un] = OpCodes.Bgt,
        [OpCodes.Ble] = OpCodes.Ble,
        [OpCodes.Ble_Un] = OpCodes.Ble,
        [OpCodes.Blt] = OpCodes.Blt,
        [OpCodes.Blt_Un] = OpCodes.Blt,
    };

    /// <summary>Changes the instruction where need be, and returns the code that must run just before it.</summary>
    public static Instruction[] Adapt(ModuleDefinition module, Instruction instruction, MetadataType topOfStack)
    {
        if (topOfStack is not (MetadataType.Single or MetadataType.Double))
        {
            return [];
        }

        Type real = topOfStack == MetadataType.Single ? typeof(float) : typeof(double);
        if (PlainComparisons.TryGetValue(instruction.OpCode, out OpCode plain))
        {
            instruction.OpCode = plain;
            return [module.Call(typeof(BoardOperators), nameof(BoardOperators.Compare), real, real),
                Instruction.Create(OpCodes.Ldc_I4_0)];
        }

        switch (instruction.OpCode.Code)
        {
            case Code.Div or Code.Rem:
                return [module.Call(typeof(BoardOperators), nameof(BoardOperators.Divisor), real)];

            // nanoCLR converts through a signed 64-bit integer and so wraps, where .NET saturates.
            case Code.Conv_I1 or Code.Conv_U1 or Code.Conv_I2 or Code.Conv_U2 or Code.Conv_I4 or Code.Conv_U4 or Code.Conv_U8:
                return [Instruction.Create(OpCodes.Conv_I8)];

            case Code.Call when real == typeof(double)
                && instruction.Operand is MethodReference { DeclaringType.FullName: "System.Math" } method
                && typeof(BoardMath).GetMethod(method.Name, [.. method.Parameters.Select(_ => real)]) is { } native:
                instruction.Operand = module.ImportReference(native);
                return [];

            default:
                return [];
        }
    }
}
