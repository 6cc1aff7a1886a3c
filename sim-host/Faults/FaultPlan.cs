using UavOnboard.Planning;
using UavOnboard.Settings;
using UavOnboard.SimHost.Certification;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Planning;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Aircraft;
using UavOnboard.SimHost.World.Board;

namespace UavOnboard.SimHost.Faults;

/// <summary>
/// All that a seed decides before a fault flight: the field, the aircraft, the weather, and which faults come when.
/// </summary>
internal sealed class FaultPlan
{
    /// <summary>No node, and no place where the pilot lands, is farther than this from the origin.</summary>
    public const double ReachMeters = 400;

    private const double LastStartSeconds = 100;

    private static readonly GeoPoint[] AwkwardHomes =
        [new(-16.5, 179.9995), new(52, -179.9995), new(51.4779, -0.0003), new(0.0002, 32.5)];

    private Vector _centre;
    private double _radiusMeters;

    public FaultPlan(int seed, Stream? tlog = null)
    {
        Random random = Chance.Seeded(seed, "fault plan");

        // The first fault goes by the seed's turn, so any run of seeds as long as the list has every kind.
        Fault first = Fault.All[seed % Fault.All.Count];
        Schedule =
        [
            .. Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.OneOf(Fault.All)).Prepend(first).Distinct()
                .Select(fault => (fault, random.Happens(0.25) ? random.Between(0, 15) : random.Between(15, LastStartSeconds))),
        ];

        Scenario scenario;
        do
        {
            scenario = DrawScenario(random, $"fault flight {seed}");
        }
        while (!HasRoomToSpare(scenario));

        SettingValues settings = FirmwareSettings.For(scenario, (Setting.AntennaOnGimbal, random.Happens(0.25) ? 1 : 0));
        Setup = new FlightSetup(scenario, settings, seed) { RadioLossShare = random.OneOf(0, 0.1), Tlog = tlog };
        Aircraft = new AircraftSetup
        {
            Autopilot = random.Happens(0.35) ? AutopilotKind.Px4 : AutopilotKind.ArduCopter,
            Weather = random.Happens(0.5)
                ? new Weather()
                : new Weather(random.Between(0, 5), random.Between(0, 2), random.Between(0, 360)),
            SystemId = random.OneOf(1, 1, 7, 250),
            GroundAboveSeaMeters = random.OneOf(-400, 3, 215, 4200),
            HasOtherTelemetry = random.Happens(0.2),
        };

        foreach ((_, double seconds) in Schedule.Where(entry => entry.Fault == Fault.ClockWrap))
        {
            int milliseconds = (int)(1000 * seconds);
            BoardClockMilliseconds = random.OneOf(int.MaxValue, -1) - milliseconds;
            uint wrap = random.OneOf(uint.MaxValue, (uint)int.MaxValue);
            Aircraft = Aircraft with { UptimeMilliseconds = wrap - (uint)milliseconds };
        }
    }

    public FlightSetup Setup { get; }

    public AircraftSetup Aircraft { get; }

    public int BoardClockMilliseconds { get; }

    public IReadOnlyList<(Fault Fault, double Seconds)> Schedule { get; init; }

    public double GreatestActivity { get; private set; }

    /// <summary>Anywhere that a node of this field may be.</summary>
    public Vector PlaceInField(Random random) => Place(FieldLayouts.Disc(random, 1).Single());

    public override string ToString() =>
        $"Seed {Setup.Seed}: {Aircraft.Autopilot}, {Setup.Scenario.Devices.Count} nodes, "
        + $"{(Setup.Scenario.Parameters.FixedBeamCount > 0 ? "GPIO" : "PWM")} antenna on "
        + $"{(Setup.Settings.Get(Setting.AntennaOnGimbal) == 1 ? "a gimbal" : "the body")}, "
        + $"wind {Aircraft.Weather.WindMetersPerSecond:F1} m/s gusting by {Aircraft.Weather.GustMetersPerSecond:F1}, "
        + $"{100 * Setup.RadioLossShare:F0} % radio loss.";

    private Vector Place((double East, double North) unit) =>
        _centre + (new Vector(unit.East, unit.North).AtMost(1) * _radiusMeters);

    private Scenario DrawScenario(Random random, string name)
    {
        int count = random.Happens(0.05) ? random.Next(40, SimulatedBoard.Capacity + 1) : random.Next(1, 25);
        _centre = Vector.Heading(random.Between(0, Math.Tau)) * random.OneOf(0, 40, 120);
        _radiusMeters = random.Between(5, 60);
        GreatestActivity = random.Between(0.05, 1);

        var parameters = new PlanParameters
        {
            Environment = random.OneOf(Enum.GetValues<Surroundings>()),
            NoiseDbm = random.Between(-80, -55),
            SinrDb = random.Between(-20, -10),
            HeightMinMeters = random.Between(20, 50),
            HeightMaxMeters = random.Between(70, 150),
            EdgeMarginMeters = random.OneOf(0, 2),
            PointingMarginDegrees = random.OneOf(0, 2),
        };
        IEnumerable<(double, double)> layout =
            random.OneOf(FieldLayouts.Disc, FieldLayouts.Clusters, FieldLayouts.Ring, FieldLayouts.Line)(random, count);
        IEnumerable<Device> devices = layout.Select(Place)
            .Select((at, k) => new Device($"{k + 1}", at.East, at.North, random.Between(0, GreatestActivity)));
        return new Scenario(
            name,
            random.Happens(0.3) ? parameters.WithFixedBeams(20, 45, 80, 120, 160) : parameters,
            [.. devices],
            random.Happens(0.3) ? random.OneOf(AwkwardHomes) : new GeoPoint(random.Between(-75, 75), random.Between(-180, 180)));
    }

    /// <summary>
    /// Whether the field can be served however its nodes move and in any lean, so that service can be demanded of the controller.
    /// The hardest case is nearly this one: all are busiest, one is at the edge, and the rest are right below the aircraft.
    /// </summary>
    private bool HasRoomToSpare(Scenario scenario)
    {
        const double GreatestLeanDegrees = 25;
        const double SpareDb = 1;
        PlanParameters harder = scenario.Parameters.Copy();
        harder.PointingMarginDegrees += GreatestLeanDegrees;
        harder.SinrDb += SpareDb;
        Device[] crowded =
            [.. scenario.Devices.Select((device, k) => new Device(device.Id, k == 0 ? _radiusMeters : 0, 0, GreatestActivity))];
        return new ExactModel(new Scenario(scenario.Name, harder, crowded)).BestAt(0, 0, harder.HeightMaxMeters) is not null;
    }
}
