using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Flight;

/// <summary>
/// Shows a flight as it goes: each event on a line of its own, and the aircraft's state. On a terminal the state is one line
/// that keeps changing. Elsewhere it is printed ten times in all.
/// </summary>
internal sealed class FlightProgress(TextWriter writer, double totalSeconds)
{
    private const int BarCells = 12;
    private const int LinesInLog = 10;
    private const int LineWidth = 78;
    private const int RedrawMilliseconds = 50;

    private int _eventsShown;
    private int _statesShown;
    private long _redrawMilliseconds;

    /// <summary>Whether a person is watching, as opposed to a file or a pipe.</summary>
    public bool IsLive { get; } = ReferenceEquals(writer, Console.Error) && !Console.IsErrorRedirected;

    /// <summary>Call after every step.</summary>
    public void Show(FlightRun run)
    {
        while (_eventsShown < run.Events.Count)
        {
            FlightEvent happened = run.Events[_eventsShown++];
            Finish();
            writer.WriteLine($"{happened.Seconds,5:F0} s  {happened.Source}: {SafeText.ForTerminal(happened.Text)}");
            _redrawMilliseconds = 0;
        }

        if (IsLive && Environment.TickCount64 >= _redrawMilliseconds)
        {
            _redrawMilliseconds = Environment.TickCount64 + RedrawMilliseconds;
            int filled = (int)Math.Min(BarCells, BarCells * run.Seconds / totalSeconds);
            writer.Write($"\r{State(run)}  [{new string('#', filled).PadRight(BarCells)}]".PadRight(LineWidth));
        }
        else if (!IsLive && run.Seconds >= (_statesShown + 1) * totalSeconds / LinesInLog)
        {
            _statesShown++;
            writer.WriteLine(State(run));
        }
    }

    /// <summary>Wipes the changing line, so that other output can follow.</summary>
    public void Finish()
    {
        if (IsLive)
        {
            writer.Write($"\r{new string(' ', LineWidth)}\r");
        }
    }

    private static string State(FlightRun run) =>
        $"{run.Seconds,5:F0} s  height {run.Meter.Now.HeightMeters,4:F0} m  beam {run.Meter.Now.BeamDegrees,5:F1}°  "
        + $"{run.Meter.ServedCount} of {run.Nodes.Count} nodes served";
}
