using System;
using UavOnboard.NodeLink;
using UavOnboard.Planning;

namespace UavOnboard.Control.Service;

/// <summary>
/// P1-3 on the ladder of real powers. With J the noise plus all received traffic, node k is served when pₖ ≥ aₖJLₖ. Each sweep
/// rounds every power up for a trial J and adds up the J that results. When that is no more than the trial, the exact model holds
/// for every node. Trials rise from below, so the first that holds gives each node its least power.
/// </summary>
internal sealed class PowerFit
{
    public readonly byte[] Levels;

    private const int RaisesPerStep = 24;
    private const int CostPerStep = 250;
    private const int CostPerNode = 16;
    private const int CostPerRaise = 160;

    /// <summary>
    /// A crowded field creeps. After this many sweeps the trials take growing strides, and may pass the least fit.
    /// </summary>
    private const int ExactSweeps = 40;

    private const double StrideGrowth = 1.5;

    /// <summary>pₖ / (aₖLₖ): the largest J that a node's present power can bear. Most sweeps need only compare it.</summary>
    private readonly float[] _headroom;

    private readonly float[] _activity;
    private readonly Sightlines _view;
    private readonly PowerLadder _ladder;
    private int _next;
    private int _sweeps;
    private double _noise;
    private double _trial;
    private double _stride;
    private double _traffic;
    private double _floorTraffic;
    private double _freeLoad;
    private double _greatestDemand;
    private double _worstEnergy;

    public PowerFit(NodeTable table, Sightlines view, PowerLadder ladder)
    {
        _activity = table.Activity;
        _view = view;
        _ladder = ladder;
        Levels = new byte[_activity.Length];
        _headroom = new float[_activity.Length];
    }

    public bool IsRunning { get; private set; }

    /// <summary>Once it has stopped: whether <see cref="Levels"/> serve every kept node.</summary>
    public bool Holds { get; private set; }

    public double WorstEnergyMilliwatts => _worstEnergy;

    /// <summary>Starts on the view's kept nodes, with the receiver's noise over the antenna's gain.</summary>
    public void Start(double noise)
    {
        Array.Clear(_headroom, 0, _view.Count);
        IsRunning = true;
        _worstEnergy = 0;
        _noise = noise;
        _trial = noise;
        _next = 0;
        _sweeps = 0;
        _stride = 1;
        _traffic = 0;
        _floorTraffic = 0;
        _freeLoad = 0;
        _greatestDemand = 0;
    }

    /// <summary>Goes on with a sweep, and returns about how many instructions that took.</summary>
    public int Step()
    {
        float[] headroom = _headroom;
        double trial = _trial;
        double sinr = _view.Sinr;
        double lowest = _ladder.LowestMilliwatts;
        double highest = _ladder.HighestMilliwatts;
        double nepersPerLevel = Math.Log(Units.FromDecibels(_ladder.StepDb));
        int topLevel = _ladder.TopLevel;
        int count = _view.Count;
        int raises = 0;
        int k = _next;
        for (; k < count; k++)
        {
            if (headroom[k] > trial)
            {
                continue;
            }

            if (!_view.IsKept[k])
            {
                Levels[k] = PowerLadder.Wait;
                headroom[k] = float.MaxValue;
                continue;
            }

            if (++raises > RaisesPerStep)
            {
                break;
            }

            double activity = _activity[k];
            double weight = sinr / (1 + (sinr * activity));
            double demand = weight * _view.Loss[k];
            double overFloor = demand * trial / lowest;
            int level = overFloor > 1 ? (int)(Math.Log(overFloor) / nepersPerLevel) + 1 : 0;
            double power = lowest * Math.Exp(level * nepersPerLevel);
            power = power < highest ? power : highest;

            // The node's traffic, cₖpₖ / Lₖ, is cₖaₖ times its headroom. The sums change only by what it adds.
            double load = activity * weight;
            double before = headroom[k];
            headroom[k] = (float)(power / demand);
            _traffic += load * (headroom[k] - before);
            if (level == 0)
            {
                _floorTraffic += load * (headroom[k] - before);
            }
            else if (before == 0 || Levels[k] == 0)
            {
                _floorTraffic -= load * before;
                _freeLoad += load;
            }

            Levels[k] = (byte)(level < topLevel ? level : topLevel);
            if (demand > _greatestDemand)
            {
                _greatestDemand = demand;
            }

            if (activity * power > _worstEnergy)
            {
                _worstEnergy = activity * power;
            }
        }

        int cost = CostPerStep + ((k - _next) * CostPerNode) + (raises * CostPerRaise);
        _next = k;
        if (k == count)
        {
            EndSweep();
        }

        return cost;
    }

    private void EndSweep()
    {
        double result = _noise + _traffic;
        double limit = _greatestDemand > 0 ? _ladder.HighestMilliwatts / _greatestDemand : _trial;
        Holds = _trial <= limit && result <= _trial;
        if (Holds || _trial >= limit || _freeLoad >= 1)
        {
            IsRunning = false;
            return;
        }

        // Without rounding, J = (σ²/G + Φ) / (1 − Σ cₖaₖ). That is a lower bound too, and far quicker to rise.
        double unrounded = (_noise + _floorTraffic) / (1 - _freeLoad);
        if (++_sweeps > ExactSweeps)
        {
            _stride *= StrideGrowth;
        }

        double next = unrounded > result ? unrounded : result;
        next += (next - _trial) * (_stride - 1);
        _trial = next < limit ? next : limit;
        _next = 0;
    }
}
