using UavOnboard.SimHost.Flight;

namespace UavOnboard.SimHost.Links;

internal static class FlightEvents
{
    /// <summary>
    /// The controller's latest status line, as a sentence to append. It is the best clue to why a flight fell short.
    /// </summary>
    public static string LastWord(this FlightRun run) =>
        run.Events.LastOrDefault(happened => happened.Source == "controller").Text is string text
            ? $" The controller last said: \"{text}\"."
            : "";
}
