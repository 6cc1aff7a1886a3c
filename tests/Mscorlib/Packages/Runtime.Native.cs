// Signatures from nanoFramework.Runtime.Native 1.7.11, for compiling only.
namespace nanoFramework.Runtime.Native;

public enum RebootOption
{
    NormalReboot = 0,
}

public class Power
{
    public static void RebootDevice(RebootOption rebootOption = RebootOption.NormalReboot) => throw null;
}

public static class GC
{
    public static uint Run(bool compactHeap) => throw null;
}
