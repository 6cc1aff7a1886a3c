using UavOnboard.BoardModel.Metering;
using UavOnboard.Control;
using UavOnboard.SimHost.Faults;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Aircraft;
using UavOnboard.SimHost.World.Mavlink;
using UavOnboard.SimHost.World.Nodes;

namespace UavOnboard.Bench;

/// <summary>What the control loop costs over a simulated flight. Only <see cref="OnboardController.Tick"/> is counted.</summary>
internal sealed class FlightCost
{
    /// <summary>Long enough for every node to report twice.</summary>
    public const double HoverSeconds = 120;

    private const double SettledSeconds = 120;
    private const double ChangeEverySeconds = 5;

    private FlightCost(string name, SimulatedFlight flight, Action<FlightRun>? afterStep = null)
        : this(name, flight.Run, () => flight.FlyUntil(SettledSeconds + HoverSeconds, afterStep))
    {
    }

    private FlightCost(string name, FlightRun run, Action fly)
    {
        Name = name;
        Meter.MeasureCalls(
            typeof(OnboardController).Assembly,
            $"{nameof(OnboardController)}.{nameof(OnboardController.Tick)}",
            pass => Count(pass, run.Seconds),
            fly);
        Result = run.Result();
    }

    public string Name { get; }

    public FlightResult Result { get; }

    /// <summary>From power-on to the end.</summary>
    public Profile Whole { get; } = ProfileTable.Sum([]);

    /// <summary>From two minutes on, long after arrival: <see cref="HoverSeconds"/> of a calm flight.</summary>
    public Profile Hovering { get; } = ProfileTable.Sum([]);

    public Profile LargestPass { get; private set; } = ProfileTable.Sum([]);

    /// <summary>Take-off, transit and a hover in calm air over 64 nodes.</summary>
    public static FlightCost Calm(bool hasOtherTelemetry) => new(
        hasOtherTelemetry ? "calm, with other telemetry" : "calm",
        new SimulatedFlight(new FlightSetup(BenchFields.Disc(64)), new AircraftSetup { HasOtherTelemetry = hasOtherTelemetry }));

    /// <summary>
    /// A full table in gusts, with other telemetry and a lossy radio. Every few seconds a node moves, a setting changes and the
    /// ground station lists the settings, so that planning, broadcasting and MAVLink all compete for each pass.
    /// </summary>
    public static FlightCost Busy(int seed)
    {
        var setup = new FlightSetup(BenchFields.Disc(128), seed) { RadioLossShare = 0.1 };
        var flight = new SimulatedFlight(setup, new AircraftSetup { HasOtherTelemetry = true, Weather = new Weather(5, 2) });
        Random random = setup.RandomFor("changes");
        double nextChange = ChangeEverySeconds;
        return new FlightCost($"busy {seed}", flight, run =>
        {
            if (run.Seconds >= nextChange && run.Seconds < SettledSeconds + (HoverSeconds / 2))
            {
                nextChange += ChangeEverySeconds + random.NextDouble();
                Disturb(flight, random);
            }
        });
    }

    /// <summary>A flight of the fault campaign: floods, noise, restarts and absurd values.</summary>
    public static FlightCost Faulty(int seed)
    {
        var flight = new FaultFlight(new FaultPlan(seed));
        return new FlightCost($"faults {seed}", flight.Run, () => flight.Fly());
    }

    public static Budget[] HoverBudgets(FlightCost quiet, FlightCost withTelemetry) =>
    [
        new("Hovering over 64 nodes, a second", quiet.Hovering.Instructions / HoverSeconds, 60_000),
        new("The same with 4.1 kB/s of other telemetry", withTelemetry.Hovering.Instructions / HoverSeconds, 100_000),
        new("Bytes allocated while hovering", quiet.Hovering.AllocatedBytes + withTelemetry.Hovering.AllocatedBytes, 0),
    ];

    public static Budget PassBudget(IEnumerable<FlightCost> flights) =>
        new("Largest pass of the loop, up to 128 nodes", flights.Max(flight => flight.LargestPass.Instructions), 25_000);

    private static void Disturb(SimulatedFlight flight, Random random)
    {
        SimulatedNode node = flight.Run.Nodes[random.Next(flight.Run.Nodes.Count)];
        node.Describe(new Vector(100 * random.NextDouble(), 100 * (random.NextDouble() - 0.5)), 0.4 * random.NextDouble());
        flight.Aircraft.GroundStation.Set("HEIGHT_MAX", random.Next(110, 121));
        flight.Aircraft.GroundStation.Ask(MessageTypes.ParamRequestList.Create());
    }

    private void Count(Profile pass, double seconds)
    {
        Whole.Add(pass);
        if (seconds > SettledSeconds)
        {
            Hovering.Add(pass);
        }

        if (pass.Instructions > LargestPass.Instructions)
        {
            LargestPass = pass.Copy();
        }
    }
}
