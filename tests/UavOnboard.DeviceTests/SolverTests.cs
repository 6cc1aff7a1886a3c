using System;
using nanoFramework.TestFramework;
using UavOnboard.Optimization;

namespace UavOnboard.DeviceTests;

[TestClass]
public static class SolverTests
{
    [TestMethod]
    public static void The_largest_box_with_a_surface_of_24_is_the_cube_of_side_2()
    {
        var program = new GeometricProgram(3, 1, 3, 6);
        for (int side = 0; side < 3; side++)
        {
            program.SetStart(program.AddVariable(-1), side);
        }

        // (xy + yz + zx) / 12 ≤ 1, from a start that breaks it.
        program.AddConstraint(-Math.Log(12));
        for (int side = 0; side < 3; side++)
        {
            if (side > 0)
            {
                program.AddTerm(-Math.Log(12));
            }

            program.AddFactor(side, 1);
            program.AddFactor((side + 1) % 3, 1);
        }

        var solver = new GpSolver(program) { Tolerance = 1e-4 };

        Assert.AreEqual((int)GpStatus.Optimal, (int)solver.Solve());
        for (int side = 0; side < 3; side++)
        {
            Check.Near(2, Math.Exp(solver.LogValue(side)), 0.002);
        }
    }

    [TestMethod]
    public static void Bounds_that_cross_are_infeasible()
    {
        var program = new GeometricProgram(1, 2, 2, 2);
        int x = program.AddVariable(1);
        program.AddLowerBound(x, 1);
        program.AddUpperBound(x, 0);

        Assert.AreEqual((int)GpStatus.Infeasible, (int)new GpSolver(program).Solve());
    }

    [TestMethod]
    public static void An_objective_with_no_floor_is_unbounded()
    {
        var program = new GeometricProgram(1, 1, 1, 1);
        program.AddUpperBound(program.AddVariable(1), 1);

        Assert.AreEqual((int)GpStatus.Unbounded, (int)new GpSolver(program).Solve());
    }

    [TestMethod]
    public static void NaN_is_refused_although_the_board_compares_it_differently()
    {
        var program = new GeometricProgram(1, 1, 1, 1);
        program.AddLowerBound(program.AddVariable(1), double.NaN);

        Assert.AreEqual((int)GpStatus.Malformed, (int)new GpSolver(program).Solve());
    }
}
