using UavOnboard.NodeLink;

namespace UavOnboard.Control.Service;

/// <summary>Tells the pilot how the field is served, and who was refused, without flooding the ground station.</summary>
internal sealed class ServiceReporter
{
    /// <summary>A new cause is told once it has been seen at two looks in a row. Mere counts wait for this many.</summary>
    private const int PatientLooks = 5;

    /// <summary>A state is packed as the two counts above a <see cref="Shortfall"/> of this many bits.</summary>
    private const int CauseBits = 3;

    /// <summary>Refusals are told at most once in this many looks.</summary>
    private const int LooksPerRefusal = 15;

    /// <summary>Collisions damage a few reports. This many, with no good one, suggest another key.</summary>
    private const int SuspectTags = 20;

    private readonly StatusReporter _status;
    private readonly NodeTable _table;
    private int _seenState;
    private int _toldState;
    private int _untoldLooks;
    private int _toldPlan;
    private int _toldFull;
    private int _toldTooFar;
    private int _looksToRefusal;
    private int _innocentTags;

    public ServiceReporter(StatusReporter status, NodeTable table)
    {
        _status = status;
        _table = table;
    }

    /// <summary>Call every two seconds or so.</summary>
    public void Look(BeamKeeper keeper, TargetChooser chooser, int badTags)
    {
        TellService(keeper.ServedCount, keeper.JudgedCount, keeper.Shortfall);
        int plan = chooser.LeftOut > 0 ? (chooser.LeftOut << CauseBits) | (int)chooser.Shortfall : 0;
        if (plan != _toldPlan && plan != 0)
        {
            _status.Begin(Severity.Warning).Add("Plan drops ").Add(chooser.LeftOut)
                .Add(": ").Add(Reason(chooser.Shortfall)).Send();
        }

        _toldPlan = plan;
        if (_table.Count > 0)
        {
            _innocentTags = badTags;
        }

        if (_looksToRefusal > 0)
        {
            _looksToRefusal--;
        }
        else
        {
            TellRefusals(badTags);
        }
    }

    private static string Reason(Shortfall shortfall) => shortfall switch
    {
        Shortfall.Coverage => "beyond beam coverage",
        Shortfall.Interference => "too much interference",
        _ => "too little power",
    };

    private void TellService(int served, int known, Shortfall shortfall)
    {
        int state = known == 0 ? 0 : (((known << 14) | served) << CauseBits) | (int)shortfall;
        bool isNewCause = state == _seenState && (_toldState == 0 || ((state ^ _toldState) & ((1 << CauseBits) - 1)) != 0);
        _seenState = state;
        if (state == _toldState || (!isNewCause && ++_untoldLooks < PatientLooks))
        {
            return;
        }

        _toldState = state;
        _untoldLooks = 0;
        if (known == 0)
        {
            _status.Say(Severity.Warning, "No nodes: all have fallen silent or left");
        }
        else if (shortfall == Shortfall.NotAloft)
        {
            _status.Begin(Severity.Info).Add("Nodes waiting for take-off: ").Add(known).Send();
        }
        else if (served == known)
        {
            _status.Begin(Severity.Info).Add("Serving all nodes: ").Add(known).Send();
        }
        else
        {
            _status.Begin(Severity.Warning).Add("Serving ").Add(served).Add(" of ").Add(known)
                .Add(": ").Add(Reason(shortfall)).Send();
        }
    }

    private void TellRefusals(int badTags)
    {
        if (_table.RefusedAsFull != _toldFull)
        {
            _toldFull = _table.RefusedAsFull;
            _status.Begin(Severity.Warning).Add("Node ").Add(_table.LastFullId).Add(" refused: table full (")
                .Add(_toldFull).Add(" so far)").Send();
            _looksToRefusal = LooksPerRefusal;
        }

        if (_table.RefusedAsTooFar != _toldTooFar)
        {
            _toldTooFar = _table.RefusedAsTooFar;
            _status.Begin(Severity.Warning).Add("Node ").Add(_table.LastTooFarId).Add(" refused: too far (")
                .Add(_toldTooFar).Add(" so far)").Send();
            _looksToRefusal = LooksPerRefusal;
        }

        if (badTags - _innocentTags >= SuspectTags)
        {
            _innocentTags = badTags;
            _status.Say(Severity.Warning, "Reports fail authentication: check the key");
            _looksToRefusal = LooksPerRefusal;
        }
    }
}
