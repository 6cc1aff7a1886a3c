using System;
using UavOnboard.NodeLink;
using UavOnboard.Planning;

namespace UavOnboard.Control.Service;

/// <summary>
/// Plans on a copy of the table, so that a plan is always finished however fast the nodes change, and decides whether the new
/// plan is worth flying to. It plans with a guard band; failing that without; and failing that for as many nodes as it can.
/// </summary>
internal sealed class TargetChooser
{
    /// <summary>Where the field is best served from.</summary>
    public readonly HoverTarget Choice = new();

    /// <summary>A new plan must take at most this share of the target's energy.</summary>
    private const double WorthMoving = 0.97;

    /// <summary>Leaves room for a seven-digit square root.</summary>
    private const double InsideRadius = 0.99999;

    private const int SearchInstructions = 7000;

    private readonly NodeTable _table;
    private readonly ServiceModel _model;
    private readonly PlanSchedule _schedule;
    private readonly Field _field;
    private readonly Planner _planner;
    private readonly OverloadSearch _overload;
    private readonly PlanParameters _parameters = new();
    private readonly HoverPlan _proposal = new();
    private readonly HoverPlan _present = new();
    private Stage _stage;
    private bool _isFlown;

    public TargetChooser(NodeTable table, ServiceModel model, Sightlines view)
    {
        _table = table;
        _model = model;
        _schedule = new PlanSchedule(table);
        _field = new Field(table.Ids.Length);
        _planner = new Planner(_field);
        _overload = new OverloadSearch(table, model, view);
    }

    private enum Stage
    {
        Idle,
        Warm,
        Cold,
        Unguarded,
        Overload,
        Subset,
        UnguardedSubset,
        Compare,
    }

    /// <summary>Counts the changes of <see cref="Choice"/>.</summary>
    public int Revision { get; private set; }

    /// <summary>How many nodes the latest plan leaves out.</summary>
    public int LeftOut { get; private set; }

    /// <summary>Why the latest plan leaves nodes out.</summary>
    public Shortfall Shortfall { get; private set; }

    /// <summary>
    /// Asks for a cold plan once any in hand is finished, so that a run of new settings cannot starve planning.
    /// </summary>
    public void Replan() => _schedule.Ask();

    /// <summary>Drops any work in hand and asks for a cold plan.</summary>
    public void Restart()
    {
        _overload.Close();
        _stage = Stage.Idle;
        _schedule.Ask();
    }

    /// <summary>
    /// Does one slice, or starts a plan if anything has changed. False when there was nothing to do.
    /// A target that the aircraft is not being steered to is replaced by any new plan.
    /// </summary>
    public bool Work(int now, double leanDegrees, bool isSteered)
    {
        if (_stage == Stage.Idle)
        {
            return TryStart(now, leanDegrees);
        }

        _isFlown = isSteered;
        Continue(now);
        return true;
    }

    private bool TryStart(int now, double leanDegrees)
    {
        if (!_schedule.TryBegin(now, leanDegrees))
        {
            return false;
        }

        CopyField(false);
        _model.Describe(_parameters, leanDegrees, true);
        if (_field.Count == 0)
        {
            LeftOut = 0;
            Finish(now, false);
        }
        else if (_schedule.IsWarm)
        {
            _planner.StartFrom(_parameters, _proposal);
            _stage = Stage.Warm;
        }
        else
        {
            StartCold(Stage.Cold);
        }

        return true;
    }

    private void Continue(int now)
    {
        if (_stage == Stage.Overload)
        {
            Search(now);
        }
        else if (_planner.Status == PlanStatus.Solving)
        {
            _planner.Step();
        }
        else if (_stage == Stage.Compare)
        {
            bool isKept = _planner.HasPlan && _proposal.WorstEnergyMilliwatts > WorthMoving * _planner.Best.WorstEnergyMilliwatts;
            Finish(now, !isKept);
        }
        else
        {
            TakePlan(now);
        }
    }

    private void TakePlan(int now)
    {
        double energy = _planner.Best.WorstEnergyMilliwatts;
        if (_stage == Stage.Warm && !(_planner.HasPlan && _schedule.TrustsWarm(energy)))
        {
            _schedule.TurnCold();
            StartCold(Stage.Cold);
        }
        else if (_planner.HasPlan || _stage == Stage.UnguardedSubset)
        {
            if (_stage == Stage.Cold)
            {
                _schedule.NoteColdPlan(now, energy);
            }

            if (_stage < Stage.Overload)
            {
                LeftOut = 0;
                Shortfall = Shortfall.None;
            }

            Propose(_planner.HasPlan ? _planner.Best : _overload.Best, now);
        }
        else if (_stage == Stage.Cold)
        {
            _model.Describe(_parameters, _schedule.LeanDegrees, false);
            StartCold(Stage.Unguarded);
        }
        else if (_stage == Stage.Subset)
        {
            StartSubset(Stage.UnguardedSubset);
        }
        else
        {
            _overload.Start(_schedule.LeanDegrees, Choice);
            _stage = Stage.Overload;
        }
    }

    private void StartCold(Stage stage)
    {
        _planner.Start(_parameters, PlanMethod.Joint);
        _stage = stage;
    }

    private void Search(int now)
    {
        if (_overload.IsRunning)
        {
            for (int left = SearchInstructions; left > 0 && _overload.IsRunning;)
            {
                left -= _overload.Step();
            }

            return;
        }

        Shortfall = _planner.Status == PlanStatus.TooMuchInterference ? Shortfall.Interference
            : _planner.Status == PlanStatus.TooLittleCoverage ? Shortfall.Coverage : Shortfall.Power;
        LeftOut = _overload.LeftOut;
        CopyField(true);
        _overload.Close();
        if (_field.Count == 0)
        {
            Finish(now, false);
            return;
        }

        if (!Choice.IsSet)
        {
            // The aircraft may as well set off while the point is polished.
            Choose(_overload.Best);
        }

        StartSubset(Stage.Subset);
    }

    private void StartSubset(Stage stage)
    {
        _model.Describe(_parameters, _schedule.LeanDegrees, stage == Stage.Subset);
        _planner.StartFrom(_parameters, _overload.Best);
        _stage = stage;
    }

    private void Propose(HoverPlan plan, int now)
    {
        _proposal.EastMeters = plan.EastMeters;
        _proposal.NorthMeters = plan.NorthMeters;
        _proposal.HeightMeters = plan.HeightMeters;
        _proposal.BeamDegrees = plan.BeamDegrees;
        _proposal.WorstEnergyMilliwatts = _planner.HasPlan ? plan.WorstEnergyMilliwatts : _model.Problem.PowerMaxMilliwatts;
        if (!_isFlown || !KeepsLimits())
        {
            Finish(now, true);
            return;
        }

        _present.EastMeters = Choice.EastMeters;
        _present.NorthMeters = Choice.NorthMeters;
        _present.HeightMeters = Choice.HeightMeters;
        _planner.StartAt(_parameters, _present);
        _stage = Stage.Compare;
    }

    private void Finish(int now, bool takesProposal)
    {
        _stage = Stage.Idle;
        _schedule.NoteFinish(now);
        if (takesProposal)
        {
            Choose(_proposal);
        }
        else if (Choice.IsSet && (_table.Count == 0 || !KeepsLimits()))
        {
            Choice.IsSet = false;
            Revision++;
        }
    }

    private void Choose(HoverPlan plan)
    {
        // The nodes are within the radius, but a corner of their bounding box need not be.
        double distance = Math.Sqrt((plan.EastMeters * plan.EastMeters) + (plan.NorthMeters * plan.NorthMeters));
        double limit = InsideRadius * _model.RadiusMeters;
        double scale = distance > limit ? limit / distance : 1;
        Choice.EastMeters = scale * plan.EastMeters;
        Choice.NorthMeters = scale * plan.NorthMeters;
        Choice.HeightMeters = _model.WithinHeightLimits(plan.HeightMeters);
        Choice.IsSet = true;
        Revision++;
    }

    private bool KeepsLimits() =>
        Choice.IsSet && Choice.HeightMeters == _model.WithinHeightLimits(Choice.HeightMeters)
        && (Choice.EastMeters * Choice.EastMeters) + (Choice.NorthMeters * Choice.NorthMeters)
        <= _model.RadiusMeters * _model.RadiusMeters;

    private void CopyField(bool onlyKept)
    {
        NodeTable table = _table;
        _field.Count = 0;
        for (int k = 0; k < table.Count; k++)
        {
            if (!onlyKept || _overload.IsKept(k))
            {
                _field.Add(table.EastMeters[k], table.NorthMeters[k], table.Activity[k]);
            }
        }
    }
}
