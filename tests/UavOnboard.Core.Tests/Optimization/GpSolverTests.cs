using UavOnboard.Optimization;
using static System.Math;

namespace UavOnboard.Core.Tests.Optimization;

/// <summary>Programs whose optimum is known in closed form, and each way in which a program can be faulty.</summary>
public class GpSolverTests
{
    private const double Close = 1e-4;

    private readonly GeometricProgram _program = new(variables: 4, constraints: 8, terms: 12, factors: 24);
    private readonly GpSolver _solver;

    public GpSolverTests() => _solver = new GpSolver(_program) { Tolerance = 1e-5 };

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    [InlineData(-30)]
    public void The_largest_box_with_a_given_surface_is_a_cube_from_any_start(double logStart)
    {
        WriteBox(surface: 54);
        _program.SetStart(0, logStart);
        _program.SetStart(2, logStart / 2);

        Assert.Equal(GpStatus.Optimal, _solver.Solve());
        Assert.Equal(-Log(27), _solver.LogObjective, Close);
        Assert.All([0, 1, 2], side => Assert.Equal(3, Exp(_solver.LogValue(side)), 0.02));
    }

    [Theory]
    [InlineData(4, 9)]
    [InlineData(1e-30, 1e20)]
    public void A_sum_of_x_and_its_inverse_is_least_at_twice_the_geometric_mean(double a, double b)
    {
        int x = _program.AddVariable(0);
        int bound = _program.AddVariable(1);
        _program.AddConstraint(Log(a));
        _program.AddFactor(bound, -1);
        _program.AddFactor(x, 1);
        _program.AddTerm(Log(b));
        _program.AddFactor(x, -1);
        _program.AddFactor(bound, -1);

        Assert.Equal(GpStatus.Optimal, _solver.Solve());
        Assert.Equal(Log(2 * Sqrt(a * b)), _solver.LogObjective, Close);
        Assert.Equal(Log(b / a) / 2, _solver.LogValue(x), 0.01);
    }

    [Fact]
    public void Factors_of_one_variable_multiply()
    {
        int x = _program.AddVariable(-1);
        _program.AddConstraint(-Log(8));
        _program.AddFactor(x, 1);
        _program.AddFactor(x, 2);

        Assert.Equal(GpStatus.Optimal, _solver.Solve());
        Assert.Equal(Log(2), _solver.LogValue(x), Close);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(1.001)]
    public void Bounds_that_cross_are_infeasible(double lower)
    {
        int x = _program.AddVariable(1);
        _program.AddLowerBound(x, Log(lower));
        _program.AddUpperBound(x, 0);

        Assert.Equal(GpStatus.Infeasible, _solver.Solve());
        Assert.False(_solver.IsFeasible);
    }

    [Fact]
    public void A_sum_that_never_falls_to_one_is_infeasible()
    {
        int x = _program.AddVariable(1);
        _program.AddConstraint(Log(0.51));
        _program.AddFactor(x, 1);
        _program.AddTerm(Log(0.51));
        _program.AddFactor(x, -1);

        Assert.Equal(GpStatus.Infeasible, _solver.Solve());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_objective_that_nothing_holds_up_is_unbounded(bool hasConstraint)
    {
        int x = _program.AddVariable(1);
        int y = _program.AddVariable(0);
        if (hasConstraint)
        {
            _program.AddConstraint(0);
            _program.AddFactor(x, 1);
            _program.AddTerm(0);
            _program.AddFactor(y, 1);
        }

        Assert.Equal(GpStatus.Unbounded, _solver.Solve());
    }

    [Fact]
    public void An_equality_written_as_two_constraints_is_met()
    {
        int x = _program.AddVariable(1);
        int y = _program.AddVariable(0);
        foreach (int sign in (int[])[1, -1])
        {
            _program.AddConstraint(-sign * Log(6));
            _program.AddFactor(x, sign);
            _program.AddFactor(y, sign);
        }

        _program.AddUpperBound(y, Log(2));

        Assert.Equal(GpStatus.Optimal, _solver.Solve());
        Assert.Equal(Log(3), _solver.LogValue(x), Close);
    }

    [Fact]
    public void Repeated_constraints_and_variables_that_do_not_matter_do_no_harm()
    {
        int x = _program.AddVariable(1);
        int unmentioned = _program.AddVariable(0);
        int oneSided = _program.AddVariable(0);
        _program.AddLowerBound(x, Log(5));
        _program.AddLowerBound(x, Log(5));
        _program.AddLowerBound(oneSided, 1);

        Assert.Equal(GpStatus.Optimal, _solver.Solve());
        Assert.Equal(Log(5), _solver.LogValue(x), Close);
        Assert.Equal(0, _solver.LogValue(unmentioned));
        Assert.InRange(_solver.LogValue(oneSided), 1, 200);
    }

    [Fact]
    public void An_infimum_that_no_point_attains_is_approached()
    {
        // t ≥ 1 + 1/x
        int x = _program.AddVariable(0);
        int t = _program.AddVariable(1);
        _program.AddLowerBound(t, 0);
        _program.AddTerm(0);
        _program.AddFactor(x, -1);
        _program.AddFactor(t, -1);

        Assert.Equal(GpStatus.Optimal, _solver.Solve());
        Assert.Equal(0, _solver.LogObjective, Close);
    }

    [Fact]
    public void An_empty_program_is_optimal() => Assert.Equal(GpStatus.Optimal, _solver.Solve());

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    public void A_number_that_is_not_finite_is_refused_wherever_it_stands(double bad)
    {
        Action[] faults =
        [
            () => _program.AddTerm(bad),
            () => _program.AddFactor(1, bad),
            () => _program.SetStart(0, bad),
            () => _program.AddVariable(bad),
        ];
        foreach (Action fault in faults)
        {
            WriteBox(surface: 1);
            fault();
            Assert.Equal(GpStatus.Malformed, _solver.Solve());
        }
    }

    [Fact]
    public void A_program_beyond_its_capacity_is_refused_and_the_next_one_is_solved()
    {
        Action[] additions = [() => _program.AddVariable(0), () => _program.AddTerm(-9), () =>
            _program.AddUpperBound(0, 9), () => _program.AddFactor(7, 1)];
        foreach (Action addition in additions)
        {
            WriteBox(surface: 54);
            for (int i = 0; i < 20; i++)
            {
                addition();
            }

            Assert.Equal(GpStatus.Malformed, _solver.Solve());
        }

        WriteBox(surface: 6);
        Assert.Equal(GpStatus.Optimal, _solver.Solve());
        Assert.Equal(0, _solver.LogObjective, Close);
    }

    [Fact]
    public void A_solve_cut_short_says_so_and_is_feasible()
    {
        WriteBox(surface: 54);
        _solver.StepLimit = 2;

        Assert.Equal(GpStatus.StepLimit, _solver.Solve());
        double[] sides = [Exp(_solver.LogValue(0)), Exp(_solver.LogValue(1)), Exp(_solver.LogValue(2))];
        Assert.InRange(2 * ((sides[0] * sides[1]) + (sides[1] * sides[2]) + (sides[2] * sides[0])), 0, 54);
    }

    [Fact]
    public void Writing_and_solving_allocate_nothing()
    {
        WriteBox(surface: 1);
        _solver.Solve();

        long before = GC.GetAllocatedBytesForCurrentThread();
        WriteBox(surface: 2);
        _solver.Solve();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    /// <summary>Minimise 1 / xyz such that 2(xy + yz + zx) ≤ surface.</summary>
    private void WriteBox(double surface)
    {
        _program.Clear();
        for (int side = 0; side < 3; side++)
        {
            _program.AddVariable(-1);
        }

        for (int side = 0; side < 3; side++)
        {
            if (side == 0)
            {
                _program.AddConstraint(Log(2 / surface));
            }
            else
            {
                _program.AddTerm(Log(2 / surface));
            }

            _program.AddFactor(side, 1);
            _program.AddFactor((side + 1) % 3, 1);
        }
    }
}
