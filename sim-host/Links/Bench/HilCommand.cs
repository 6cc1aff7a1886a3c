using System.CommandLine;
using UavOnboard.SimHost.Commands;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Links.Transport;
using UavOnboard.SimHost.Output;
using UavOnboard.SimHost.Planning;
using UavOnboard.SimHost.World.Board;

namespace UavOnboard.SimHost.Links.Bench;

/// <summary><c>uav-sim hil</c>.</summary>
internal sealed class HilCommand : Command
{
    // Frames that waited out a stall of this computer must not look like a board that reacted late.
    private const double LongestStepSeconds = 0.1;

    private readonly FieldOptions _field;
    private readonly BenchOptions _bench;
    private readonly FlightOptions _flight;
    private readonly ResultOptions _results;

    private readonly NumberOption<double> _hover = new(
        "--hover", "N", "End after this many seconds at the hover point, if that is before --seconds.", 1, 86_400, 40);

    public HilCommand()
        : base("hil", "Test a board: play aircraft and nodes to it over two serial ports, and give a verdict.")
    {
        _field = new FieldOptions(this);
        _bench = new BenchOptions(this);
        Add(_hover);
        _flight = new FlightOptions(this);
        _results = new ResultOptions(this);
        this.WithExamples(
            "uav-sim hil docs/examples/orchard.csv --flight-port /dev/ttyUSB1 --radio-port /dev/ttyUSB2 --key-file network.key");
        SetAction((parsed, stop) => Task.Run(() => Run(parsed, stop), CancellationToken.None));
    }

    private int Run(ParseResult parsed, CancellationToken stop)
    {
        FlightSetup setup = _flight.Setup(parsed, _field.Load(parsed)) with { Key = _bench.Key(parsed) };
        (SerialAddress flightPort, SerialAddress radioPort) = _bench.Ports(parsed);
        if (setup.Scenario.Devices.Count > SimulatedBoard.Capacity)
        {
            throw new UserException(
                $"The field has {setup.Scenario.Devices.Count} devices, and a board passes only by serving all. "
                + $"Use a field of at most {SimulatedBoard.Capacity}.");
        }

        if (Diagnosis.Of(setup.Scenario) is Infeasibility infeasibility)
        {
            _results.Publish(parsed, setup.Scenario, infeasibility);
            return ExitStatus.Infeasible;
        }

        using var flight = new ReconnectingLine(flightPort, stop);
        using var radio = new ReconnectingLine(radioPort, stop);
        using Stream? tlog = _flight.OpenTlog(parsed);
        var progress = new FlightProgress(parsed.Error(), _flight.Seconds(parsed));
        var session = new BenchSession(new OutsideBoard(flight, radio), setup with { Tlog = tlog }, _flight.Aircraft(parsed))
        {
            LimitSeconds = _flight.Seconds(parsed),
            HoverSeconds = parsed.GetValue(_hover),
            Ticks = token => RealTime.Ticks(token, LongestStepSeconds),
            AfterStep = run =>
            {
                flight.TakeNews().Concat(radio.TakeNews()).ToList().ForEach(run.Note);
                progress.Show(run);
            },
        };

        parsed.Error().WriteLine(SafeText.ForTerminal($"Waiting for the board on {flightPort}."));
        (FlightResult? result, BenchVerdict verdict) = session.Run(stop);
        progress.Finish();
        if (result is not null)
        {
            _results.Publish(parsed, setup.Scenario, result, verdict.Json, verdict.Lines);
        }
        else
        {
            _results.Publish(parsed, new Result(setup.Scenario, _results.BatteryOf(parsed), "failed", "Nothing was flown.")
            {
                Facts = verdict.Lines,
                Json = verdict.Json,
            });
        }

        return verdict.Status;
    }
}
