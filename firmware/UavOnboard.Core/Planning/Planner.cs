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
    private readonly HoverPlan _start = new();
    private PlanParameters _parameters;
    private Job _job;
    private Stage _stage;
    private int _beamChoice;

    public Planner(Field field)
    {
        _problem = new Problem(field);
        _judge = new PoseJudge(_problem);
        _search = new Search(_problem, _judge);
    }

    private enum Job
    {
        Algorithm1,
        Joint,
        Warm,
        Judge,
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

    /// <summary>
    /// The best plan so far. When the power is too little, the point that needs the least. The object is reused.
    /// </summary>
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

    /// <summary>
    /// Begins a solve from nothing. The parameters must be within their ranges, and stay as they are until it ends.
    /// </summary>
    public void Start(PlanParameters parameters, PlanMethod method) =>
        Begin(parameters, method == PlanMethod.Algorithm1 ? Job.Algorithm1 : Job.Joint);

    /// <summary>
    /// Begins a solve after a small change, by descending from the previous plan, which may be <see cref="Best"/>. It searches
    /// the whole field only when that finds no valid plan.
    /// </summary>
    public void StartFrom(PlanParameters parameters, HoverPlan previous) =>
        Begin(parameters, TakeStart(previous) ? Job.Warm : Job.Joint);

    /// <summary>Begins to judge one hover point, without moving it. It has no plan if it breaks the height limits.</summary>
    public void StartAt(PlanParameters parameters, HoverPlan point)
    {
        Begin(parameters, Job.Judge);
        Status = TakeStart(point) ? Status : PlanStatus.Idle;
    }

    /// <summary>Finishes the solve.</summary>
    public void Run()
    {
        while (Step())
        {
        }
    }

    /// <summary>
    /// One slice: a pass over the devices (several if they are few), or half a Newton step. True while work remains.
    /// </summary>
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
            case Stage.Searching when !_search.Step():
                _stage = Stage.Choosing;
                break;
            case Stage.Choosing:
                ChooseBeam();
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
            throw new InvalidOperationException("No hover point has been judged.");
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
            double ground = Math.Sqrt((east * east) + (north * north));
            powers.Demand[k] = powers.Weight(k) * _problem.Channel.PathLoss(ground, pose.HeightMeters);
            milliwatts[k] = powers.PowerMilliwatts(k, pose.Interference);
        }
    }

    private void Begin(PlanParameters parameters, Job job)
    {
        _parameters = parameters;
        _job = job;
        _judge.HasBest = false;
        _search.Descent.NewtonSteps = 0;
        _search.Algorithm1.Iterations = 0;
        _beamChoice = -1;
        _stage = Stage.Weighing;
        Status = _problem.Field.Count > 0 ? PlanStatus.Solving : PlanStatus.Idle;
    }

    /// <summary>
    /// Keeps a copy of a point. False when it is no point in the air: a product with zero is NaN for an infinity too.
    /// </summary>
    private bool TakeStart(HoverPlan point)
    {
        _start.EastMeters = point.EastMeters;
        _start.NorthMeters = point.NorthMeters;
        _start.HeightMeters = point.HeightMeters;
        _start.BeamDegrees = point.BeamDegrees;
        return !double.IsNaN((point.EastMeters + point.NorthMeters + point.HeightMeters) * 0) && point.HeightMeters > 0;
    }

    /// <summary>A switched antenna's beam is given back exactly, not through radians.</summary>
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

    /// <summary>Takes up the next range of beams: the whole range of a variable antenna, or one beam of a switched one.</summary>
    private void ChooseBeam()
    {
        PlanParameters limits = _parameters;
        bool isSwitched = limits.FixedBeamCount > 0;
        if (++_beamChoice >= (isSwitched ? limits.FixedBeamCount : 1) || _judge.IsOnFloor)
        {
            if (_job == Job.Warm && !HasPlan)
            {
                _job = Job.Joint;
                _beamChoice = -1;
            }
            else
            {
                Finish();
            }

            return;
        }

        double least = isSwitched ? limits.FixedBeamsDegrees[_beamChoice] : limits.BeamMinDegrees;
        double most = isSwitched ? least : limits.BeamMaxDegrees;
        _problem.SetBeamLimits(least, most);
        if (least < limits.BeamMinDegrees || most > limits.BeamMaxDegrees || !_problem.CanCover)
        {
            return;
        }

        if (_job == Job.Judge)
        {
            _stage = _judge.StartExactly(_start.EastMeters, _start.NorthMeters, _start.HeightMeters) ? Stage.Judging : _stage;
        }
        else if (_job != Job.Warm)
        {
            _search.Start(_job == Job.Joint ? PlanMethod.Joint : PlanMethod.Algorithm1);
            _stage = Stage.Searching;
        }
        else if (!isSwitched || least == _start.BeamDegrees)
        {
            _search.StartFrom(_start);
            _stage = Stage.Searching;
        }
    }

    private void Finish() =>
        Status = HasPlan ? PlanStatus.Solved : _judge.HasBest ? PlanStatus.TooLittlePower : PlanStatus.TooLittleCoverage;
}
