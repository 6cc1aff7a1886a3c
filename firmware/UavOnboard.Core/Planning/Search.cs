namespace UavOnboard.Planning;

/// <summary>
/// The search within one range of beams: Algorithm 1, joint GPs down to a local optimum, then a survey for other basins
/// and joint GPs from the points that it lists.
/// </summary>
internal sealed class Search
{
    public readonly Descent Descent;
    public readonly Algorithm1 Algorithm1;

    private readonly Problem _problem;
    private readonly PoseJudge _judge;
    private readonly Shortlist _shortlist;
    private readonly Survey _survey;
    private PlanMethod _method;
    private Stage _stage;
    private bool _wantsSurvey;
    private bool _isRestart;
    private int _gps;
    private int _effort;

    public Search(Problem problem, PoseJudge judge)
    {
        _problem = problem;
        _judge = judge;
        Descent = new Descent(problem, judge);
        Algorithm1 = new Algorithm1(problem, Descent);
        _shortlist = new Shortlist(problem);
        _survey = new Survey(problem, judge, _shortlist);
    }

    private enum Stage
    {
        Alternating,
        Joint,
        Surveying,
    }

    private int BudgetedDevices => _problem.Field.Count < Tuning.EffortDevices ? _problem.Field.Count : Tuning.EffortDevices;

    public void Start(PlanMethod method)
    {
        Reset(Stage.Alternating, wantsSurvey: true);
        _method = method;
        Algorithm1.Start(method == PlanMethod.Algorithm1 ? Tuning.FinalGain : Tuning.HandOverGain);
    }

    /// <summary>Begins one joint descent, with small steps, and nothing more.</summary>
    public void StartFrom(HoverPlan plan)
    {
        Reset(Stage.Joint, wantsSurvey: false);
        Descent.StartAt(plan.EastMeters, plan.NorthMeters, plan.HeightMeters, Tuning.WarmRadius, Tuning.WarmHeightRadius);
    }

    /// <summary>One slice. True while work remains.</summary>
    public bool Step()
    {
        switch (_stage)
        {
            case Stage.Alternating:
                if (Descent.Step() || Algorithm1.Advance())
                {
                    return true;
                }

                // Without a plan, even Algorithm 1 alone goes on: "infeasible" must not mean that it merely got stuck.
                _stage = Stage.Joint;
                return _method != PlanMethod.Algorithm1 || !_judge.HasValid;
            case Stage.Joint:
                return Descent.Step() || Descend() || BeginSurvey() || Restart();
            default:
                return SurveySome() || Restart();
        }
    }

    private void Reset(Stage stage, bool wantsSurvey)
    {
        _stage = stage;
        _wantsSurvey = wantsSurvey;
        _isRestart = false;
        _gps = 0;
        _effort = 0;
        _shortlist.Clear();
    }

    /// <summary>Begins the next joint GP, unless this descent is over.</summary>
    private bool Descend()
    {
        Pose current = Descent.Current;
        if (_isRestart && _gps > 0)
        {
            _shortlist.StrikeAround(current, Descent.Merit);
            if (IsHopeless(current))
            {
                return false;
            }
        }

        double leastPromise = Tuning.LeastPromise + (Tuning.StuckShare * (Descent.Merit - current.LogEnergy));
        if (_gps > 0 && (Descent.Promise < leastPromise || _gps >= Tuning.MostGpsPerDescent))
        {
            if (current.LogOverdraw <= 0 || Descent.Penalty == Tuning.HeavyPenalty
                || (_judge.HasValid && current.LogEnergy > _judge.Best.LogEnergy))
            {
                return false;
            }

            // It has settled where the energy saved outweighs the penalty.
            Descent.Penalty = Tuning.HeavyPenalty;
            _gps = 0;
        }

        _gps++;
        _effort += Tuning.GpEffort + (Tuning.GpEffortPerDevice * BudgetedDevices);
        Descent.StartGp(movesOverGround: true, movesInHeight: true);
        return true;
    }

    /// <summary>Whether a restart cannot catch up with the best pose in time, or is on its way to that very pose.</summary>
    private bool IsHopeless(Pose current)
    {
        Pose best = _judge.Best;
        double lag = Descent.Merit - best.Merit(Descent.Penalty);
        double apart = _problem.SeparationSquared(
            current.EastMeters - best.EastMeters, current.NorthMeters - best.NorthMeters,
            current.HeightMeters, best.HeightMeters);
        return lag > Tuning.LeastPromise
            && (lag > Tuning.HopelessPromises * Descent.Promise || apart < Tuning.MergedReach * Tuning.MergedReach
                || _effort > Tuning.MostEffort);
    }

    private bool BeginSurvey()
    {
        if (!_wantsSurvey || _judge.IsOnFloor)
        {
            return false;
        }

        _wantsSurvey = false;
        _survey.Start();
        _stage = Stage.Surveying;
        return true;
    }

    /// <summary>The loop gives the planner one slice in a pass, so a small field fills its slice with several points.</summary>
    private bool SurveySome()
    {
        int cost = _problem.Field.Count + Tuning.PointOverheadDevices;
        int room = Tuning.SliceDevices;
        do
        {
            if (!_survey.Step())
            {
                _effort += _survey.ScatteredCount * (Tuning.PointEffort + (Tuning.PointEffortPerDevice * BudgetedDevices));
                return false;
            }

            room -= cost;
        }
        while (room >= cost);
        return true;
    }

    private bool Restart()
    {
        Pose current = Descent.Current;
        if (!_isRestart)
        {
            _shortlist.StrikeAround(current, current.Merit(Tuning.Penalty));
        }

        double cutoff = _judge.Best.Merit(Tuning.Penalty) + Tuning.ScatteredLag;
        if (_judge.IsOnFloor || _effort > Tuning.RestartEffort || !_shortlist.Take(cutoff, current))
        {
            return false;
        }

        Descent.StartAt(
            current.EastMeters, current.NorthMeters, current.HeightMeters, Tuning.RestartRadius, Tuning.FirstHeightRadius);
        _stage = Stage.Joint;
        _isRestart = true;
        _gps = 0;
        return true;
    }
}
