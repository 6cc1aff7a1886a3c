using UavOnboard.Ports;
using UavOnboard.Settings;

namespace UavOnboard.Control.Service;

/// <summary>The half of the loop that serves the nodes: reports in; hover target, beam and powers out.</summary>
public sealed class FieldService
{
    public readonly HoverTarget Target = new();

    public FieldService(BoardPorts ports, SettingValues settings, AircraftState aircraft, StatusReporter status, int capacity)
    {
    }

    public int NodesKnown { get; private set; }

    public int NodesServed { get; private set; }

    public double BeamDegrees { get; private set; }

    public double WorstEnergyMilliwatts { get; private set; }

    public void Tick(int now) => NodesKnown = NodesServed;

    public void Recover() => NodesServed = 0;
}
