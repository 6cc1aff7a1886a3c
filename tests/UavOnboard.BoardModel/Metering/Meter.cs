using System.Reflection;

namespace UavOnboard.BoardModel.Metering;

/// <summary>Counts what rewritten code does on this thread. The public members are the calls that the rewriter inserts.</summary>
public static class Meter
{
    [ThreadStatic]
    private static Profile? _counting;

    [ThreadStatic]
    private static Watch? _watch;

    /// <summary>Raised on the catching thread whenever rewritten code enters a catch block.</summary>
    internal static event Action<Exception>? ExceptionCaught;

    /// <summary>Returns the count so far, which the method hands back to <see cref="Leave"/>.</summary>
    public static long Enter(int method)
    {
        if (_watch?.Method == method)
        {
            _counting = _watch.Call;
        }

        if (_counting is not { } profile)
        {
            return 0;
        }

        profile.Costs[method].Calls++;
        return profile.Instructions;
    }

    public static void Execute(int method, int instructions)
    {
        if (_counting is { } profile)
        {
            profile.Instructions += instructions;
            profile.Costs[method].OwnInstructions += instructions;
        }
    }

    public static void Leave(int method, long instructionsAtEntry)
    {
        if (_counting is not { } profile)
        {
            return;
        }

        ref MethodCost cost = ref profile.Costs[method];
        long instructions = profile.Instructions - instructionsAtEntry;
        cost.Instructions += instructions;
        cost.LargestCall = Math.Max(cost.LargestCall, instructions);
        if (_watch?.Method == method)
        {
            _counting = null;
            _watch.AfterCall(profile);
            profile.Clear();
        }
    }

    public static void Allocate(int method, long bytes) => _counting?.Costs[method].AllocatedBytes += bytes;

    public static void AllocateArray(int length, int method, int elementBytes) =>
        Allocate(method, HeapLayout.ArrayBytes(length, elementBytes));

    public static void Catch(Exception exception) => ExceptionCaught?.Invoke(exception);

    /// <summary>Adds all that <paramref name="work"/> makes the rewritten code do to <paramref name="profile"/>.</summary>
    internal static void Measure(Profile profile, Action work) => Run(profile, null, work);

    /// <summary>
    /// Profiles each call of one method during <paramref name="work"/>, and nothing outside those calls. The profile handed to
    /// <paramref name="afterCall"/> is reused.
    /// </summary>
    internal static void MeasureCalls(Assembly rewritten, string method, Action<Profile> afterCall, Action work)
    {
        var call = new Profile(rewritten);
        Run(null, new Watch(call.NumberOf(method), call, afterCall), work);
    }

    private static void Run(Profile? counting, Watch? watch, Action work)
    {
        (_counting, _watch) = (counting, watch);
        try
        {
            work();
        }
        finally
        {
            (_counting, _watch) = (null, null);
        }
    }

    private sealed record Watch(int Method, Profile Call, Action<Profile> AfterCall);
}
