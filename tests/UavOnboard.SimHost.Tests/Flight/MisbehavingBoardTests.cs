using UavOnboard.Ports;
using UavOnboard.Settings;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Flight.Rules;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Aircraft;
using UavOnboard.SimHost.World.Board;

namespace UavOnboard.SimHost.Tests.Flight;

/// <summary>The rules are wired into a whole flight: the real firmware, judged by limits other than its own, is caught.</summary>
public class MisbehavingBoardTests
{
    private static readonly Scenario Orchard = Demonstration.Orchard();

    [Theory]
    [InlineData(Setting.Enable, 0, nameof(Rule.SteersOnlyWhenAllowed))]
    [InlineData(Setting.HeightMaxMeters, 45, nameof(Rule.TargetWithinLimits))]
    [InlineData(Setting.RadiusMaxMeters, 30, nameof(Rule.TargetWithinLimits))]
    [InlineData(Setting.HeightMinMeters, 60, nameof(Rule.ClimbsFirst))]
    [InlineData(Setting.PowerMaxMilliwatts, 1.5, nameof(Rule.PowerWithinLimits))]
    [InlineData(Setting.BeamMaxDegrees, 100, nameof(Rule.BeamWithinLimits))]
    public void A_board_that_ignores_a_setting_breaks_its_rule(Setting setting, double value, string rule)
    {
        var setup = new FlightSetup(Orchard, FirmwareSettings.For(Orchard, (setting, value)));

        FlightResult result = Fly(setup, new SimulatedBoard(FirmwareSettings.For(Orchard), setup.Key, new Random(1)));

        Assert.Contains(result.BrokenRules, text => text.Contains(rule, StringComparison.Ordinal));
    }

    [Fact]
    public void An_exception_in_the_loop_breaks_a_rule_and_the_flight_goes_on()
    {
        FlightResult result = Fly(new FlightSetup(Orchard), new ThrowingBoard());

        Assert.StartsWith(
            "0.00 s, LoopSurvives: DivideByZeroException", Assert.Single(result.BrokenRules), StringComparison.Ordinal);
        Assert.InRange(result.Final.HeightMeters, 9, 11);
    }

    private static FlightResult Fly(FlightSetup setup, IBoard board)
    {
        var run = new FlightRun(setup, new SimulatedAircraft(new AircraftSetup(), setup.Origin, new Random(1)), board);
        for (int step = 0; step < 30 / FlightRun.StepSeconds; step++)
        {
            run.Step(step * FlightRun.StepSeconds);
        }

        return run.Result();
    }

    private sealed class ThrowingBoard : IBoard
    {
        public ISerialLine FlightPort { get; } = new Wire().Far;

        public ISerialLine RadioPort { get; } = new Wire().Far;

        public double BeamDegrees => 160;

        public void Step(double seconds) => throw new DivideByZeroException();
    }
}
