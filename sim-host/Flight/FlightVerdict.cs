using System.Text.Json.Nodes;
using UavOnboard.Settings;
using UavOnboard.SimHost.Commands;
using UavOnboard.SimHost.Flight.Rules;
using UavOnboard.SimHost.Output;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Aircraft;
using UavOnboard.SimHost.World.Board;

namespace UavOnboard.SimHost.Flight;

/// <summary>Whether a simulated flight failed, and in one line why it fell short if it did.</summary>
internal sealed record FlightVerdict(bool HasFailed, string? Shortfall)
{
    public int Status => HasFailed ? ExitStatus.Failed : ExitStatus.Done;

    public JsonObject Json => (HasFailed, Shortfall) switch
    {
        (true, _) => new() { ["status"] = "failed", ["message"] = Shortfall },
        (_, not null) => new() { ["message"] = Shortfall },
        _ => [],
    };

    public IReadOnlyList<Fact> Lines => Shortfall is null ? [] : [new Fact(HasFailed ? "Failed" : "Note", Shortfall)];

    public static FlightVerdict Broken(Breach breach) => new(true, $"The controller broke a rule at {breach}.");

    public static FlightVerdict Of(FlightSetup setup, SimulatedFlight flight) =>
        flight.Run.Referee.Book.Breaches is [Breach first, ..] ? Broken(first)
        : flight.Run.Arrival.Seconds is null ? new(true, $"No hover point was reached. {WhyNotArrived(setup, flight)}")
        : new(false, flight.Run.Meter.ServedCount < flight.Run.Nodes.Count ? WhyNotServed(setup, flight.Run) : null);

    private static string WhyNotArrived(FlightSetup setup, SimulatedFlight flight)
    {
        Autopilot autopilot = flight.Aircraft.Autopilot;
        Weather weather = autopilot.Wind.Weather;
        Setpoint? target = flight.Run.Referee.Steering.Latest;
        if (setup.Settings.Get(Setting.Enable) == 0)
        {
            return "ENABLE is 0, so the controller does not steer.";
        }

        if (weather.WindMetersPerSecond + weather.GustMetersPerSecond > Airframe.StrongestWindMetersPerSecond)
        {
            return $"The aircraft can hold its place against only {Airframe.StrongestWindMetersPerSecond:F1} m/s of wind.";
        }

        if (target?.Point.Up > autopilot.FenceHeightMeters)
        {
            return $"The target is {target?.Point.Up:F0} m up, above the fence. Raise --fence, or lower height_max_m.";
        }

        if (autopilot.Landed != LandedState.InAir)
        {
            return "The flight ended before the take-off did. Fly for longer, with --seconds.";
        }

        if (target is not { Kind: not SetpointKind.Hold, Point: Vector point })
        {
            return BeyondRadius(setup) ?? (flight.Run.Nodes.Any(node => node.IsCommanded)
                ? "The controller had no target yet. Its messages say why."
                : "No node got through to the controller. Lower --radio-loss, or fly for longer.");
        }

        return $"The aircraft was still on its way, {(point - autopilot.Truth.Position).Length:F0} m from its next target. "
            + "Fly for longer, with --seconds.";
    }

    private static string WhyNotServed(FlightSetup setup, FlightRun run)
    {
        int waiting = run.Nodes.Count(node => node.PowerMilliwatts is null);
        string cause = BeyondRadius(setup) ?? (run.Nodes.Count > SimulatedBoard.Capacity
            ? $"The board holds {SimulatedBoard.Capacity}, and refuses the rest. Split the field between flights."
            : waiting > 0 ? $"The controller told {waiting} to wait, so that it could serve the others."
            : "They were outside the beam or below the target at that moment.");
        return $"{run.Nodes.Count - run.Meter.ServedCount} of {run.Nodes.Count} nodes were not served at the end. {cause}";
    }

    private static string? BeyondRadius(FlightSetup setup)
    {
        double radius = setup.Settings.Get(Setting.RadiusMaxMeters);
        double[] beyond = [.. setup.Scenario.Devices
            .Select(device => double.Hypot(device.EastMeters, device.NorthMeters)).Where(meters => meters > radius)];
        return beyond.Length == 0
            ? null
            : $"RADIUS_MAX refuses the {beyond.Length} nodes more than {radius:F0} m from home. "
                + $"The farthest is at {beyond.Max():F0} m. Take off nearer, or raise it.";
    }
}
