using System.CommandLine;
using System.Diagnostics;
using UavOnboard.Planning;
using UavOnboard.SimHost.Commands;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Flight;

/// <summary>What <c>uav-sim</c> does without a command: it flies a built-in field.</summary>
internal static class Demonstration
{
    private const double FlightSeconds = 120;

    // Flat out the flight is over in a blink, so for a person watching it is slowed to this.
    private const double WatchedSeconds = 3;

    private const string WhatToTry = """

        Try next, with a table of your own devices (columns id, x_m, y_m, activity):
          uav-sim plan field.csv --report plan.html     the plan, battery life and a map
          uav-sim fly field.csv --wind 5 --gust 2       the firmware in wind
          uav-sim faults --flights 50                   the firmware under faults
          uav-sim --help                                everything else
        """;

    /// <summary>Soil probes in four rows of an orchard, and three busy stations at the pump house beside it.</summary>
    public static Scenario Orchard()
    {
        List<Device> devices =
        [
            .. from row in Enumerable.Range(0, 4)
               from tree in Enumerable.Range(0, 6)
               select new Device($"probe-{(char)('A' + row)}{tree + 1}", 30 + (9 * tree) + (2 * row), 20 + (11 * row), 0.1),
            new("pump", 110, 5, 0.5),
            new("flow-meter", 114, 10, 0.4),
            new("weather", 116, 17, 0.4),
        ];
        PlanParameters parameters = Presets.Field();
        parameters.NoiseDbm = -58;
        return new Scenario("Orchard", parameters, devices);
    }

    public static void AddTo(RootCommand root)
    {
        var results = new ResultOptions(root);
        root.SetAction(parsed => Fly(parsed, results));
    }

    private static int Fly(ParseResult parsed, ResultOptions results)
    {
        var setup = new FlightSetup(Orchard());
        parsed.Error().WriteLine(
            $"Flying the firmware over a built-in orchard of {setup.Scenario.Devices.Count} nodes, in simulated time.");

        var flight = new SimulatedFlight(setup);
        var progress = new FlightProgress(parsed.Error(), FlightSeconds);
        var wallClock = Stopwatch.StartNew();
        FlightResult result = flight.FlyUntil(FlightSeconds, run =>
        {
            progress.Show(run);
            TimeSpan ahead = TimeSpan.FromSeconds(WatchedSeconds * run.Seconds / FlightSeconds) - wallClock.Elapsed;
            if (progress.IsLive && ahead > TimeSpan.Zero)
            {
                Thread.Sleep(ahead);
            }
        });
        progress.Finish();

        var verdict = FlightVerdict.Of(setup, flight);
        results.Publish(parsed, setup.Scenario, result, verdict.Json, verdict.Lines);
        if (!results.WantsJson(parsed))
        {
            parsed.Output().WriteLine(WhatToTry);
        }

        return verdict.Status;
    }
}
