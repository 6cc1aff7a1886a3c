using UavOnboard.Control;
using UavOnboard.Planning;
using UavOnboard.Ports;
using UavOnboard.Settings;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Links.Bench;
using UavOnboard.SimHost.World.Aircraft;
using UavOnboard.SimHost.World.Board;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Tests.Links;

/// <summary>The test of a board, on a simulated clock, with the things that go wrong on a bench.</summary>
public sealed class BenchSessionTests
{
    private static readonly FlightSetup Setup = new(new Scenario(
        "three",
        new PlanParameters { HeightMinMeters = 20, HeightMaxMeters = 30, SinrDb = -12 },
        [new Device("a", 10, 5, 0.1), new Device("b", 20, 5, 0.2), new Device("c", 15, 12, 0.3)]));

    private readonly SettingValues _owners = new();
    private readonly Lazy<SimulatedBoard> _board;
    private byte[] _boardKey = Setup.Key;
    private bool _isPluggedIn = true;
    private int _steps;
    private (int AtStep, CancellationTokenSource? Source) _interrupt;

    public BenchSessionTests()
    {
        // Both lie above the flight's heights, so neither direction works in the table's order alone.
        _owners.Set(Setting.HeightMaxMeters, 95);
        _owners.Set(Setting.HeightMinMeters, 55);
        _owners.Set(Setting.AntennaPulse1Microseconds, 950);
        _board = new(() => new SimulatedBoard(_owners, _boardKey, new Random(1)));
    }

    private SimulatedBoard Board => _board.Value;

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 42)]
    public void A_sound_board_passes_twice_running_and_keeps_its_settings(bool isPx4, int autopilotId)
    {
        _owners.Set(Setting.AutopilotId, autopilotId);
        var aircraft = new AircraftSetup { Autopilot = isPx4 ? AutopilotKind.Px4 : AutopilotKind.ArduCopter };
        foreach (int nodes in new[] { 3, 1 })
        {
            var setup = new FlightSetup(Setup.Scenario with { Devices = [.. Setup.Scenario.Devices.Take(nodes)] });
            (FlightResult? result, BenchVerdict verdict) = Test(setup: setup, aircraft: aircraft);

            Assert.Empty(Failures(verdict));
            Assert.Equal(["link", "health", "radio", "hover", "energy", "rules", "settings"],
                verdict.Reasons.Select(reason => reason.Check));
            Assert.Equal(nodes, result!.FinalServedCount);
            Assert.InRange(result.Final.EastMeters, 8, nodes == 1 ? 12 : 22);
            AssertBoardIsTheOwners();
        }
    }

    [Fact]
    public void The_beam_that_is_measured_is_the_one_on_the_pins_of_the_boards_own_antenna()
    {
        var beams = new List<(double Reported, double OnPins)>();

        Test(run => beams.Add((run.Meter.Now.BeamDegrees, Board.BeamDegrees)));

        // Each change takes a moment to be reported.
        Assert.InRange(beams.Count(beam => Math.Abs((beam.Reported / beam.OnPins) - 1) < 1e-4), 0.9 * beams.Count, beams.Count);
        Assert.Contains(beams, beam => beam.Reported < 100);
    }

    [Fact]
    public void An_antenna_that_the_user_names_is_flown_and_the_boards_own_comes_back()
    {
        PlanParameters switched = Setup.Scenario.Parameters.Copy();
        (switched.FixedBeamsDegrees, switched.FixedBeamCount) = ([30, 70, 150], 3);

        (FlightResult? result, BenchVerdict verdict) =
            Test(setup: new FlightSetup(Setup.Scenario with { Parameters = switched }));

        Assert.Empty(Failures(verdict));
        Assert.Contains(Math.Round(result!.Final.BeamDegrees), switched.FixedBeamsDegrees);
        AssertBoardIsTheOwners();
    }

    [Fact]
    public void A_board_with_another_key_fails_and_the_key_is_suspected()
    {
        _boardKey = [.. Setup.Key.Reverse()];

        Assert.Contains("--key-file", Failures(Test().Verdict)["radio"], StringComparison.Ordinal);
        AssertBoardIsTheOwners();
    }

    [Fact]
    public void A_board_that_steers_on_after_the_pilot_takes_over_fails()
    {
        Frame? setpoint = null;
        var stubborn = new Cable(Board.FlightPort, () => true);

        BenchVerdict verdict = Test(Misbehave, flight: stubborn).Verdict;

        Assert.Matches("a setpoint was sent outside GUIDED", Assert.Single(Failures(verdict)).Value);

        void Misbehave(FlightRun run)
        {
            if (run.Seconds == 0)
            {
                run.BoardSent += frame =>
                    setpoint = frame.MessageId == MessageTypes.SetPositionTargetGlobalInt.Id ? frame : setpoint;
            }

            stubborn.Extra = run.Events.Any(happened => happened.Source == "simulator") ? setpoint!.Bytes : null;
        }
    }

    [Fact]
    public void A_board_that_restarts_in_flight_fails_at_once()
    {
        (FlightResult? result, BenchVerdict verdict) = Test(run =>
        {
            if (run.Seconds == 10)
            {
                Board.SwitchOff();
                Board.SwitchOn(-_steps * OnboardController.TickMilliseconds);
            }
        });

        Assert.Contains("the board restarted", Failures(verdict)["health"], StringComparison.Ordinal);
        Assert.InRange(result!.Samples[^1].Seconds, 10, 12);
        AssertBoardIsTheOwners();
    }

    [Fact]
    public void A_board_that_reports_an_error_fails_with_its_words()
    {
        var cable = new Cable(Board.FlightPort, () => true);
        Message error = MessageTypes.StatusText.Create().Set("severity", 3).Set("text", "Out of memory");

        BenchVerdict verdict = Test(_ => cable.Extra = Frame.Encode(error, 1, 191, 0).Bytes, flight: cable).Verdict;

        Assert.Contains("\"Out of memory\"", Failures(verdict)["health"], StringComparison.Ordinal);
    }

    [Fact]
    public void Without_a_board_nothing_is_flown_and_the_wiring_is_suspected()
    {
        _isPluggedIn = false;

        (FlightResult? result, BenchVerdict verdict) = Test();

        Assert.Null(result);
        Assert.StartsWith("No heartbeat", Assert.Single(verdict.Reasons).Text, StringComparison.Ordinal);
        Assert.False(verdict.HasPassed);
    }

    [Fact]
    public void An_autopilot_on_the_flight_port_is_not_played_to()
    {
        byte[] heartbeat = Frame.Encode(MavlinkCodes.Heartbeat(MavlinkCodes.Quadrotor, MavlinkCodes.ArduPilot), 1, 1, 0).Bytes;

        BenchVerdict verdict = Test(flight: new Cable(Board.FlightPort, () => true) { Extra = heartbeat }).Verdict;

        Assert.StartsWith("An autopilot speaks", Assert.Single(verdict.Reasons).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void An_interrupt_at_any_moment_gives_the_settings_back()
    {
        // From the wait for the board, through reading and lending, into the flight.
        for (int stopAt = 1; stopAt < 260; stopAt += 7)
        {
            using var interrupt = new CancellationTokenSource();
            _interrupt = (_steps + stopAt, interrupt);
            BenchVerdict verdict = Test().Verdict;

            Assert.Equal("finished", Assert.Single(Failures(verdict)).Key);
            AssertBoardIsTheOwners();
        }
    }

    [Fact]
    public void After_a_cable_comes_off_the_trial_outlasts_another_test_and_a_restart_ends_it()
    {
        BenchVerdict cut = Test(run => _isPluggedIn = run.Seconds < 10).Verdict;
        _isPluggedIn = true;
        BenchVerdict next = Test().Verdict;
        Board.SwitchOff();
        Board.SwitchOn(0);

        Assert.Contains("fell silent", Failures(cut)["health"], StringComparison.Ordinal);
        Assert.Contains("Restart it", Failures(cut)["settings"], StringComparison.Ordinal);
        Assert.Contains("already in a trial", next.Reasons[^1].Text, StringComparison.Ordinal);
        AssertBoardIsTheOwners();
    }

    [Fact]
    public void A_board_that_was_enabled_is_left_disabled_and_the_user_is_told()
    {
        _owners.Set(Setting.Enable, 1);

        BenchVerdict verdict = Test().Verdict;

        Assert.Contains("ENABLE was 1", verdict.Reasons[^1].Text, StringComparison.Ordinal);
        _owners.Set(Setting.Enable, 0);
        AssertBoardIsTheOwners();
    }

    private static Dictionary<string, string> Failures(BenchVerdict verdict) =>
        verdict.Reasons.Where(reason => !reason.HasPassed).ToDictionary(reason => reason.Check, reason => reason.Text);

    private (FlightResult? Result, BenchVerdict Verdict) Test(
        Action<FlightRun>? afterStep = null, FlightSetup? setup = null, AircraftSetup? aircraft = null, Cable? flight = null)
    {
        var board = new OutsideBoard(flight ?? new Cable(Board.FlightPort, () => _isPluggedIn), Board.RadioPort);
        var session = new BenchSession(board, setup ?? Setup, aircraft ?? new())
        {
            LimitSeconds = 120,
            HoverSeconds = 30,
            AfterStep = afterStep,
            Ticks = Ticks,
        };
        return session.Run(_interrupt.Source?.Token ?? TestContext.Current.CancellationToken);
    }

    /// <summary>A fresh clock. The board runs on through all of them.</summary>
    private IEnumerable<double> Ticks(CancellationToken stop)
    {
        for (int step = 0; !stop.IsCancellationRequested; step++)
        {
            if (_steps == _interrupt.AtStep)
            {
                _interrupt.Source?.Cancel();
            }

            Board.Step(_steps++ * FlightRun.StepSeconds);
            yield return step * FlightRun.StepSeconds;
        }
    }

    /// <summary>Both what is in force, and what is stored.</summary>
    private void AssertBoardIsTheOwners()
    {
        var loan = new SettingsLoan(new OutsideBoard(Board.FlightPort, Board.RadioPort), Ticks);
        loan.Read(TestContext.Current.CancellationToken);
        var stored = new SettingValues();
        new SettingsStore(Board.Storage, stored).Load();

        Assert.Equal(FirmwareSettings.All.ToDictionary(setting => setting, setting => (float)_owners.Get(setting)), loan.Found);
        Assert.Equal(_owners.ToParameters(), stored.ToParameters());
    }

    private sealed class Cable(ISerialLine line, Func<bool> isPluggedIn) : ISerialLine
    {
        /// <summary>A frame that arrives once, after the board's own.</summary>
        public byte[]? Extra { get; set; }

        public int Read(byte[] buffer, int offset, int count)
        {
            int read = line.Read(buffer, offset, count);
            if (read == 0 && Extra is not null)
            {
                Extra.CopyTo(buffer, offset);
                (read, Extra) = (Extra.Length, null);
            }

            return isPluggedIn() ? read : 0;
        }

        public void Write(byte[] buffer, int offset, int count) => line.Write(buffer, offset, isPluggedIn() ? count : 0);
    }
}
