using System.CommandLine;
using UavOnboard.SimHost.Commands;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Links.Transport;

namespace UavOnboard.SimHost.Links.Autopilots;

/// <summary>The part of <c>uav-sim fly</c> that <c>--autopilot</c> selects.</summary>
internal sealed class AutopilotOptions
{
    private readonly FlightOptions _flight;

    private readonly Option<string> _autopilot = new("--autopilot")
    {
        HelpName = "LINK",
        Description = $"Fly in real time with an outside autopilot, and steer it once its pilot allows: {LinkAddress.Forms}.",
    };

    public AutopilotOptions(Command command, FlightOptions flight)
    {
        _flight = flight;
        command.Add(_autopilot);
    }

    public bool AreGiven(ParseResult parsed) => parsed.GetValue(_autopilot) is not null;

    /// <summary>Flies, prints the result and returns the exit status. Ctrl+C ends the flight early, with its result.</summary>
    public int Fly(ParseResult parsed, FlightSetup setup, ResultOptions results, CancellationToken stop)
    {
        var address = LinkAddress.Parse(parsed.GetRequiredValue(_autopilot));
        if (_flight.AircraftOptions.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is Option unheeded)
        {
            throw new UserException(
                $"{unheeded.Name} is for the simulated aircraft. With --autopilot, set that in the autopilot.");
        }

        using var line = new ReconnectingLine(address, stop);
        using Stream? tlog = _flight.OpenTlog(parsed);
        (Scenario scenario, FlightResult result, FlightVerdict verdict) =
            OutsideFlight.Fly(line, setup with { Tlog = tlog }, _flight.Seconds(parsed), parsed.Error(), stop);
        tlog?.Flush();
        results.Publish(parsed, scenario, result, verdict.Json, verdict.Lines);
        return verdict.Status;
    }
}
