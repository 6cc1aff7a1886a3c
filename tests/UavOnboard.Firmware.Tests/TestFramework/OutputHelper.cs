namespace nanoFramework.TestFramework;

internal static class OutputHelper
{
    public static void WriteLine(string message) => TestContext.Current.TestOutputHelper?.WriteLine(message);
}
