using System;

namespace UavOnboard.Planning;

/// <summary>How far one GP may move the pose: a box in east, north and log height, inside the problem's limits.</summary>
internal sealed class TrustRegion
{
    public const int Axes = 3;
    public const int HeightAxis = 2;

    /// <summary>The least and the greatest move on each axis. Both are 0 on an axis that is held.</summary>
    public readonly double[] Least = new double[Axes];
    public readonly double[] Most = new double[Axes];

    /// <summary>The step that the GP chose.</summary>
    public readonly double[] Move = new double[Axes];

    /// <summary>ℓ: the metres that make one unit on the ground's axes.</summary>
    public double UnitMeters;

    private const double NarrowestAxis = 1e-6;

    private readonly double[] _radius = new double[Axes];
    private readonly double[] _lastMove = new double[Axes];

    public void Reset(double groundRadius, double heightRadius)
    {
        _radius[0] = _radius[1] = groundRadius;
        _radius[HeightAxis] = heightRadius;
        Array.Clear(_lastMove, 0, Axes);
    }

    /// <summary>Places the box around a pose. False when no axis is left to move on.</summary>
    public bool Place(Problem problem, Pose pose, bool movesOverGround, bool movesInHeight)
    {
        double east = pose.EastMeters, north = pose.NorthMeters, height = pose.HeightMeters;
        double unit = UnitMeters = problem.ScaleMeters(height);
        return SetAxis(0, movesOverGround, (problem.WestMeters - east) / unit, (problem.EastMeters - east) / unit)
            | SetAxis(1, movesOverGround, (problem.SouthMeters - north) / unit, (problem.NorthMeters - north) / unit)
            | SetAxis(
                HeightAxis, movesInHeight,
                Math.Log(problem.HeightMinMeters / height), Math.Log(problem.HeightMaxMeters / height));
    }

    /// <summary>
    /// Adapts each axis after a step that brought the given share of its predicted gain, at the given share of its length.
    /// An axis that turns back has passed a minimum and shrinks; one that presses on against its limit grows.
    /// </summary>
    public void Adapt(double gainShare, double lengthShare)
    {
        for (int axis = 0; axis < Axes; axis++)
        {
            if (Most[axis] == Least[axis])
            {
                continue;
            }

            double move = Move[axis];
            double radius = _radius[axis];

            // More than about two thirds of the way to the side.
            bool pressed = move * move > 0.4 * radius * radius;
            if (lengthShare < 1)
            {
                radius *= pressed ? lengthShare : Tuning.Ease;
            }
            else if (gainShare < (move * _lastMove[axis] < 0 ? Tuning.GoodGain : Tuning.PoorGain))
            {
                radius *= Tuning.Shrink;
            }
            else if (pressed && gainShare > Tuning.FairGain)
            {
                radius *= Tuning.Grow;
            }
            else if (!pressed)
            {
                radius *= Tuning.Ease;
            }

            _radius[axis] = radius < Tuning.LargestRadius ? radius : Tuning.LargestRadius;
            _lastMove[axis] = move;
        }
    }

    private bool SetAxis(int axis, bool moves, double least, double most)
    {
        double radius = _radius[axis];
        least = least < -radius ? -radius : least;
        most = most > radius ? radius : most;
        moves &= most - least > NarrowestAxis;
        Least[axis] = moves ? least : 0;
        Most[axis] = moves ? most : 0;
        Move[axis] = 0;
        return moves;
    }
}
