using UavOnboard.Ports;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.World.Aircraft;

/// <summary>An autopilot in its airframe, with its pilot and its ground station.</summary>
internal sealed class SimulatedAircraft : IAircraft
{
    // The longest step with which the airframe's control loops stay accurate.
    private const double LongestStepSeconds = 0.025;

    private readonly Wire _companionWire = new();
    private double _seconds;

    public SimulatedAircraft(AircraftSetup setup, GeoPoint origin, Random random)
    {
        var telemetryRadio = new Wire();
        Autopilot = new Autopilot(setup, random);
        Link = new CompanionLink(setup, Autopilot, new TangentPlane(origin), _companionWire.Near, telemetryRadio.Near);
        Pilot = new SimulatedPilot(Autopilot, setup.Autopilot);
        GroundStation = new GroundStation(telemetryRadio.Far, setup.SystemId);
    }

    public Autopilot Autopilot { get; }

    public CompanionLink Link { get; }

    public SimulatedPilot Pilot { get; }

    public GroundStation GroundStation { get; }

    public ISerialLine Port => _companionWire.Far;

    public AircraftTruth Truth => Autopilot.Truth;

    public void Step(double seconds)
    {
        while (_seconds < seconds)
        {
            _seconds = Math.Min(seconds, _seconds + LongestStepSeconds);
            Autopilot.Step(_seconds);
        }

        if (Link.IsUp)
        {
            Pilot.Step(seconds);
        }

        GroundStation.Step(seconds);
        Link.Step(seconds);
    }
}
