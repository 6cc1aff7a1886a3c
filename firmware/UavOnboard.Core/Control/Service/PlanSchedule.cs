using UavOnboard.NodeLink;

namespace UavOnboard.Control.Service;

/// <summary>Decides when to plan, and whether a warm plan will do.</summary>
internal sealed class PlanSchedule
{
    /// <summary>A warm plan is local. It is not trusted this many times above or below the last cold plan's energy.</summary>
    private const double WarmTrust = 1.15;

    /// <summary>Changes are many once they reach <see cref="FewChanges"/>, plus one for so many nodes.</summary>
    private const int NodesPerChange = 4;

    private const int FewChanges = 2;
    private const int RestMilliseconds = 2000;

    /// <summary>Nodes that keep changing get a cold plan this often, and quick warm ones between.</summary>
    private const int ColdRestMilliseconds = 30000;

    private readonly NodeTable _table;
    private bool _isAsked;
    private bool _owesCold;
    private int _changes;
    private int _coldChanges;
    private int _coldCount;
    private int _coldMilliseconds;
    private int _finishedMilliseconds;
    private double _leanDegrees;
    private double _coldEnergyMilliwatts;

    public PlanSchedule(NodeTable table)
    {
        _table = table;
    }

    /// <summary>The steady lean of the plan that was last begun.</summary>
    public double LeanDegrees => _leanDegrees;

    /// <summary>Whether the plan that was last begun may start from the one before.</summary>
    public bool IsWarm { get; private set; }

    /// <summary>Asks for a cold plan, without the usual rest.</summary>
    public void Ask() => _isAsked = true;

    /// <summary>True when a plan is due, which then counts as begun.</summary>
    public bool TryBegin(int now, double leanDegrees)
    {
        bool isChanged = _changes != _table.Changes || leanDegrees != _leanDegrees;
        if (!_isAsked && !isChanged && !_owesCold)
        {
            return false;
        }

        bool mayCool = Period.HasPassed(now - _coldMilliseconds, ColdRestMilliseconds);
        if (!_isAsked && !((isChanged || mayCool) && Period.HasPassed(now - _finishedMilliseconds, RestMilliseconds)))
        {
            return false;
        }

        int many = FewChanges + (_table.Count / NodesPerChange);
        int growth = _table.Count - _coldCount;
        _owesCold = _table.Changes - _coldChanges >= many;
        IsWarm = !_isAsked && _coldEnergyMilliwatts > 0 && _table.Count > 0 && leanDegrees == _leanDegrees
            && growth < many && -growth < many && !(_owesCold && mayCool);
        _isAsked = false;
        _changes = _table.Changes;
        _leanDegrees = leanDegrees;
        if (!IsWarm)
        {
            TurnCold();
        }

        return true;
    }

    public bool TrustsWarm(double energyMilliwatts) =>
        energyMilliwatts <= WarmTrust * _coldEnergyMilliwatts && WarmTrust * energyMilliwatts >= _coldEnergyMilliwatts;

    /// <summary>Notes that the plan in hand is a cold one. Until it succeeds, there is none to start a warm one from.</summary>
    public void TurnCold()
    {
        _owesCold = false;
        _coldEnergyMilliwatts = 0;
        _coldChanges = _changes;
        _coldCount = _table.Count;
    }

    public void NoteColdPlan(int now, double energyMilliwatts)
    {
        _coldMilliseconds = now;
        _coldEnergyMilliwatts = energyMilliwatts;
    }

    public void NoteFinish(int now) => _finishedMilliseconds = now;
}
