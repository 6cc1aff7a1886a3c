using System.Reflection;

namespace UavOnboard.BoardModel.Metering;

/// <summary>Sizes live objects as nanoCLR would lay them out.</summary>
internal sealed class HeapCensus
{
    private const BindingFlags AnyAccess = BindingFlags.Public | BindingFlags.NonPublic;

    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Type, long> _bytesByOwner = [];
    private readonly Assembly _assembly;

    private HeapCensus(Assembly assembly) => _assembly = assembly;

    /// <summary>
    /// The bytes that the root and its assembly's static fields keep alive, by type. An array or string counts for the type
    /// that holds it. Objects of other assemblies, such as the ports, are left out.
    /// </summary>
    public static IReadOnlyDictionary<Type, long> Take(object root)
    {
        var census = new HeapCensus(root.GetType().Assembly);
        census.Visit(root, root.GetType());
        foreach (Type type in census._assembly.GetTypes().Where(type => !type.ContainsGenericParameters))
        {
            // Constants and the initial data of arrays stay in flash.
            foreach (FieldInfo field in type.GetFields(AnyAccess | BindingFlags.Static)
                .Where(field => !field.IsLiteral && !field.Attributes.HasFlag(FieldAttributes.HasFieldRVA)))
            {
                census.Add(type, HeapLayout.BlockBytes);
                census.Visit(field.GetValue(null), type);
            }
        }

        return census._bytesByOwner;
    }

    private static IEnumerable<FieldInfo> InstanceFields(Type? type) => type is null
        ? []
        : type.GetFields(AnyAccess | BindingFlags.Instance | BindingFlags.DeclaredOnly).Concat(InstanceFields(type.BaseType));

    private void Add(Type owner, long bytes) => _bytesByOwner[owner] = _bytesByOwner.GetValueOrDefault(owner) + bytes;

    private void Visit(object? value, Type owner)
    {
        if (value is string text)
        {
            // The host shares equal literals and the board does not. A literal's characters stay in flash.
            Add(owner, HeapLayout.BlockBytes + (ReferenceEquals(string.IsInterned(text), text) ? 0 : text.Length + 1));
        }
        else if (value is Array array && _seen.Add(array))
        {
            VisitArray(array, owner);
        }
        else if (value is not (null or Enum or Array) && value.GetType().Assembly == _assembly && _seen.Add(value))
        {
            FieldInfo[] fields = [.. InstanceFields(value.GetType())];
            Add(value.GetType(), HeapLayout.ObjectBytes(fields.Length));
            foreach (FieldInfo field in fields)
            {
                Visit(field.GetValue(value), value.GetType());
            }
        }
    }

    private void VisitArray(Array array, Type owner)
    {
        Type element = array.GetType().GetElementType()!;
        element = element.IsEnum ? element.GetEnumUnderlyingType() : element;
        Add(owner, HeapLayout.ArrayBytes(array.Length, HeapLayout.ElementBytes(element.FullName)));
        if (!element.IsPrimitive)
        {
            foreach (object? item in array)
            {
                Visit(item, owner);
            }
        }
    }
}
