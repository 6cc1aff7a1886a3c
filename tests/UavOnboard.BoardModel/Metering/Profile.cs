using System.Reflection;
using System.Runtime.CompilerServices;

namespace UavOnboard.BoardModel.Metering;

/// <summary>The work of one method. Instructions are IL instructions executed.</summary>
internal struct MethodCost
{
    public long Calls;

    /// <summary>In the method's own body.</summary>
    public long OwnInstructions;

    /// <summary>With everything that it calls.</summary>
    public long Instructions;

    /// <summary>The most instructions in one call, with everything that it calls.</summary>
    public long LargestCall;

    /// <summary>By its own body, on nanoCLR's heap.</summary>
    public long AllocatedBytes;
}

/// <summary>Work done by a rewritten assembly, by method. Methods are named Type.Method, and overloads share a row.</summary>
internal sealed class Profile
{
    /// <summary>The resource in which the rewriter lists the names, one a line, in the order of the methods' numbers.</summary>
    public const string NamesResource = "UavOnboard.BoardModel.MethodNames";

    private readonly string[] _names;

    public Profile(Assembly rewritten)
        : this(ReadNames(rewritten))
    {
        // The board runs every static initialiser at start. .NET would wait for the first use, in the middle of a measurement.
        foreach (Type type in rewritten.GetTypes())
        {
            RuntimeHelpers.RunClassConstructor(type.TypeHandle);
        }
    }

    private Profile(string[] names)
    {
        _names = names;
        Costs = new MethodCost[names.Length];
    }

    public long Instructions { get; set; }

    public long AllocatedBytes => Costs.Sum(cost => cost.AllocatedBytes);

    /// <summary>Indexed by the method's number.</summary>
    public MethodCost[] Costs { get; }

    public IEnumerable<(string Name, MethodCost Cost)> Methods => _names.Zip(Costs).Where(method => method.Second.Calls > 0);

    public MethodCost this[string name] => Costs[NumberOf(name)];

    public int NumberOf(string name) => Array.IndexOf(_names, name) is int number and >= 0
        ? number
        : throw new ArgumentException($"The rewritten assembly has no method {name}.", nameof(name));

    public Profile Copy()
    {
        var copy = new Profile(_names);
        copy.Add(this);
        return copy;
    }

    public void Add(Profile other)
    {
        Instructions += other.Instructions;
        for (int i = 0; i < Costs.Length; i++)
        {
            ref MethodCost cost = ref Costs[i];
            ref MethodCost more = ref other.Costs[i];
            cost.Calls += more.Calls;
            cost.OwnInstructions += more.OwnInstructions;
            cost.Instructions += more.Instructions;
            cost.LargestCall = Math.Max(cost.LargestCall, more.LargestCall);
            cost.AllocatedBytes += more.AllocatedBytes;
        }
    }

    public void Clear()
    {
        Instructions = 0;
        Array.Clear(Costs);
    }

    private static string[] ReadNames(Assembly rewritten)
    {
        using var reader = new StreamReader(rewritten.GetManifestResourceStream(NamesResource)
            ?? throw new ArgumentException($"{rewritten.GetName().Name} has not been rewritten.", nameof(rewritten)));
        return reader.ReadToEnd().Split('\n');
    }
}
