using System;
using UavOnboard.Optimization;

namespace UavOnboard.Planning;

/// <summary>
/// Moves a pose by one GP at a time: fit the model at the pose, solve the GP within the trust region, and keep the step only
/// if the exact model finds it better.
/// </summary>
internal sealed class Descent
{
    public readonly Pose Current = new();

    /// <summary>The weight on overdrawn power in the merit.</summary>
    public double Penalty;

    /// <summary>The fall in merit that the last GP promised, at most.</summary>
    public double Promise;

    public int NewtonSteps;

    private readonly Problem _problem;
    private readonly PoseJudge _judge;
    private readonly LocalModel _model;
    private readonly TrustRegion _region = new();
    private readonly StepProgram _program;
    private readonly GpSolver _solver;
    private Stage _stage;
    private bool _hasModel;
    private double _predicted;
    private double _length;

    public Descent(Problem problem, PoseJudge judge)
    {
        _problem = problem;
        _judge = judge;
        var scratch = new Fit(problem, Current);
        _model = new LocalModel(problem, judge, Current, scratch);
        _program = new StepProgram(problem, Current, _model, _region, scratch);
        _solver = new GpSolver(_program.Program) { StepLimit = Tuning.MostNewtonSteps, IsEager = true };
    }

    private enum Stage
    {
        Idle,
        JudgingStart,
        Fitting,
        Writing,
        Starting,
        Solving,
        JudgingStep,
    }

    public double Merit => Current.Merit(Penalty);

    /// <summary>Begins to judge a new starting point. The radii are those of the first trust region.</summary>
    public void StartAt(double eastMeters, double northMeters, double heightMeters, double groundRadius, double heightRadius)
    {
        _region.Reset(groundRadius, heightRadius);
        _model.ForgetSpoilers();
        _judge.Start(eastMeters, northMeters, heightMeters);
        Penalty = Tuning.Penalty;
        _stage = Stage.JudgingStart;
    }

    /// <summary>
    /// Begins one GP: P1-1 moves in height alone, P1-2 over the ground alone with the beam held, the joint GP in both.
    /// </summary>
    public void StartGp(bool movesOverGround, bool movesInHeight)
    {
        Promise = 0;
        _stage = Stage.Idle;
        if (!_region.Place(_problem, Current, movesOverGround, movesInHeight))
        {
            return;
        }

        _program.Start(!movesInHeight, Penalty);
        _stage = _hasModel ? Stage.Writing : Stage.Fitting;
    }

    /// <summary>One slice of what was last begun. True while work remains.</summary>
    public bool Step()
    {
        switch (_stage)
        {
            case Stage.JudgingStart when !_judge.Step():
                Accept();
                break;
            case Stage.Fitting when !_model.Step():
                _hasModel = true;
                _stage = Stage.Writing;
                break;
            case Stage.Writing when !_program.Step():
                _stage = Stage.Starting;
                break;
            case Stage.Starting:
                _solver.FirstBarrier = _program.Barrier;
                _solver.Start();
                _stage = Stage.Solving;
                break;
            case Stage.Solving when _solver.Step():
                WeighSolution();
                break;
            case Stage.JudgingStep when !_judge.Step():
                WeighStep();
                break;
        }

        return _stage != Stage.Idle;
    }

    /// <summary>The exact model has the last word, so a GP is solved only until its gap is small beside its gain.</summary>
    private void WeighSolution()
    {
        _predicted = _program.Baseline - _solver.LogObjective;
        double gap = _solver.Gap;
        bool isSettled = _solver.IsFeasible && _solver.DualErrorShare < Tuning.DualErrorShare
            && (gap < Tuning.SmallGap || gap < Tuning.GapShare * _predicted || _predicted + gap < Tuning.LeastPromise / 2);
        if (_solver.Status == GpStatus.Running && !isSettled)
        {
            return;
        }

        NewtonSteps += _solver.NewtonSteps;
        _stage = Stage.Idle;
        if (_solver.IsFeasible && _predicted > 1e-9)
        {
            Promise = _predicted + gap;
            _program.ReadMove(_solver);
            Try(1);
        }
    }

    private void Try(double length)
    {
        double[] move = _region.Move;
        double meters = length * _region.UnitMeters;
        _judge.Start(
            Current.EastMeters + (meters * move[0]),
            Current.NorthMeters + (meters * move[1]),
            Current.HeightMeters * Math.Exp(length * move[TrustRegion.HeightAxis]));
        _length = length;
        _stage = Stage.JudgingStep;
    }

    private void WeighStep()
    {
        double gain = Merit - _judge.Trial.Merit(Penalty);
        double gainShare = gain / (_length * _predicted);
        _model.AddSpoilers();
        if (gain > 0)
        {
            _region.Adapt(gainShare, _length);
            Accept();
        }
        else if (_length > Tuning.ShortestRetry)
        {
            // A judgement costs a tenth of a GP, so first try the low point of the parabola along the step.
            Try(_length * Problem.Clamp(0.5 / (1 - gainShare), 0.2, 0.5));
        }
        else
        {
            _region.Adapt(gainShare, _length);
            _stage = Stage.Idle;
        }
    }

    private void Accept()
    {
        Current.CopyFrom(_judge.Trial);
        _model.Start();
        _hasModel = false;
        _stage = Stage.Idle;
    }
}
