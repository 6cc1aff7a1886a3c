using Mono.Cecil;
using Mono.Cecil.Cil;
using UavOnboard.BoardModel.Rewriting;

namespace UavOnboard.BoardModel.Loading;

/// <summary>Finds what compiles against nanoFramework's mscorlib and yet cannot be converted, loaded or run as written.</summary>
internal static class LoadCheck
{
    /// <summary>The board's format addresses an assembly's code with 16 bits.</summary>
    public const int MostCodeBytes = ushort.MaxValue;

    /// <summary>It counts a type's methods and fields of each kind, and a method's locals, with 8 bits.</summary>
    private const int MostMembers = byte.MaxValue;

    /// <summary>One line for each fault, with its place. The assembly's references must lie beside it.</summary>
    public static List<string> FindFaults(string path)
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(path));
        using var module =
            ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver, InMemory = true });
        return
        [
            .. AssemblyFaults(module)
                .Concat(module.GetTypes().SelectMany(type => TypeFaults(type).Select(fault => $"{type.Name}: {fault}")))
                .Concat(module.GetTypes().SelectMany(type => type.Methods)
                    .SelectMany(method => MethodFaults(method).Select(fault => $"{method.ShortName()}: {fault}")))
                .Distinct(),
        ];
    }

    /// <summary>The size of the code after the metadata processor has narrowed tokens and branches to 16 bits.</summary>
    public static int CodeBytes(ModuleDefinition module) => module.MethodsWithBodies().Sum(method =>
        method.Body.Instructions.Sum(InstructionBytes)
        + (method.Body.HasExceptionHandlers ? 1 + (12 * method.Body.ExceptionHandlers.Count) : 0));

    private static int InstructionBytes(Instruction instruction) => instruction.OpCode.OperandType switch
    {
        OperandType.InlineBrTarget or OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineString
            or OperandType.InlineType => instruction.OpCode.Size + 2,
        OperandType.InlineSwitch => 2 + (2 * instruction.BranchTargets().Length),
        _ => instruction.GetSize(),
    };

    private static IEnumerable<string> AssemblyFaults(ModuleDefinition module)
    {
        if (module.TypeSystem.CoreLibrary is not AssemblyNameReference { Name: "mscorlib", Version.Major: 1 })
        {
            yield return $"{module.Name}: is not built on nanoFramework's mscorlib";
        }

        if (CodeBytes(module) is int bytes and > MostCodeBytes)
        {
            yield return $"{module.Name}: has {bytes} bytes of code, and an assembly holds {MostCodeBytes}";
        }
    }

    private static IEnumerable<string> TypeFaults(TypeDefinition type)
    {
        if (type.HasGenericParameters)
        {
            yield return "is generic";
        }

        if (type.CustomAttributes.Any(attribute =>
            attribute.AttributeType.FullName == "Microsoft.CodeAnalysis.EmbeddedAttribute"))
        {
            yield return "was injected by the compiler, for a language feature that the board's mscorlib does not know";
        }

        if (type.Methods.CountBy(method => (method.IsStatic, method.IsVirtual)).Any(kind => kind.Value > MostMembers)
            || type.Fields.Where(field => !field.IsLiteral).CountBy(field => field.IsStatic)
                .Any(kind => kind.Value > MostMembers))
        {
            yield return $"has more than {MostMembers} members of one kind";
        }

        IEnumerable<TypeReference> used = type.Fields.Select(field => field.FieldType)
            .Concat(type.Interfaces.Select(implemented => implemented.InterfaceType)).Append(type.BaseType);
        foreach (string fault in used.SelectMany(UseFaults))
        {
            yield return fault;
        }
    }

    private static List<string> MethodFaults(MethodDefinition method)
    {
        List<string> faults = [.. SignatureFaults(method)];
        if (method.HasBody)
        {
            faults.AddRange(method.Body.Variables.SelectMany(variable => UseFaults(variable.VariableType)));
            faults.AddRange(method.Body.Instructions.SelectMany(instruction => OperandFaults(instruction.Operand)));
            faults.AddRange(BodyCheck.FindFaults(method.Body));
            if (method.Body.Variables.Count > MostMembers)
            {
                faults.Add($"has more than {MostMembers} locals");
            }
        }

        return faults;
    }

    private static IEnumerable<string> OperandFaults(object? operand) => operand switch
    {
        TypeReference type => UseFaults(type),
        FieldReference field => UseFaults(field.DeclaringType),
        MethodReference method => UseFaults(method.DeclaringType).Concat(SignatureFaults(method)),
        _ => [],
    };

    private static IEnumerable<string> SignatureFaults(MethodReference method) =>
        method.HasGenericParameters || method.IsGenericInstance
        ? [$"uses the generic method {method.Name}"]
        : method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType).SelectMany(UseFaults);

    private static IEnumerable<string> UseFaults(TypeReference? type) => type switch
    {
        GenericInstanceType => [$"uses the generic type {type.Name}"],
        ArrayType { IsVector: false } => [$"uses the multi-dimensional array {type.Name}"],
        FunctionPointerType => ["uses a function pointer"],
        TypeSpecification wrapper => UseFaults(wrapper.ElementType),
        _ => [],
    };
}
