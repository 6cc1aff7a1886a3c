using System;
using UavOnboard.NodeLink;
using UavOnboard.Planning;

namespace UavOnboard.Control.Service;

/// <summary>
/// Where no plan serves every node, looks for the hover point that serves the most. A <see cref="Shedder"/> judges each point.
/// It tries the present target, the centroid at several heights, the disc that covers the most nodes, and points over single
/// nodes; then it climbs from the best of them, and from the nodes again, by pattern search on the strain of one more node.
/// </summary>
public sealed class OverloadSearch
{
    /// <summary>The best point so far. Its beam and energy are not filled in.</summary>
    public readonly HoverPlan Best = new();

    /// <summary>Instructions, as the steps estimate them, after which the search ends with what it has.</summary>
    private const int Effort = 4_000_000;

    private const int DiscEffort = Effort * 3 / 4;
    private const int Heights = 4;
    private const int NodeSeeds = 10;
    private const int DiscSeed = Heights;
    private const int FirstNodeSeed = DiscSeed + 1;
    private const int BestSeed = FirstNodeSeed + NodeSeeds;
    private const int LastSeed = BestSeed + NodeSeeds;
    private const int TargetSeed = -1;
    private const int CostPerPoint = 400;
    private const int CostPerNode = 20;

    private readonly NodeTable _table;
    private readonly ServiceModel _model;
    private readonly Sightlines _view;
    private readonly Shedder _shedder;
    private readonly DiscSearch _disc;
    private readonly PatternSearch _pattern = new();
    private Stage _stage;
    private int _seed;
    private int _spent;
    private double _bestScore;
    private double _leanDegrees;
    private double _reachSlope;
    private double _eastMeters;
    private double _northMeters;
    private double _heightMeters;
    private bool _isLastLook;

    public OverloadSearch(NodeTable table, ServiceModel model, Sightlines view)
    {
        _table = table;
        _model = model;
        _view = view;
        _shedder = view.Shedder;
        _disc = new DiscSearch(table);
    }

    private enum Stage
    {
        Finished,
        Disc,
        Queue,
        Measure,
        Shed,
    }

    /// <summary>A finished search runs again for a moment if a node leaves before its result is read.</summary>
    public bool IsRunning => _stage != Stage.Finished || _view.IsVoid;

    /// <summary>Once it has stopped: how many nodes cannot be served from <see cref="Best"/>.</summary>
    public int LeftOut => _view.Count - _view.KeptCount;

    /// <summary>Once it has stopped: whether the node at an index is served.</summary>
    public bool IsKept(int index) => index < _view.Count && _view.IsKept[index];

    /// <summary>Starts a search. The present target is kept unless another point serves more nodes.</summary>
    public void Start(double leanDegrees, HoverTarget target)
    {
        PlanParameters problem = _model.Problem;
        double halfBeam = (problem.BeamMaxDegrees / 2) - problem.PointingMarginDegrees - leanDegrees;
        _reachSlope = halfBeam > 0 ? Math.Tan((halfBeam < 89.9 ? halfBeam : 89.9) * Units.RadiansPerDegree) : 0;
        _leanDegrees = leanDegrees;
        _spent = 0;
        _bestScore = -1;
        _isLastLook = false;
        _seed = TargetSeed;
        if (target.IsSet)
        {
            Look(target.EastMeters, target.NorthMeters, target.HeightMeters);
        }
        else
        {
            NextSeed();
        }
    }

    /// <summary>Lets go of the view, once the result has been read or is no longer wanted.</summary>
    public void Close() => _view.Release(this);

    /// <summary>Does one piece, and returns about how many instructions it took: any budget's worth if it must wait.</summary>
    public int Step()
    {
        int cost = CostPerPoint;
        if (_stage == Stage.Disc)
        {
            if (_disc.IsRunning && _spent < DiscEffort)
            {
                cost = _disc.Step();
            }
            else
            {
                Look(_disc.EastMeters, _disc.NorthMeters, _model.Problem.HeightMaxMeters);
            }
        }
        else if (_stage == Stage.Queue || _view.IsVoid)
        {
            if (!_view.TryTake(this))
            {
                return int.MaxValue;
            }

            StartMeasuring();
        }
        else if (!_view.IsMeasured)
        {
            cost = _view.Step();
        }
        else if (_stage == Stage.Measure)
        {
            _shedder.Start();
            _stage = Stage.Shed;
            cost += _view.Count * CostPerNode;
        }
        else if (_shedder.IsRunning)
        {
            cost = _shedder.Step();
        }
        else
        {
            Judge();
            cost += _view.Count * CostPerNode;
        }

        _spent += _spent < Effort ? cost : 0;
        return cost;
    }

    private void Judge()
    {
        if (_isLastLook)
        {
            _stage = Stage.Finished;
            return;
        }

        _view.Release(this);

        // More nodes first, then less strain. The present target wins every tie in the count.
        double score = _view.KeptCount + (_seed == TargetSeed ? 0.99 : 0.9 / (1 + _shedder.Strain));
        if (score > _bestScore)
        {
            _bestScore = score;
            Best.EastMeters = _view.EastMeters;
            Best.NorthMeters = _view.NorthMeters;
            Best.HeightMeters = _view.HeightMeters;
        }

        bool isUnbeatable = _view.KeptCount == _view.Count || (_shedder.IsInterferenceBound && _shedder.WeighedAll);
        if (isUnbeatable || (_spent >= Effort && _seed >= DiscSeed))
        {
            Finish();
        }
        else if (_seed >= BestSeed && _pattern.Advance(_view, score))
        {
            Look(_pattern.EastMeters, _pattern.NorthMeters, _pattern.HeightMeters);
        }
        else
        {
            NextSeed();
        }
    }

    private void NextSeed()
    {
        PlanParameters problem = _model.Problem;
        int count = _table.Count;
        _seed++;
        _pattern.Reset();
        if (_seed == FirstNodeSeed + count || _seed == BestSeed + 1 + count)
        {
            // A small field has run out of nodes to start from.
            _seed = _seed <= BestSeed ? BestSeed : LastSeed + 1;
        }

        if (_seed < Heights)
        {
            double east = 0;
            double north = 0;
            for (int k = 0; k < count; k++)
            {
                east += _table.EastMeters[k];
                north += _table.NorthMeters[k];
            }

            double fall = Math.Pow(problem.HeightMinMeters / problem.HeightMaxMeters, (double)_seed / (Heights - 1));
            Look(east / (count > 0 ? count : 1), north / (count > 0 ? count : 1), problem.HeightMaxMeters * fall);
        }
        else if (_seed == DiscSeed)
        {
            double reach = Reach(problem.HeightMaxMeters);
            _disc.Start(reach, Best.EastMeters, Best.NorthMeters, reach > 0 ? count - (int)_bestScore : 0);
            _stage = Stage.Disc;
        }
        else if (_seed == BestSeed)
        {
            Look(Best.EastMeters, Best.NorthMeters, Best.HeightMeters);
        }
        else if (_seed <= LastSeed)
        {
            int turn = _seed - (_seed < BestSeed ? FirstNodeSeed : BestSeed + 1);
            int k = count > NodeSeeds ? turn * count / NodeSeeds : turn;
            Look(_table.EastMeters[k], _table.NorthMeters[k], Best.HeightMeters);
        }
        else
        {
            Finish();
        }
    }

    /// <summary>The view is left on the best point, so that its choice of nodes can be read.</summary>
    private void Finish()
    {
        _isLastLook = true;
        Look(Best.EastMeters, Best.NorthMeters, Best.HeightMeters);
    }

    private void Look(double eastMeters, double northMeters, double heightMeters)
    {
        _eastMeters = eastMeters;
        _northMeters = northMeters;
        _heightMeters = _model.WithinHeightLimits(heightMeters);
        _stage = Stage.Queue;
    }

    private void StartMeasuring()
    {
        _view.EastMeters = _eastMeters;
        _view.NorthMeters = _northMeters;
        _view.HeightMeters = _heightMeters;
        _view.ReachMeters = Reach(_heightMeters);
        _view.Sinr = _model.SinrTarget;
        _view.LeanDegrees = _leanDegrees;
        _view.DriftMeters = 0;
        _view.Aim(0, 0, 1, 180);
        _view.Start();
        _stage = Stage.Measure;
    }

    private double Reach(double heightMeters) => (heightMeters * _reachSlope) - _model.Problem.EdgeMarginMeters;
}
