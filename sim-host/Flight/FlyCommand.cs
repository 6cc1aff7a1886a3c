using System.CommandLine;
using UavOnboard.SimHost.Commands;
using UavOnboard.SimHost.Links.Autopilots;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Flight;

/// <summary><c>uav-sim fly</c>.</summary>
internal sealed class FlyCommand : Command
{
    private readonly FieldOptions _field;
    private readonly FlightOptions _flight;
    private readonly AutopilotOptions _outside;
    private readonly ResultOptions _results;

    private readonly Option<bool> _shed = new("--shed")
    {
        Description = "Fly even a field that no plan can serve, to see which nodes the controller tells to wait.",
    };

    public FlyCommand()
        : base("fly", "Run the firmware against a simulated aircraft and simulated nodes.")
    {
        _field = new FieldOptions(this);
        _flight = new FlightOptions(this);
        _outside = new AutopilotOptions(this, _flight);
        Add(_shed);
        _results = new ResultOptions(this);
        this.WithExamples(
            "uav-sim fly docs/examples/orchard.csv --seconds 300 --report flight.html",
            "uav-sim fly docs/examples/orchard.csv --wind 5 --gust 2 --radio-loss 0.1 --json --tlog flight.tlog",
            "uav-sim fly docs/examples/orchard.csv --simulate px4 --beams 30,60,120 --param POWER_STEP=1",
            "uav-sim fly docs/examples/orchard.csv --autopilot tcp:127.0.0.1:5762");
        SetAction((parsed, stop) => Task.Run(() => Fly(parsed, stop), CancellationToken.None));
    }

    private int Fly(ParseResult parsed, CancellationToken stop)
    {
        FlightSetup setup = _flight.Setup(parsed, _field.Load(parsed));
        if (!parsed.GetValue(_shed) && Diagnosis.Of(setup.Scenario) is Infeasibility infeasibility)
        {
            _results.Publish(parsed, setup.Scenario, infeasibility);
            return ExitStatus.Infeasible;
        }

        if (_outside.AreGiven(parsed))
        {
            return _outside.Fly(parsed, setup, _results, stop);
        }

        using Stream? tlog = _flight.OpenTlog(parsed);
        var flight = new SimulatedFlight(setup with { Tlog = tlog }, _flight.Aircraft(parsed));
        var progress = new FlightProgress(parsed.Error(), _flight.Seconds(parsed));
        FlightResult result = flight.FlyUntil(_flight.Seconds(parsed), run =>
        {
            stop.ThrowIfCancellationRequested();
            progress.Show(run);
        });
        progress.Finish();
        tlog?.Flush();

        var verdict = FlightVerdict.Of(setup, flight);
        _results.Publish(parsed, setup.Scenario, result, verdict.Json, verdict.Lines);
        return verdict.Status;
    }
}
