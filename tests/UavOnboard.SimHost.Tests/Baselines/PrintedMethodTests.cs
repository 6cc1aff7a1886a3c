using UavOnboard.Optimization;
using UavOnboard.Planning;
using UavOnboard.SimHost.Baselines;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Planning;
using UavOnboard.SimHost.Tests.Certification;

namespace UavOnboard.SimHost.Tests.Baselines;

public class PrintedMethodTests
{
    /// <summary>
    /// Above a square's centre both offsets are 20 m. The origin puts the devices at 40/3 and 160/3 m, so the printed
    /// bounds on the offset are least where (160/3)² / 4x = x² / (4 × 40/3).
    /// </summary>
    private static readonly double SquareOffsetMeters = Math.Pow(160 / 3.0, 4 / 3.0) / Math.Cbrt(40 / 3.0) / 4;

    private static readonly Scenario Square =
        TestFields.Of(Presets.Paper(), (0, 0, 0.3), (40, 0, 0.3), (0, 40, 0.3), (40, 40, 0.3));

    [Fact]
    public void With_a_fixed_beam_P1_1_flies_as_low_as_the_beam_allows()
    {
        PlanParameters parameters = Presets.Paper();
        parameters.NoiseDbm = -65;
        parameters.BeamMinDegrees = parameters.BeamMaxDegrees = 30;

        (GpStatus status, double height) = new PrintedPrograms(TestFields.Ring(parameters, 5, 40)).SolveHeight(0, 0);

        Assert.Equal(GpStatus.Optimal, status);
        Assert.Equal(40 / Math.Tan(Math.PI / 12), height, 0.1);
    }

    [Theory]
    [InlineData(0.99, GpStatus.Infeasible)]
    [InlineData(1.01, GpStatus.Optimal)]
    public void P1_2_needs_a_footprint_wider_than_the_field(double share, GpStatus expected)
    {
        double footprintMeters = share * Math.Sqrt(2) * SquareOffsetMeters;

        GpStatus status = new PrintedPrograms(Square).SolvePosition(footprintMeters / Math.Tan(Math.PI / 36), 10).Status;

        Assert.Equal(expected, status);
        Assert.True(footprintMeters > 20 * Math.Sqrt(2));
    }

    [Fact]
    public void The_objective_of_P1_2_for_one_device_is_that_of_the_printed_gain()
    {
        PlanParameters parameters = Presets.Paper();
        parameters.PowerMinMilliwatts = 1e-3;
        parameters.NoiseDbm = 20;

        double objective = new PrintedPrograms(TestFields.Of(parameters, (3, 4, 0.5))).SolvePosition(100, 10).Objective;

        // The origin is 10⁻⁶ m away, and the printed bound on each offset is a quarter of that.
        double odds = 12.08 * Math.Exp(12.08 * 0.11);
        double delta =
            (1 + odds) / (Math.Pow(10, 0.16) + (Math.Pow(10, 2.3) * odds)) / 2 / Math.Pow(4 * Math.PI * 2.5e9 / 299792458, 2);
        double gain = delta / 100 / Math.Sqrt(2 * 0.25e-6 * 0.25e-6);
        double expected = 0.5 * Math.Pow(10, -1.6) * 100 * Math.Pow(Math.PI / 18, 2) / 8.83 / gain;
        Assert.Equal(expected, objective, expected * 1e-3);
    }

    [Fact]
    public void A_field_that_fills_the_beam_fails_in_P1_2_although_P1_1_alone_gives_a_valid_plan()
    {
        Assert.Contains("iteration 1, the printed P1-2 has no solution", PlanMethods.Solve(Square, "printed").Failure,
            StringComparison.Ordinal);
        Assert.Null(new ExactModel(Square).Judge(PrintedMethod.SolveWithoutPosition(Square).Deployment!).Fault);
    }

    [Fact]
    public void A_field_well_inside_the_narrowest_beam_is_solved()
    {
        PlanOutcome outcome = PlanMethods.Solve(TestFields.Of(Presets.Paper(), (0, 0, 0.3), (2, 1, 0.2), (1, 3, 0.1)), "printed");

        Assert.Equal(0.3, outcome.WorstEnergyMilliwatts!.Value, 1e-9);
    }

    [Fact]
    public void A_device_right_below_the_aircraft_is_named_as_the_cause()
    {
        PlanOutcome outcome =
            PlanMethods.Solve(TestFields.Of(Presets.Paper(), (-8, 0, 0.25), (0, 0, 0.5), (8, 0, 0.25)), "printed");

        Assert.Contains("infinite for device 2", outcome.Failure, StringComparison.Ordinal);
    }
}
