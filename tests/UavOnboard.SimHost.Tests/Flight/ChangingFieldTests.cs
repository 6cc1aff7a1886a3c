using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Planning;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Nodes;

namespace UavOnboard.SimHost.Tests.Flight;

/// <summary>
/// After each change the aircraft must end up serving the field as it now is, about as cheaply as a fresh plan.
/// </summary>
public class ChangingFieldTests
{
    private static readonly Scenario Orchard = Demonstration.Orchard();

    private readonly SimulatedFlight _flight = new(new FlightSetup(Orchard));

    /// <summary>The three busy stations beside the orchard.</summary>
    private List<SimulatedNode> Stations => [.. _flight.Run.Nodes.TakeLast(3)];

    [Fact]
    public void Nodes_that_join_late_are_served()
    {
        Stations.ForEach(node => node.SwitchOff());
        Settle(100);

        Stations.ForEach(node => node.SwitchOn());

        Settle(80);
    }

    [Fact]
    public void The_aircraft_follows_a_field_that_moves()
    {
        FlightResult before = Settle(100);

        _flight.Run.Nodes.ToList().ForEach(node => node.Describe(node.Position + new Vector(-120, 0), node.Activity));

        Assert.Equal(before.Final.EastMeters - 120, Settle(90).Final.EastMeters, 3.0);
    }

    [Fact]
    public void The_hover_point_moves_toward_a_node_that_gets_busier()
    {
        FlightResult before = Settle(100);
        SimulatedNode westernmost = _flight.Run.Nodes[0];

        westernmost.Describe(westernmost.Position, 1);

        Assert.InRange(before.Final.EastMeters - Settle(80).Final.EastMeters, 3, 60);
    }

    [Fact]
    public void Nodes_that_fall_silent_are_forgotten_and_the_beam_no_longer_pays_for_them()
    {
        FlightResult before = Settle(100);

        _flight.Run.Nodes.Where(node => node.Position.East > 55).ToList().ForEach(node => node.SwitchOff());

        Assert.InRange(Settle(220).FinalWorstEnergyMilliwatts / before.FinalWorstEnergyMilliwatts, 0, 0.3);
    }

    [Fact]
    public void Nodes_that_were_shed_come_back_when_the_load_falls()
    {
        Scenario scenario = Orchard with { Parameters = Presets.Field() };
        scenario.Parameters.SinrDb = -6;
        var flight = new SimulatedFlight(new FlightSetup(scenario));
        flight.Run.Nodes.ToList().ForEach(node => node.Describe(node.Position, 0.9));

        // Each takes 0.9 / (3.98 + 0.9) of the channel, so 5 fit.
        Assert.Equal(5, flight.FlyUntil(90).FinalServedCount);
        flight.Run.Nodes.ToList().ForEach(node => node.Describe(node.Position, 0.1));
        Assert.Equal(27, flight.FlyUntil(150).FinalServedCount);
    }

    private FlightResult Settle(double seconds)
    {
        FlightResult result = _flight.FlyUntil(_flight.Run.Seconds + seconds);
        Device[] present = [.. _flight.Run.PresentDevices()];
        double planned = PlanMethods.Solve(Orchard with { Devices = present }).WorstEnergyMilliwatts!.Value;

        Assert.Empty(result.BrokenRules);
        Assert.Equal(present.Length, result.FinalServedCount);
        Assert.InRange(result.FinalWorstEnergyMilliwatts / planned, 0.5, 1.15);
        return result;
    }
}
