using System.Text.Json.Nodes;
using UavOnboard.SimHost.Faults;
using UavOnboard.SimHost.Flight.Rules;
using UavOnboard.SimHost.World.Aircraft;
using UavOnboard.SimHost.World.Board;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Tests.Faults;

public class FaultCampaignTests
{
    [Fact]
    public void The_quick_set_has_every_kind_of_fault_and_breaks_no_rule()
    {
        var run = UavSim.Run("faults", "--flights", $"{2 * Fault.All.Count}", "--json");

        JsonObject result = run.Json;
        Assert.Equal("[]", result["broken"]!.ToJsonString());
        Assert.Equal(0, run.Status);
        Assert.All(Fault.All, fault => Assert.InRange((int)result["faults"]![fault.Name]!, 2, 44));
    }

    [Fact]
    public void One_flight_is_repeated_by_its_seed_and_shown_in_full()
    {
        (UavSim first, UavSim second) =
            (UavSim.Run("faults", "--flights", "1", "--seed", "7"), UavSim.Run("faults", "--flights", "1", "--seed", "7"));

        Assert.Equal(first, second);
        Assert.Contains("simulator: gps-loss begins", first.Error, StringComparison.Ordinal);
        Assert.Contains("No rule was broken", first.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("5120")]
    [InlineData("6054")]
    public void The_price_of_a_switched_antennas_guard_band_is_not_a_failure_to_recover(string seed) =>
        Assert.Equal("[]", UavSim.Run("faults", "--flights", "1", "--seed", seed, "--json").Json["broken"]!.ToJsonString());

    [Fact]
    public void A_log_of_many_flights_is_refused()
    {
        using var folder = new ScratchFolder();

        UavSim.Run("faults", "--tlog", folder.PathOf("many.tlog")).AssertRefused("--flights 1");
    }

    [Theory]
    [InlineData("pilot", "not at a hover point")]
    [InlineData("radio", "no power command")]
    [InlineData("power", "where a plan needs")]
    public void Service_that_does_not_return_breaks_a_rule(string lasting, string lack)
    {
        IEnumerable<double> NeverMended(FaultFlight flight, Random random)
        {
            if (lasting == "pilot")
            {
                flight.Aircraft.Pilot.IsWaiting = true;
                flight.Aircraft.Autopilot.Select(FlightMode.Loiter);
            }
            else if (lasting == "radio")
            {
                flight.Run.Radio.LossShare = 1;
            }
            else
            {
                flight.Aircraft.GroundStation.Set("POWER_MIN", 50);
            }

            yield return 25;
        }

        FaultOutcome outcome = FlyWith(new Fault("lasting", NeverMended), 60);

        Breach breach = Assert.Single(outcome.Breaches);
        Assert.Equal(Rule.ServiceReturns, breach.Rule);
        Assert.Contains(lack, breach.Detail, StringComparison.Ordinal);
    }

    [Fact]
    public void Counting_a_node_that_is_not_in_the_field_breaks_a_rule()
    {
        static IEnumerable<double> Overcount(FaultFlight flight, Random random)
        {
            Message count = MessageTypes.NamedValueFloat.Create().Set("name", "NODES").Set("value", flight.Run.Nodes.Count + 1);
            flight.Census.SeeFromBoard(Frame.Encode(count, 1, MavlinkCodes.OnboardComponent, 0));
            yield break;
        }

        Assert.Equal(Rule.BelievesOnlyItsNodes, Assert.Single(FlyWith(new Fault("overcount", Overcount), 30).Breaches).Rule);
    }

    [Fact]
    public void A_cut_write_spoils_its_own_slot_only_and_nothing_is_written_until_the_power_is_back()
    {
        byte[] fresh = [.. Enumerable.Repeat((byte)7, 200)];
        byte[] found = new byte[200];
        var storage = new CuttableStorage(new MemoryStorage(), new Random(1));
        storage.Write(0, [1, 2, 3], 3);
        storage.CutsNextWrite = true;

        Assert.False(storage.Write(1, fresh, fresh.Length));
        Assert.False(storage.Write(0, fresh, fresh.Length));

        Assert.NotEqual(fresh, found[..storage.Read(1, found)]);
        Assert.Equal([1, 2, 3], found[..storage.Read(0, found)]);
    }

    private static FaultOutcome FlyWith(Fault fault, double seconds) =>
        new FaultFlight(new FaultPlan(3) { Schedule = [(fault, seconds)] }).Fly();
}
