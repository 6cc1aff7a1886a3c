using System.CommandLine;
using UavOnboard.SimHost.Commands;
using UavOnboard.SimHost.Links.Transport;
using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Links.Bench;

/// <summary><c>uav-sim board</c>.</summary>
internal sealed class BoardCommand : Command
{
    private readonly BenchOptions _bench;
    private readonly NumberOption<double> _seconds =
        new("--seconds", "N", "Stop after this long, and not only on Ctrl+C.", 1, 86_400);
    private readonly Option<bool> _json = ResultOptions.CreateJsonOption();

    private readonly Option<string> _settings = new("--settings")
    {
        HelpName = "FOLDER",
        Description = "Where the settings are stored. By default uav-sim/board in your local application data.",
    };

    public BoardCommand()
        : base("board", "Run the firmware on two serial ports, in a board's place.")
    {
        _bench = new BenchOptions(this);
        Add(_settings);
        Add(_seconds);
        Add(_json);
        this.WithExamples("uav-sim board --flight-port /dev/ttyUSB0 --radio-port /dev/ttyUSB1 --key-file network.key");
        SetAction((parsed, stop) => Task.Run(() => Run(parsed, stop), CancellationToken.None));
    }

    private static string DefaultFolder => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "uav-sim",
        "board");

    private int Run(ParseResult parsed, CancellationToken stop)
    {
        byte[] key = _bench.Key(parsed);
        (SerialAddress flightPort, SerialAddress radioPort) = _bench.Ports(parsed);
        using var flight = new ReconnectingLine(flightPort, stop);
        using var radio = new ReconnectingLine(radioPort, stop);
        string folder = parsed.GetValue(_settings) ?? DefaultFolder;
        var board = new DesktopBoard(flight, radio, key, new FolderStorage(folder));
        double limit = parsed.GetResult(_seconds) is null ? double.PositiveInfinity : parsed.GetValue(_seconds);

        parsed.Error().WriteLine(
            SafeText.ForTerminal($"The firmware is running, with its settings in {folder}. Ctrl+C stops it."));
        foreach (double seconds in RealTime.Ticks(stop).TakeWhile(seconds => seconds <= limit))
        {
            board.Step(seconds);
            foreach (string text in board.TakeStatusLines().Concat(flight.TakeNews()).Concat(radio.TakeNews()))
            {
                parsed.Error().WriteLine($"{seconds,5:F0} s  {SafeText.ForTerminal(text)}");
            }
        }

        board.FinishStoring();
        if (parsed.GetValue(_json))
        {
            JsonOutput.Print(
                parsed.Output(), new() { ["status"] = board.FaultCount == 0 ? "ok" : "failed", ["faults"] = board.FaultCount });
        }
        else
        {
            parsed.Output().WriteLine($"Stopped. The loop caught {board.FaultCount} faults.");
        }

        return board.FaultCount == 0 ? ExitStatus.Done : ExitStatus.Failed;
    }
}
