namespace UavOnboard.Control;

/// <summary>Waiting on a clock that wraps. Code that runs in every pass writes this test out, to save the call.</summary>
internal static class Period
{
    /// <summary>A negative elapsed time has wrapped, so it is long.</summary>
    public static bool HasPassed(int elapsed, int milliseconds) => elapsed >= milliseconds || elapsed < 0;
}
