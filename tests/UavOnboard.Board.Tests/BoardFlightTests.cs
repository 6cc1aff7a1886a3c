using UavOnboard.Bench;
using UavOnboard.BoardModel.Arithmetic;
using UavOnboard.Control;
using UavOnboard.Ports;
using UavOnboard.SimHost.Flight;
using Xunit.Sdk;

namespace UavOnboard.Board.Tests;

/// <summary>
/// Whole flights under the board's arithmetic. Any exception that the loop catches breaks one of the simulator's rules.
/// </summary>
public class BoardFlightTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_calm_flight_serves_every_node_at_nearly_the_planned_energy(bool hasOtherTelemetry)
    {
        FlightResult flight = (hasOtherTelemetry ? Flights.CalmWithTelemetry : Flights.Calm).Value.Result;
        double planned = SolveCost.Measure(BenchFields.Disc(64))!.WorstEnergyMilliwatts;

        Assert.Empty(flight.BrokenRules);
        Assert.Equal(64, flight.FinalServedCount);
        Assert.InRange(flight.ServedShare!.Value, 0.99, 1);
        Assert.InRange(flight.FinalWorstEnergyMilliwatts / planned, 0.85, 1.15);
    }

    [Fact]
    public void A_busy_flight_over_a_full_table_breaks_no_rule()
    {
        FlightResult flight = Flights.Busy.Value.Result;

        Assert.Empty(flight.BrokenRules);
        Assert.InRange(flight.ServedShare!.Value, 0.9, 1);
    }

    [Theory]
    [MemberData(nameof(Flights.FaultSeeds), MemberType = typeof(Flights))]
    public void A_fault_flight_breaks_no_rule(int seed) => Assert.Empty(Flights.Faulty(seed).Result.BrokenRules);

    [Fact]
    [ExpectsDivisionByZero]
    public void A_division_by_zero_fails_a_test_though_the_loop_catches_it()
    {
        BoardPorts ports = MemoryCost.IdlePorts();
        var clock = new DividingClock();
        ports.Clock = clock;
        var controller = new OnboardController(ports, 1);
        controller.Tick();
        CaughtExceptionsAttribute.AssertNoDivisionByZero();

        clock.Divisor = 0;
        controller.Tick();

        Assert.Throws<FailException>(CaughtExceptionsAttribute.AssertNoDivisionByZero);
    }

    private sealed class DividingClock : IClock
    {
        public double Divisor { get; set; } = 1;

        public int Milliseconds => (int)(1000 / BoardOperators.Divisor(Divisor));
    }
}
