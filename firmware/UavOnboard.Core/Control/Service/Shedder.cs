using System;
using UavOnboard.NodeLink;

namespace UavOnboard.Control.Service;

/// <summary>
/// Keeps as many nodes as can be served from one point. The farthest kept node sets the beam, and so the noise; the weakest sets
/// the largest J that full power can beat. Given those, each node takes a fixed share of J, so the lightest are kept until the
/// shares add up to 1. That is tried for the nearest m nodes, with m falling while it could still keep more.
/// </summary>
internal sealed class Shedder
{
    /// <summary>Strain starts from here when the next node is out of reach, and grows with its distance.</summary>
    private const double OutOfReachStrain = 1e6;

    private const float Excluded = 1e30f;
    private const int CostPerCut = 450;
    private const int CostToWeigh = 65;
    private const int CostToCount = 50;
    private const int CostToScan = 35;

    private readonly float[] _activity;
    private readonly Sightlines _view;
    private readonly PowerLadder _ladder;
    private readonly float[] _shares;
    private readonly Ranking _byDistance;
    private readonly Ranking _byShare;
    private Stage _stage;
    private int _nearest;
    private double _noise;
    private double _largestTotal;
    private double _strainOfOneMore;
    private bool _isAnyOnFloor;

    public Shedder(NodeTable table, Sightlines view, PowerLadder ladder)
    {
        _activity = table.Activity;
        _view = view;
        _ladder = ladder;
        _shares = new float[_activity.Length];
        _byDistance = new Ranking(view.GroundMeters);
        _byShare = new Ranking(_shares);
    }

    private enum Stage
    {
        Finished,
        Cut,
        Weigh,
        Count,
    }

    public bool IsRunning => _stage != Stage.Finished;

    /// <summary>How far from possible one more node is: above 1, and the less the nearer.</summary>
    public double Strain { get; private set; }

    /// <summary>Whether one more of the nodes in reach would make ρ ≥ 1, so that no power or beam would help.</summary>
    public bool IsInterferenceBound { get; private set; }

    /// <summary>Whether the search ended with the farthest node still in the running.</summary>
    public bool WeighedAll => _nearest == _view.Count - 1;

    /// <summary>Starts on a measured view. The choice is left in the view.</summary>
    public void Start()
    {
        Array.Clear(_view.IsKept, 0, _view.Count);
        _view.KeptCount = 0;
        _view.FarthestMeters = 0;
        _byDistance.Start(_view.Count);
        _nearest = _view.Count;
        _strainOfOneMore = 0;
        Strain = 0;
        IsInterferenceBound = false;
        _stage = Stage.Cut;
    }

    /// <summary>Does one piece, and returns about how many instructions it took.</summary>
    public int Step()
    {
        if (_stage == Stage.Cut)
        {
            return _byDistance.IsSorted ? Cut() : _byDistance.Step();
        }

        if (_stage == Stage.Weigh)
        {
            return Weigh();
        }

        return _byShare.IsSorted ? CountKept() : _byShare.Step();
    }

    /// <summary>Finds the noise and the largest J for the nearest m nodes, unless their farthest is hopeless even alone.</summary>
    private int Cut()
    {
        if (_nearest <= _view.KeptCount)
        {
            _stage = Stage.Finished;
            return CostToScan;
        }

        short[] order = _byDistance.Order;
        int farthest = order[_nearest - 1];
        double ground = _view.GroundMeters[farthest];
        if (ground > _view.ReachMeters)
        {
            Skip(OutOfReachStrain + ground - _view.ReachMeters);
            return 2 * CostToScan;
        }

        double sinr = _view.Sinr;
        float[] losses = _view.Loss;
        _noise = _view.Noise(_view.BeamPosition(ground));
        double noiseShare = _noise * sinr * losses[farthest] / ((1 + (sinr * _activity[farthest])) * _ladder.HighestMilliwatts);
        if (noiseShare > 1)
        {
            Skip(1 + noiseShare);
            return CostPerCut;
        }

        double weakest = 0;
        for (int i = 0; i < _nearest; i++)
        {
            double weakness = losses[order[i]] / (1 + (sinr * _activity[order[i]]));
            weakest = weakness > weakest ? weakness : weakest;
        }

        _largestTotal = _ladder.HighestMilliwatts / (sinr * weakest);
        _stage = Stage.Weigh;
        return CostPerCut + (_nearest * CostToScan);
    }

    private void Skip(double strain)
    {
        _strainOfOneMore = strain;
        if (--_nearest == 0)
        {
            Strain = strain;
        }
    }

    /// <summary>Node k's share of J is cₖ max(aₖ, p_min / (J Lₖ)).</summary>
    private int Weigh()
    {
        short[] order = _byDistance.Order;
        float[] losses = _view.Loss;
        double sinr = _view.Sinr;
        double floor = _ladder.LowestMilliwatts / _largestTotal;
        _isAnyOnFloor = false;
        for (int i = 0; i < _nearest; i++)
        {
            int k = order[i];
            double share = sinr / (1 + (sinr * _activity[k]));
            if (share * losses[k] < floor)
            {
                share = floor / losses[k];
                _isAnyOnFloor = true;
            }

            _shares[k] = (float)(share * _activity[k]);
        }

        for (int i = _nearest; i < _view.Count; i++)
        {
            _shares[order[i]] = Excluded;
        }

        _byShare.Start(_view.Count);
        _stage = Stage.Count;
        return _view.Count * CostToWeigh;
    }

    private int CountKept()
    {
        short[] order = _byShare.Order;
        double noiseShare = _noise / _largestTotal;
        double load = noiseShare;
        int kept = 0;
        while (kept < _nearest && (load += _shares[order[kept]]) <= 1)
        {
            kept++;
        }

        // Unless all were kept, the load now includes the first node that did not fit.
        double strain = kept < _nearest ? load : _strainOfOneMore;
        if (kept > _view.KeptCount || (kept == _view.KeptCount && (Strain == 0 || strain < Strain)))
        {
            Strain = strain;
        }

        if (kept > _view.KeptCount)
        {
            Keep(kept);
        }

        // Leaving out far nodes only lowers the noise and the floor, which cannot help when ρ alone is too large.
        IsInterferenceBound = kept < _nearest && !_isAnyOnFloor && load - noiseShare >= 1;
        for (int i = kept + 1; i < _nearest; i++)
        {
            load += _shares[order[i]];
        }

        _strainOfOneMore = load;
        _nearest--;
        _stage = IsInterferenceBound ? Stage.Finished : Stage.Cut;
        return _view.Count * CostToCount;
    }

    private void Keep(int count)
    {
        short[] order = _byShare.Order;
        bool[] isKept = _view.IsKept;
        float[] grounds = _view.GroundMeters;
        Array.Clear(isKept, 0, _view.Count);
        float farthest = 0;
        for (int i = 0; i < count; i++)
        {
            int k = order[i];
            isKept[k] = true;
            farthest = grounds[k] > farthest ? grounds[k] : farthest;
        }

        _view.KeptCount = count;
        _view.FarthestMeters = farthest;
    }
}
