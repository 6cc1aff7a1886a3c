using UavOnboard.Settings;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Flight.Rules;
using UavOnboard.SimHost.Links.Transport;
using UavOnboard.SimHost.Output;
using UavOnboard.SimHost.World.Board;

namespace UavOnboard.SimHost.Links.Autopilots;

/// <summary>The firmware and simulated nodes, in real time, beside an outside autopilot and its pilot.</summary>
internal sealed class OutsideFlight
{
    private const double AskSeconds = 1;
    private const double StaleSeconds = 3;

    // Long enough for the controller to see ENABLE drop and to command a stop.
    private const double WindDownSeconds = 1;

    private readonly ReconnectingLine _line;
    private readonly OutsideAircraft _aircraft;
    private readonly TextWriter _log;

    private OutsideFlight(ReconnectingLine line, FlightSetup setup, TextWriter log)
    {
        (_line, _log) = (line, log);
        _aircraft = new OutsideAircraft(line, setup.Settings.GetWhole(Setting.AutopilotId));
    }

    /// <summary>Flies for a time, or until stopped. The scenario that comes back has the home that was used.</summary>
    public static (Scenario Scenario, FlightResult Result, FlightVerdict Verdict) Fly(
        ReconnectingLine line, FlightSetup setup, double seconds, TextWriter log, CancellationToken stop)
    {
        var flight = new OutsideFlight(line, setup, log);
        setup = PlaceField(setup, flight.AwaitHome(seconds, stop));
        (FlightResult result, FlightVerdict verdict) = flight.Fly(setup, seconds, stop);
        return (setup.Scenario, result, verdict);
    }

    /// <summary>A field without a place of its own is laid around the autopilot's home.</summary>
    private static FlightSetup PlaceField(FlightSetup setup, GeoPoint home)
    {
        Scenario scenario = setup.Scenario with { Home = setup.Scenario.Home ?? home };
        var plane = new TangentPlane(scenario.Home.Value);
        double nearest = scenario.Devices.Min(
            device => TangentPlane.DistanceMeters(home, plane.ToGeo(device.EastMeters, device.NorthMeters)));
        double radius = setup.Settings.Get(Setting.RadiusMaxMeters);
        return nearest <= radius
            ? setup with { Scenario = scenario }
            : throw new UserException(
                $"The nearest node is {nearest:F0} m from the autopilot's home at {home.LatitudeDegrees:F5},"
                + $"{home.LongitudeDegrees:F5}, and RADIUS_MAX is {radius:F0} m. "
                + "Start the autopilot at the field, or move the field.");
    }

    private FlightVerdict Judge(FlightRun run)
    {
        if (run.Referee.Book.Breaches is [Breach first, ..])
        {
            return FlightVerdict.Broken(first);
        }

        if (run.Seconds - _aircraft.PositionSeconds is > StaleSeconds and double silence)
        {
            return new(true, $"The autopilot gave no position in the last {silence:F0} s, so the figures rest on an old one. "
                + "The aircraft may still be flying to its last target.");
        }

        int unserved = run.Nodes.Count - run.Meter.ServedCount;
        return run.Arrival.Seconds is null
            ? new(true, $"The aircraft never reached a hover point. Arm, take off and select GUIDED or OFFBOARD.{run.LastWord()}")
            : unserved > 0 ? new(false, $"{unserved} of {run.Nodes.Count} nodes were not served at the end.{run.LastWord()}")
            : new(false, null);
    }

    private GeoPoint AwaitHome(double patienceSeconds, CancellationToken stop)
    {
        Say($"Waiting for an autopilot on {_line.Address}, and for its home position.");
        double askSeconds = 0;
        foreach (double seconds in RealTime.Ticks(stop).TakeWhile(seconds => seconds <= patienceSeconds))
        {
            _line.TakeNews().ToList().ForEach(Say);
            _aircraft.Step(seconds);
            if (_aircraft.Home is GeoPoint home)
            {
                Say($"Home is {home.LatitudeDegrees:F7},{home.LongitudeDegrees:F7}. "
                    + "Arm, take off and select GUIDED or OFFBOARD.");
                return home;
            }

            if (_aircraft.IsHeard && seconds >= askSeconds)
            {
                askSeconds = seconds + AskSeconds;
                _aircraft.AskForHome();
            }
        }

        throw new UserException(_aircraft.IsHeard
            ? $"The autopilot on {_line.Address} gave no home position. It needs a GPS fix, which can take a minute."
            : $"No autopilot's heartbeat came from {_line.Address}. Check that it runs and speaks MAVLink there.");
    }

    private (FlightResult, FlightVerdict) Fly(FlightSetup setup, double totalSeconds, CancellationToken stop)
    {
        _aircraft.Anchor(setup.Origin);
        var run = new FlightRun(setup, _aircraft, new SimulatedBoard(setup.Settings, setup.Key, setup.RandomFor("board")));
        var progress = new FlightProgress(_log, totalSeconds);
        foreach (double seconds in RealTime.Ticks(stop).TakeWhile(_ => run.Seconds < totalSeconds))
        {
            _line.TakeNews().ToList().ForEach(run.Note);
            run.Step(seconds);
            progress.Show(run);
        }

        progress.Finish();
        (FlightResult, FlightVerdict) outcome = (run.Result(), Judge(run));
        StopAircraft(run, setup.Settings);
        return outcome;
    }

    /// <summary>An autopilot would fly on to the last target after this program has gone.</summary>
    private void StopAircraft(FlightRun run, SettingValues settings)
    {
        double start = run.Seconds;
        _aircraft.TellBoard(settings.Name(Setting.Enable), 0);
        foreach (double seconds in RealTime.Ticks(CancellationToken.None).TakeWhile(_ => run.Seconds < start + WindDownSeconds))
        {
            run.Step(start + seconds);
        }

        _aircraft.Step(run.Seconds);
    }

    private void Say(string text) => _log.WriteLine(SafeText.ForTerminal(text));
}
