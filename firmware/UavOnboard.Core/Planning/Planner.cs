using System;

namespace UavOnboard.Planning;

/// <summary>
/// Solves problem P1 for a field, in slices and without allocating. It can be left at any moment: <see cref="Best"/> is then
/// the best valid plan so far, if <see cref="HasPlan"/>. The field must not change while a solve runs.
/// </summary>
public sealed class Planner
{
    private readonly Problem _problem;
    private readonly PoseJudge _judge;
    private readonly Search _search;
    private readonly HoverPlan _best = new();
    private PlanParameters _parameters;
    private PlanMethod _method;
    private Stage _stage;
    private bool _isWarm;
    private bool _onlyJudges;
    private int _beamChoice;

    public Planner(Field field)
    {
        _problem = new Problem(field);
        _judge = new PoseJudge(_problem);
        _search = new Search(_problem, _judge);
    }

    private enum Stage
    {
        Weighing,
        Measuring,
        Circling,
        Choosing,
        Searching,
        Judging,
    }

    public PlanStatus Status { get; private set; }

    /// <summary>Whether <see cref="Best"/> serves every device.</summary>
    public bool HasPlan => _judge.HasValid;

    /// <summary>The best plan so far. When the power is too little, the point that needs the least. The object is reused.</summary>
    public HoverPlan Best
    {
        get
        {
            if (_judge.HasBest)
            {
                Pose pose = _judge.Best;
                double energy = Math.Exp(pose.LogEnergy);
                double floor = _problem.FloorEnergyMilliwatts;
                _best.EastMeters = pose.EastMeters;
                _best.NorthMeters = pose.NorthMeters;
                _best.HeightMeters = pose.HeightMeters;
                _best.BeamDegrees = BeamDegreesOf(pose.BeamRadians);
                _best.WorstEnergyMilliwatts = energy > floor && floor > 0 ? energy : floor;
            }

            return _best;
        }
    }

    /// <summary>The Newton steps of all GPs of this solve.</summary>
    public int NewtonSteps => _search.Descent.NewtonSteps;

    /// <summary>How often Algorithm 1 has gone through P1-1 and P1-2.</summary>
    public int Iterations => _search.Algorithm1.Iterations;

    /// <summary>Begins a solve from nothing. The parameters must be within their ranges, and stay as they are until it ends.</summary>
    public void Start(PlanParameters parameters, PlanMethod method)
    {
        _parameters = parameters;
        _method = method;
        _isWarm = false;
        _onlyJudges = false;
        _judge.HasBest = false;
        _search.Descent.NewtonSteps = 0;
        _search.Algorithm1.Iterations = 0;
        _beamChoice = -1;
        _stage = Stage.Weighing;
        Status = _problem.Field.Count > 0 ? PlanStatus.Solving : PlanStatus.Idle;
    }

    /// <summary>
    /// Begins a solve after a small change, by descending from the previous plan. It searches the whole field only when
    /// that finds no valid plan.
    /// </summary>
    public void StartFrom(PlanParameters parameters, HoverPlan previous)
    {
        Start(parameters, PlanMethod.Joint);
        _best.EastMeters = previous.EastMeters;
        _best.NorthMeters = previous.NorthMeters;
        _best.HeightMeters = previous.HeightMeters;
        _best.BeamDegrees = previous.BeamDegrees;
        _isWarm = previous.HeightMeters > 0 && !double.IsNaN((previous.EastMeters + previous.NorthMeters + previous.HeightMeters) * 0);
    }

    /// <summary>Begins to judge one hover point, without moving it. It has no plan if it breaks the height limits.</summary>
    public void StartAt(PlanParameters parameters, HoverPlan point)
    {
        StartFrom(parameters, point);
        _onlyJudges = true;
        Status = _isWarm ? Status : PlanStatus.Idle;
        _isWarm = false;
    }

    /// <summary>Finishes the solve.</summary>
    public void Run()
    {
        while (Step())
        {
        }
    }

    /// <summary>One slice: at most a pass over the devices, or half a Newton step. True while work remains.</summary>
    public bool Step()
    {
        if (Status != PlanStatus.Solving)
        {
            return false;
        }

        switch (_stage)
        {
            case Stage.Weighing:
                _problem.Configure(_parameters);
                _problem.Powers.SetTarget(Units.FromDecibels(_parameters.SinrDb), _parameters.PowerMinMilliwatts);
                Status = _problem.Powers.Load < 1 ? PlanStatus.Solving : PlanStatus.TooMuchInterference;
                _stage = Stage.Measuring;
                break;
            case Stage.Measuring:
                _problem.Measure();
                _problem.Circle.Start();
                _stage = Stage.Circling;
                break;
            case Stage.Circling when !_problem.Circle.Step():
            case Stage.Choosing:
            case Stage.Searching when !_search.Step():
                BeginNextBeam();
                break;
            case Stage.Judging when !_judge.Step():
                Finish();
                break;
        }

        return Status == PlanStatus.Solving;
    }

    /// <summary>
    /// Fills in each device's power at <see cref="Best"/>, by P1-3. When the power is too little, some exceed the limit.
    /// This is not sliced, and ends a solve that still runs.
    /// </summary>
    public void FillPowers(double[] milliwatts)
    {
        if (!_judge.HasBest)
        {
            throw new InvalidOperationException();
        }

        if (Status == PlanStatus.Solving)
        {
            Finish();
        }

        Pose pose = _judge.Best;
        Field field = _problem.Field;
        PowerControl powers = _problem.Powers;
        for (int k = 0; k < field.Count; k++)
        {
            double east = field.EastMeters[k] - pose.EastMeters;
            double north = field.NorthMeters[k] - pose.NorthMeters;
            powers.Demand[k] = powers.Weight(k) * _problem.Channel.PathLoss(Math.Sqrt((east * east) + (north * north)), pose.HeightMeters);
            milliwatts[k] = powers.PowerMilliwatts(k, pose.Interference);
        }
    }

    private double BeamDegreesOf(double radians)
    {
        for (int choice = 0; choice < _parameters.FixedBeamCount; choice++)
        {
            if (_parameters.FixedBeamsDegrees[choice] * Units.RadiansPerDegree == radians)
            {
                return _parameters.FixedBeamsDegrees[choice];
            }
        }

        return Problem.Clamp(radians * Units.DegreesPerRadian, _parameters.BeamMinDegrees, _parameters.BeamMaxDegrees);
    }

    private void BeginNextBeam()
    {
        PlanParameters p = _parameters;
        while (++_beamChoice < (p.FixedBeamCount > 0 ? p.FixedBeamCount : 1) && !_judge.IsOnFloor)
        {
            if (p.FixedBeamCount == 0)
            {
                _problem.SetBeamLimits(p.BeamMinDegrees, p.BeamMaxDegrees);
            }
            else
            {
                double beam = p.FixedBeamsDegrees[_beamChoice];
                if (beam < p.BeamMinDegrees || beam > p.BeamMaxDegrees || (_isWarm && beam != _best.BeamDegrees))
                {
                    continue;
                }

                _problem.SetBeamLimits(beam, beam);
            }

            if (_onlyJudges)
            {
                if (_judge.StartExactly(_best.EastMeters, _best.NorthMeters, _best.HeightMeters))
                {
                    _stage = Stage.Judging;
                    return;
                }

                _stage = Stage.Choosing;
                return;
            }

            if (!_problem.CanCover)
            {
                continue;
            }

            if (_isWarm)
            {
                _search.StartFrom(_best);
            }
            else
            {
                _search.Start(_method);
            }

            _stage = Stage.Searching;
            return;
        }

        if (_isWarm && !HasPlan)
        {
            _isWarm = false;
            _beamChoice = -1;
            BeginNextBeam();
            return;
        }

        Finish();
    }

    private void Finish() =>
        Status = HasPlan ? PlanStatus.Solved : _judge.HasBest ? PlanStatus.TooLittlePower : PlanStatus.TooLittleCoverage;
}
