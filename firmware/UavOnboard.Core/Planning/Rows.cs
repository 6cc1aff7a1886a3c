using System;

namespace UavOnboard.Planning;

/// <summary>
/// The monomials of one kind that go into a GP: the leading device's, and those of the few watched devices that would
/// overtake it soonest within the trust region. Each row costs a Newton step about 500 instructions.
/// </summary>
internal sealed class Rows
{
    public const int Capacity = 4;

    /// <summary>A row is its logarithm at the pose, its slope on each axis, then how far off it is from leading.</summary>
    public const int Size = TrustRegion.Axes + 2;

    /// <summary>The rows, the leader's first. One more place holds the row under trial.</summary>
    public readonly double[] Values = new double[(Capacity + 1) * Size];

    /// <summary>Where the chosen rows end in <see cref="Values"/>.</summary>
    public int End;

    private const int Distance = Size - 1;

    // A device that has spoilt a step is known to matter, so it counts as this much nearer.
    private const double SpoilerDistance = 0.3;

    private readonly Problem _problem;
    private readonly LocalModel _model;
    private readonly TrustRegion _region;
    private readonly Fit _fit;

    public Rows(Problem problem, LocalModel model, TrustRegion region, Fit scratch)
    {
        _problem = problem;
        _model = model;
        _region = region;
        _fit = scratch;
    }

    /// <summary>
    /// Chooses the rows of one of <see cref="LocalModel"/>'s kinds, each multiplied by <paramref name="scale"/>.
    /// </summary>
    public void Choose(int kind, double scale)
    {
        double[] rows = Values;
        double[] least = _region.Least;
        double[] most = _region.Most;
        int[] watched = _model.Watched;
        int leader = _model.Leader[kind];
        FitDevice(0, kind, leader, scale);
        End = Size;
        for (int first = kind * LocalModel.Places, place = first; place < first + LocalModel.Places; place++)
        {
            int device = watched[place];
            bool isSpoiler = place - first >= LocalModel.Octants;
            if (device < 0 || device == leader || (isSpoiler && IsRepeat(watched, first, place)))
            {
                continue;
            }

            int row = End;
            FitDevice(row, kind, device, scale);
            double gain = 0;
            for (int axis = 0; axis < TrustRegion.Axes; axis++)
            {
                double slope = rows[row + 1 + axis] - rows[1 + axis];
                gain += slope * (slope > 0 ? most[axis] : least[axis]);
            }

            double lag = rows[0] - rows[row];
            if (lag < gain && gain > 0)
            {
                rows[row + Distance] = lag / gain * (isSpoiler ? SpoilerDistance : 1);
                End = row + Size;
                if (row == Capacity * Size)
                {
                    DropFarthest();
                }
            }
        }
    }

    /// <summary>Makes a scaled fit the row that starts at the given place.</summary>
    public void Store(int row, Fit fit, double scale)
    {
        double[] rows = Values;
        rows[row] = Problem.LogOf(fit.Value * scale);
        rows[row + 1] = fit.PerEast * _region.UnitMeters;
        rows[row + 2] = fit.PerNorth * _region.UnitMeters;
        rows[row + 3] = fit.PerLogHeight;
    }

    /// <summary>The most that any chosen row reaches within the trust region.</summary>
    public double Highest()
    {
        double highest = -double.MaxValue;
        for (int row = 0; row < End; row += Size)
        {
            double value = Extreme(row, _region.Most, _region.Least);
            highest = value > highest ? value : highest;
        }

        return highest;
    }

    /// <summary>The least that the leader's row reaches within the trust region.</summary>
    public double LowestOfLeader() => Extreme(0, _region.Least, _region.Most);

    // Array.IndexOf would box the device's number on the board.
    private static bool IsRepeat(int[] watched, int first, int place)
    {
        while (watched[first] != watched[place])
        {
            first++;
        }

        return first < place;
    }

    private void FitDevice(int row, int kind, int device, double scale)
    {
        if (kind == LocalModel.Beam)
        {
            _fit.ToBeam(device);
        }
        else
        {
            _fit.ToDemand(device);
        }

        Store(row, _fit, kind == LocalModel.Energy ? scale * _problem.EnergyWeight(device) : scale);
    }

    private void DropFarthest()
    {
        double[] rows = Values;
        int farthest = End -= Size;
        for (int row = Size; row < End; row += Size)
        {
            farthest = rows[row + Distance] > rows[farthest + Distance] ? row : farthest;
        }

        Array.Copy(rows, End, rows, farthest, Size);
    }

    private double Extreme(int row, double[] whenRising, double[] whenFalling)
    {
        double value = Values[row];
        for (int axis = 0; axis < TrustRegion.Axes; axis++)
        {
            double slope = Values[row + 1 + axis];
            value += slope * (slope > 0 ? whenRising[axis] : whenFalling[axis]);
        }

        return value;
    }
}
