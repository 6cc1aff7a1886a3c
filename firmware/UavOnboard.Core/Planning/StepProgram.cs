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

    private const int Variables = 8;
    private const int Constraints = (3 * Rows.Capacity) + (2 * TrustRegion.Axes) + 5;
    private const int Factors = (13 * Rows.Capacity) + (2 * TrustRegion.Axes) + 11;

    private readonly Problem _problem;
    private readonly Pose _pose;
    private readonly LocalModel _model;
    private readonly TrustRegion _region;
    private readonly Rows _rows;
    private readonly int[] _axisVariable = new int[TrustRegion.Axes];
    private readonly double[] _axisStart = new double[TrustRegion.Axes];
    private double _width;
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
        _rows = new Rows(problem, model, region, scratch);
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
                double near = Tuning.SnapShare * (most - least);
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
            _axisStart[axis] = Problem.Clamp(0, least + (Tuning.StartInset * width), most - (Tuning.StartInset * width));
            if (variable >= 0)
            {
                Program.SetStart(variable, _axisStart[axis]);
                Program.AddLowerBound(variable, least);
                Program.AddUpperBound(variable, most);
                widest = width > widest ? width : widest;
            }
        }

        _width = widest;
        Barrier = Tuning.FirstBarrier * widest;
    }

    private void AddCoverage()
    {
        double beam = _pose.BeamRadians;
        double least = _holdsBeam ? 0 : Math.Log(_problem.BeamMinRadians / beam);
        double most = _holdsBeam ? 0 : Math.Log(_problem.BeamMaxRadians / beam);
        _rows.Choose(LocalModel.Beam, 1 / beam);
        double highest = _rows.Highest();
        _beam = -1;
        if (highest <= least)
        {
            return;
        }

        if (_holdsBeam)
        {
            // A held beam needs no θ: the rows lean on b itself.
            int slack = Program.AddVariable(Tuning.BeamPenalty);
            StartSlack(slack, Tuning.BeamPenalty, AddRows(slack, -1));
            return;
        }

        int variable = _beam = Program.AddVariable(0);
        double start = AddRows(variable, -1);
        if (_rows.LowestOfLeader() < least)
        {
            Program.AddLowerBound(variable, least);
            start = start > least ? start : least;
        }

        _beamStart = start += _width * Tuning.BeamRoom;
        Program.SetStart(variable, start);
        if (highest > most)
        {
            int slack = Program.AddVariable(Tuning.BeamPenalty);
            StartSlack(slack, Tuning.BeamPenalty, start - most);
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
        Program.AddConstraint(Problem.LogOf(noiseShare));
        double sum = noiseShare;
        if (_beam >= 0)
        {
            Program.AddFactor(_beam, 2);
            sum *= Math.Exp(2 * _beamStart);
        }

        Program.AddFactor(variable, -1);
        if (floor.Value > 1e-9 * total)
        {
            _rows.Store(0, floor, 1 / total);
            Program.AddTerm(_rows.Values[0]);
            sum += Math.Exp(Problem.Clamp(AddSlopes(0), -50, 50));
            Program.AddFactor(variable, -1);
        }

        _interferenceStart = Problem.LogOf(sum) + (_width * Tuning.InterferenceRoom);
        Program.SetStart(variable, _interferenceStart);
    }

    private void AddEnergy()
    {
        _rows.Choose(LocalModel.Energy, _pose.Interference / Math.Exp(_pose.LogEnergy));
        int variable = Program.AddVariable(1);
        Program.SetStart(variable, AddRows(variable, -1) + (_width * Tuning.EnergyRoom));
    }

    private void AddPowerLimit()
    {
        double excess = _pose.LogOverdraw + Problem.PowerBackoff;
        if (excess < -Tuning.PowerReach)
        {
            return;
        }

        _rows.Choose(LocalModel.Power, _pose.Interference * (1 + Problem.PowerBackoff) / _problem.PowerMaxMilliwatts);
        int slack = Program.AddVariable(_penalty);
        StartSlack(slack, _penalty, AddRows(slack, _interference) + _interferenceStart);
        Baseline = excess > 0 ? _penalty * excess : 0;
    }

    /// <summary>Keeps a slack at least 1, and starts it where its multiplier will be near its weight.</summary>
    private void StartSlack(int slack, double penalty, double needed)
    {
        Program.SetStart(slack, (needed > 0 ? needed : 0) + (_width * Tuning.SlackRoom / penalty));
        Program.AddLowerBound(slack, 0);
    }

    /// <summary>Adds "row × factor ≤ bound" for each chosen row, and returns the largest row's log at the start.</summary>
    private double AddRows(int bound, int factor)
    {
        double largest = -double.MaxValue;
        for (int row = 0; row < _rows.End; row += Rows.Size)
        {
            Program.AddConstraint(_rows.Values[row]);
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
        double value = _rows.Values[row];
        for (int axis = 0; axis < TrustRegion.Axes; axis++)
        {
            if (_axisVariable[axis] >= 0)
            {
                double slope = _rows.Values[row + 1 + axis];
                Program.AddFactor(_axisVariable[axis], slope);
                value += slope * _axisStart[axis];
            }
        }

        return value;
    }
}
