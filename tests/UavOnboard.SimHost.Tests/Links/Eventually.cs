using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace UavOnboard.SimHost.Tests.Links;

/// <summary>Waits for another thread or process. The limit only ends a test that has hung; it measures nothing.</summary>
internal static class Eventually
{
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(3);

    public static void True(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        var waited = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.True(waited.Elapsed < Limit, $"Never came true: {text}");
            Thread.Sleep(10);
        }
    }
}
