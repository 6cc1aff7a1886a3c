using UavOnboard.Settings;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Aircraft;
using UavOnboard.SimHost.World.Board;

namespace UavOnboard.SimHost.Links.Bench;

/// <summary>One test of a board: borrow its settings, fly, give them back whatever happened, and judge.</summary>
internal sealed class BenchSession(OutsideBoard board, FlightSetup setup, AircraftSetup aircraft)
{
    public required double LimitSeconds { get; init; }

    public required double HoverSeconds { get; init; }

    /// <summary>Gives a fresh clock for each stage.</summary>
    public required Func<CancellationToken, IEnumerable<double>> Ticks { get; init; }

    public Action<FlightRun>? AfterStep { get; init; }

    /// <summary>The result is null when the test ended before the flight.</summary>
    public (FlightResult? Result, BenchVerdict Verdict) Run(CancellationToken stop)
    {
        var verdict = new BenchVerdict();
        var loan = new SettingsLoan(board, Ticks);
        FlightResult? result = null;
        try
        {
            loan.Read(stop);
            FlightSetup bench = setup with { Settings = SettingsFor(loan.Found) };
            BenchFlight rehearsal = Rehearse(bench, stop);
            loan.Lend(bench.Settings, stop);
            verdict.Add("link", true, $"The board listed {board.ParameterCount} settings and took the flight's.");

            BenchFlight flight = Fly(bench, stop);
            result = flight.Result();
            stop.ThrowIfCancellationRequested();
            verdict.Judge(flight, rehearsal, board.RadioByteCount);
        }
        catch (UserException fault)
        {
            verdict.Add("link", false, fault.Message);
        }
        catch (OperationCanceledException)
        {
            verdict.Add("finished", false, "The test was interrupted.");
        }
        finally
        {
            GiveBack(loan, verdict);
        }

        return (result, verdict);
    }

    private static void GiveBack(SettingsLoan loan, BenchVerdict verdict)
    {
        if (!loan.IsOpen)
        {
            return;
        }

        try
        {
            loan.GiveBack();
            verdict.Add("settings", true, (loan.Found[Setting.Trial], loan.Found[Setting.Enable]) switch
            {
                (1, _) => "The board was already in a trial, and still is. Restart it to get its stored settings back.",
                (_, 1) => "The board has its own settings back, except that ENABLE was 1 and is now 0.",
                _ => "The board has its own settings back, with ENABLE at 0.",
            });
        }
        catch (UserException fault)
        {
            verdict.Add(
                "settings", false, $"{fault.Message} Restart it, which brings back its stored settings, and check ENABLE.");
        }
    }

    private static bool IsAntenna(Setting setting) =>
        setting is Setting.AntennaKind or (>= Setting.AntennaBeam1Degrees and <= Setting.AntennaPulse8Microseconds);

    /// <summary>
    /// The settings of a simulated flight, but the board keeps its antenna table unless the user asked for another: a real drive
    /// may be on the pins, and must not be sent the simulated antenna's pulses.
    /// </summary>
    private SettingValues SettingsFor(IReadOnlyDictionary<Setting, float> found)
    {
        SettingValues usual = FirmwareSettings.For(setup.Scenario);
        bool keepsAntenna = setup.Scenario.Parameters.FixedBeamCount == 0
            && FirmwareSettings.All.Where(IsAntenna).All(setting => usual.Get(setting) == setup.Settings.Get(setting));
        return FirmwareSettings.For(setup.Scenario, FirmwareSettings.All.Select(setting => (setting, setting switch
        {
            Setting.Trial => 0,
            _ when setting == Setting.AutopilotId || (keepsAntenna && IsAntenna(setting)) => found[setting],
            _ => setup.Settings.Get(setting),
        })));
    }

    private BenchFlight Rehearse(FlightSetup bench, CancellationToken stop)
    {
        BenchFlight rehearsal =
            Plan(bench with { Tlog = null }, new SimulatedBoard(bench.Settings, bench.Key, bench.RandomFor("board")));
        for (int step = 0; rehearsal.Step(step * FlightRun.StepSeconds); step++)
        {
            stop.ThrowIfCancellationRequested();
        }

        return rehearsal;
    }

    private BenchFlight Fly(FlightSetup bench, CancellationToken stop)
    {
        // The beam starts at its widest, and the board's next report is at most two seconds away.
        board.BeamDegrees = bench.Settings.Get(Setting.BeamMaxDegrees);
        board.RadioPort.Discard();
        bench.Settings.Set(Setting.Trial, 1);
        BenchFlight flight = Plan(bench, board);
        foreach (double _ in Ticks(stop).TakeWhile(flight.Step))
        {
            AfterStep?.Invoke(flight.Run);
        }

        return flight;
    }

    private BenchFlight Plan(FlightSetup bench, IBoard flown) =>
        new(bench, aircraft with { SystemId = board.SystemId!.Value }, flown, LimitSeconds, HoverSeconds);
}
