using System;
using UavOnboard.Optimization;

namespace UavOnboard.Planning;

/// <summary>
/// Writes the GP of one step. Its variables are ratios to the present pose: X, Y and h where they may move, θ, J, and
/// u = max cₖaₖLₖ, so that the worst energy is uJ. A hat marks a <see cref="Fit"/>.
/// <code>
/// minimise  u J (b s)ʷ
/// such that cₖaₖL̂ₖ ≤ u                       for the hungriest devices
///           θ̂ₖ ≤ θ,  θ_min ≤ θ ≤ b θ_max      for the farthest
///           aₖL̂ₖJ ≤ s p_max                  for the loudest
///           σ²θ²/8.83 + Φ̂ ≤ J × headroom
///           b ≥ 1,  s ≥ 1,  the trust region
/// </code>
/// The slacks b and s give every program a start well inside it. They, and whatever else cannot bind within the trust
/// region, are left out.
/// </summary>
internal sealed class StepProgram
{
    public readonly GeometricProgram Program = new(Variables, Constraints, Constraints + 1, Factors);

    /// <summary>The log of the objective at the pose itself.</summary>
    public double Baseline;

    /// <summary>The barrier weight that suits the start.</summary>
    public double Barrier;

    private const int MostRows = 4;
    private const int Variables = 8;
    private const int Constraints = (3 * MostRows) + (2 * TrustRegion.Axes) + 5;
    private const int Factors = (13 * MostRows) + (2 * TrustRegion.Axes) + 11;
    private const double BeamPenalty = 10;

    // What a candidate row holds: its logarithm at the pose, its three slopes, and how far off it is from binding.
    private const int RowSize = 5;
    private const int Distance = 4;

    private readonly Problem _problem;
    private readonly Pose _pose;
    private readonly LocalModel _model;
    private readonly TrustRegion _region;
    private readonly Fit _fit;
    private readonly int[] _axisVariable = new int[TrustRegion.Axes];
    private readonly double[] _axisStart = new double[TrustRegion.Axes];
    private readonly double[] _rows = new double[(MostRows + 1) * RowSize];
    private int _rowCount;
    private double _room;
    private double _penalty;
    private int _beam;
    private int _interference;
    private double _interferenceStart;
    private double _beamStart;
    private bool _holdsBeam;
    private int _stage;

    public StepProgram(Problem problem, Pose pose, LocalModel model, TrustRegion region, Fit scratch)
    {
        _problem = problem;
        _pose = pose;
        _model = model;
        _region = region;
        _fit = scratch;
    }

    /// <summary>Begins a program within the placed trust region. P1-2 holds the beam; w is the penalty.</summary>
    public void Start(bool holdsBeam, double penalty)
    {
        _holdsBeam = holdsBeam || _problem.BeamMaxRadians <= _problem.BeamMinRadians;
        _penalty = penalty;
        _stage = 0;
    }

    /// <summary>One slice. True while work remains.</summary>
    public bool Step()
    {
        switch (_stage++)
        {
            case 0:
                Program.Clear();
                Baseline = 0;
                AddAxes();
                AddCoverage();
                AddInterference();
                return true;
            case 1:
                AddEnergy();
                return true;
            default:
                AddPowerLimit();
                return false;
        }
    }

    /// <summary>Copies the solver's point into the trust region's move.</summary>
    public void ReadMove(GpSolver solver)
    {
        for (int axis = 0; axis < TrustRegion.Axes; axis++)
        {
            if (_axisVariable[axis] >= 0)
            {
                // A barrier stops short of the limits that it presses against.
                double move = solver.LogValue(_axisVariable[axis]);
                double least = _region.Least[axis], most = _region.Most[axis];
                double near = Tune.P[24] * (most - least);
                _region.Move[axis] = move - least < near ? least : most - move < near ? most : move;
            }
        }
    }

    private void AddAxes()
    {
        double widest = 0;
        for (int axis = 0; axis < TrustRegion.Axes; axis++)
        {
            double least = _region.Least[axis];
            double most = _region.Most[axis];
            double width = most - least;
            int variable = _axisVariable[axis] = width > 0 ? Program.AddVariable(0) : -1;
            _axisStart[axis] = Problem.Clamp(0, least + (Tune.P[22] * width), most - (Tune.P[22] * width));
            if (variable >= 0)
            {
                Program.SetStart(variable, _axisStart[axis]);
                Program.AddLowerBound(variable, least);
                Program.AddUpperBound(variable, most);
                widest = width > widest ? width : widest;
            }
        }

        _room = Tune.P[9] * widest;
        Barrier = Tune.P[10] * _room;
    }

    private void AddCoverage()
    {
        double beam = _pose.BeamRadians;
        double least = _holdsBeam ? 0 : Math.Log(_problem.BeamMinRadians / beam);
        double most = _holdsBeam ? 0 : Math.Log(_problem.BeamMaxRadians / beam);
        ChooseRows(LocalModel.Beam, 1 / beam);
        double highest = HighestRow();
        _beam = -1;
        if (highest <= least)
        {
            return;
        }

        // A held beam needs no θ: the rows lean on b itself.
        int variable = Program.AddVariable(_holdsBeam ? BeamPenalty : 0);
        double start = AddRows(variable, -1);
        if (_holdsBeam || LowestLeader() < least)
        {
            Program.AddLowerBound(variable, least);
            start = start > least ? start : least;
        }

        start += _holdsBeam ? _room * Tune.P[25] / BeamPenalty : _room * Tune.P[26];
        Program.SetStart(variable, start);
        if (_holdsBeam)
        {
            return;
        }

        _beam = variable;
        _beamStart = start;
        if (highest > most)
        {
            int slack = AddSlack(BeamPenalty, start - most);
            Program.AddUpperBound(variable, most);
            Program.AddFactor(slack, -1);
        }
    }

    private void AddInterference()
    {
        Fit floor = _model.FloorTraffic;
        double total = _pose.Interference * _model.Headroom;
        double noiseShare = _problem.Channel.NoiseOverGain(_pose.BeamRadians) / total;
        int variable = _interference = Program.AddVariable(1);
        Program.AddConstraint(Math.Log(noiseShare));
        double sum = noiseShare;
        if (_beam >= 0)
        {
            Program.AddFactor(_beam, 2);
            sum *= Math.Exp(2 * _beamStart);
        }

        Program.AddFactor(variable, -1);
        if (floor.Value > 1e-9 * total)
        {
            Store(0, floor, 1 / total);
            Program.AddTerm(_rows[0]);
            sum += Math.Exp(Problem.Clamp(AddSlopes(0), -50, 50));
            Program.AddFactor(variable, -1);
        }

        _interferenceStart = Math.Log(sum) + (_room * Tune.P[27]);
        Program.SetStart(variable, _interferenceStart);
    }

    private void AddEnergy()
    {
        ChooseRows(LocalModel.Energy, _pose.Interference / Math.Exp(_pose.LogEnergy));
        int variable = Program.AddVariable(1);
        Program.SetStart(variable, AddRows(variable, -1) + _room);
    }

    private void AddPowerLimit()
    {
        double excess = _pose.LogOverdraw + Problem.PowerBackoff;
        if (excess < -Tune.P[28])
        {
            return;
        }

        ChooseRows(LocalModel.Power, _pose.Interference * (1 + Problem.PowerBackoff) / _problem.PowerMaxMilliwatts);
        int slack = AddSlack(_penalty, 0);
        double start = AddRows(slack, _interference) + _interferenceStart;
        Program.SetStart(slack, (start > 0 ? start : 0) + (_room * Tune.P[25] / _penalty));
        Baseline = excess > 0 ? _penalty * excess : 0;
    }

    private int AddSlack(double penalty, double needed)
    {
        int slack = Program.AddVariable(penalty);
        Program.SetStart(slack, (needed > 0 ? needed : 0) + (_room * Tune.P[25] / penalty));
        Program.AddLowerBound(slack, 0);
        return slack;
    }

    /// <summary>Fits the leader of a kind, then those watched devices that would overtake it soonest within the trust region.</summary>
    private void ChooseRows(int kind, double scale)
    {
        double[] rows = _rows;
        double[] least = _region.Least;
        double[] most = _region.Most;
        int[] watched = _model.Watched;
        int leader = _model.Leader[kind];
        FitRow(0, kind, leader, scale);
        _rowCount = 1;
        for (int first = kind * LocalModel.Places, place = first; place < first + LocalModel.Places; place++)
        {
            int device = watched[place];
            bool isSpoiler = place - first >= 8;
            if (device < 0 || device == leader || (isSpoiler && IsRepeat(watched, first, place)))
            {
                continue;
            }

            int row = _rowCount * RowSize;
            FitRow(row, kind, device, scale);
            double gain = 0;
            for (int axis = 0; axis < TrustRegion.Axes; axis++)
            {
                double slope = rows[row + 1 + axis] - rows[1 + axis];
                gain += slope * (slope > 0 ? most[axis] : least[axis]);
            }

            double lag = rows[0] - rows[row];
            if (gain > 0 && lag < Tune.P[8] * gain)
            {
                rows[row + Distance] = lag / gain * (isSpoiler ? 0.3 : 1);
                if (++_rowCount > MostRows)
                {
                    DropFarthestRow();
                }
            }
        }
    }

    private static bool IsRepeat(int[] watched, int first, int place)
    {
        while (watched[first] != watched[place])
        {
            first++;
        }

        return first < place;
    }

    private void DropFarthestRow()
    {
        int last = --_rowCount * RowSize;
        int farthest = last;
        for (int row = RowSize; row < last; row += RowSize)
        {
            farthest = _rows[row + Distance] > _rows[farthest + Distance] ? row : farthest;
        }

        Array.Copy(_rows, last, _rows, farthest, RowSize);
    }

    private void FitRow(int row, int kind, int device, double scale)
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

    private void Store(int row, Fit fit, double scale)
    {
        _rows[row] = Math.Log(fit.Value * scale);
        _rows[row + 1] = fit.PerEast * _region.UnitMeters;
        _rows[row + 2] = fit.PerNorth * _region.UnitMeters;
        _rows[row + 3] = fit.PerLogHeight;
    }

    /// <summary>The most that a chosen row reaches within the trust region.</summary>
    private double HighestRow()
    {
        double highest = -double.MaxValue;
        for (int row = 0; row < _rowCount * RowSize; row += RowSize)
        {
            double value = Extreme(row, _region.Most, _region.Least);
            highest = value > highest ? value : highest;
        }

        return highest;
    }

    private double LowestLeader() => Extreme(0, _region.Least, _region.Most);

    private double Extreme(int row, double[] whenRising, double[] whenFalling)
    {
        double value = _rows[row];
        for (int axis = 0; axis < TrustRegion.Axes; axis++)
        {
            double slope = _rows[row + 1 + axis];
            value += slope * (slope > 0 ? whenRising[axis] : whenFalling[axis]);
        }

        return value;
    }

    /// <summary>Adds "row × factor ≤ bound" for each chosen row, and returns the largest row's log at the start.</summary>
    private double AddRows(int bound, int factor)
    {
        double largest = -double.MaxValue;
        for (int row = 0; row < _rowCount * RowSize; row += RowSize)
        {
            Program.AddConstraint(_rows[row]);
            double value = AddSlopes(row);
            largest = value > largest ? value : largest;
            if (factor >= 0)
            {
                Program.AddFactor(factor, 1);
            }

            Program.AddFactor(bound, -1);
        }

        return largest;
    }

    /// <summary>Gives the newest term a row's slopes, and returns the row's log at the start.</summary>
    private double AddSlopes(int row)
    {
        double value = _rows[row];
        for (int axis = 0; axis < TrustRegion.Axes; axis++)
        {
            if (_axisVariable[axis] >= 0)
            {
                double slope = _rows[row + 1 + axis];
                Program.AddFactor(_axisVariable[axis], slope);
                value += slope * _axisStart[axis];
            }
        }

        return value;
    }
}
