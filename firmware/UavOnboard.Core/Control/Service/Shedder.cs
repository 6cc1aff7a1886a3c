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

    private const int ShedPerStride = 8;
    private const int CostToSkip = 160;
    private const int CostPerCut = 450;
    private const int CostToWeigh = 45;
    private const int CostToCount = 55;
    private const int CostToScan = 35;

    private readonly float[] _activity;
    private readonly Sightlines _view;
    private readonly PowerLadder _ladder;
    private readonly float[] _shares;
    private readonly Ranking _byDistance;
    private readonly Ranking _byShare;
    private Stage _stage;
    private int _nearest;

    /// <summary>How far the cut last moved, or 0 once it has stopped striding.</summary>
    private int _stride;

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
    public bool WeighedAll => _nearest == _view.Count;

    /// <summary>Starts on a measured view. The choice is left in the view.</summary>
    public void Start()
    {
        Array.Clear(_view.IsKept, 0, _view.Count);
        _view.KeptCount = 0;
        _view.FarthestMeters = 0;
        _byDistance.Start(_view.Count);
        _nearest = _view.Count;
        _stride = 1;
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

    /// <summary>
    /// Finds the noise and the largest J for the nearest m nodes, unless their farthest is hopeless even alone.
    /// </summary>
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
        if (_nearest < _view.Count && _view.GroundMeters[order[_nearest]] == ground)
        {
            // A cut cannot part two nodes at one distance, so it moves past them all.
            Skip(_strainOfOneMore);
            return CostToSkip;
        }

        if (ground > _view.ReachMeters)
        {
            Skip(OutOfReachStrain + ground - _view.ReachMeters);
            return CostToSkip;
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

    /// <summary>
    /// Node k's share of J is cₖ max(aₖ, p_min / (J Lₖ)). Nodes beyond the cut are weighed too, so that the order hardly changes.
    /// </summary>
    private int Weigh()
    {
        float[] losses = _view.Loss;
        float[] activities = _activity;
        double sinr = _view.Sinr;
        double floor = _ladder.LowestMilliwatts / _largestTotal;
        _isAnyOnFloor = false;
        for (int k = _view.Count - 1; k >= 0; k--)
        {
            double share = sinr / (1 + (sinr * activities[k]));
            if (share * losses[k] < floor)
            {
                share = floor / losses[k];
                _isAnyOnFloor = true;
            }

            _shares[k] = (float)(share * activities[k]);
        }

        _byShare.Start(_view.Count);
        _stage = Stage.Count;
        return _view.Count * CostToWeigh;
    }

    private int CountKept()
    {
        short[] order = _byShare.Order;
        float[] grounds = _view.GroundMeters;
        float cut = grounds[_byDistance.Order[_nearest - 1]];
        double noiseShare = _noise / _largestTotal;
        double load = noiseShare;
        double strain = 0;
        int kept = 0;
        for (int i = 0, count = _view.Count; i < count; i++)
        {
            if (grounds[order[i]] <= cut)
            {
                load += _shares[order[i]];
                if (load <= 1)
                {
                    kept++;
                }
                else if (strain == 0)
                {
                    strain = load;
                }
            }
        }

        // Leaving out far nodes only lowers the noise and the floor, which cannot help when ρ alone is too large.
        IsInterferenceBound = !_isAnyOnFloor && strain - noiseShare >= 1;
        strain = strain == 0 ? _strainOfOneMore : strain;
        if (kept > _view.KeptCount || (kept == _view.KeptCount && (Strain == 0 || strain < Strain)))
        {
            Strain = strain;
        }

        if (kept > _view.KeptCount)
        {
            Keep(kept, cut);
        }

        _strainOfOneMore = load;
        _stage = IsInterferenceBound ? Stage.Finished : Stage.Cut;
        if (!IsInterferenceBound)
        {
            MoveCut(kept);
        }

        return _view.Count * CostToCount;
    }

    /// <summary>
    /// Strides while many within the cut are shed. Once few are, it goes back over the last stride one node at a time.
    /// </summary>
    private void MoveCut(int kept)
    {
        if (_stride > 1 && _nearest - kept < ShedPerStride)
        {
            _nearest += _stride;
            _stride = 0;
        }
        else if (_stride > 0)
        {
            _stride = 1 + ((_nearest - _view.KeptCount - 1) / ShedPerStride);
        }

        _nearest -= _stride > 1 ? _stride : 1;
    }

    private void Keep(int count, float cutMeters)
    {
        short[] order = _byShare.Order;
        bool[] isKept = _view.IsKept;
        float[] grounds = _view.GroundMeters;
        Array.Clear(isKept, 0, _view.Count);
        float farthest = 0;
        for (int i = 0, left = count; left > 0; i++)
        {
            int k = order[i];
            if (grounds[k] <= cutMeters)
            {
                isKept[k] = true;
                farthest = grounds[k] > farthest ? grounds[k] : farthest;
                left--;
            }
        }

        _view.KeptCount = count;
        _view.FarthestMeters = farthest;
    }
}
