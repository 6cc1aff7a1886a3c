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

    private const int NodesPerStep = 32;
    private const int CostPerStep = 250;
    private const int CostPerNode = 90;
    private const int CostPerRaise = 70;

    /// <summary>For the rounding of double arithmetic. The view's SINR carries a far larger guard.</summary>
    private const double Slack = 1e-9;

    /// <summary>A crowded field creeps. After this many sweeps the trials take growing strides, and may pass the least fit.</summary>
    private const int ExactSweeps = 24;

    private const double StrideGrowth = 1.5;

    private readonly float[] _milliwatts;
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
    private double _greatestNeed;
    private bool _isLastTrial;

    public PowerFit(NodeTable table, Sightlines view, PowerLadder ladder)
    {
        _activity = table.Activity;
        _view = view;
        _ladder = ladder;
        Levels = new byte[_activity.Length];
        _milliwatts = new float[_activity.Length];
    }

    public bool IsRunning { get; private set; }

    /// <summary>Once it has stopped: whether <see cref="Levels"/> serve every kept node.</summary>
    public bool Holds { get; private set; }

    public double WorstEnergyMilliwatts { get; private set; }

    /// <summary>Starts on the view's kept nodes, with the receiver's noise over the antenna's gain.</summary>
    public void Start(double noise)
    {
        Array.Clear(_milliwatts, 0, _view.Count);
        IsRunning = true;
        WorstEnergyMilliwatts = 0;
        _noise = noise;
        _sweeps = 0;
        _stride = 1;
        _isLastTrial = false;
        StartSweep(noise);
    }

    /// <summary>Goes on with a sweep, and returns about how many instructions that took.</summary>
    public int Step()
    {
        bool[] isKept = _view.IsKept;
        float[] losses = _view.Loss;
        float[] milliwatts = _milliwatts;
        double sinr = _view.Sinr;
        double lowest = _ladder.LowestMilliwatts;
        double highest = _ladder.HighestMilliwatts;
        double nepersPerLevel = Math.Log(Units.FromDecibels(_ladder.StepDb));
        int topLevel = _ladder.TopLevel;
        int end = _next + NodesPerStep < _view.Count ? _next + NodesPerStep : _view.Count;
        int cost = CostPerStep + ((end - _next) * CostPerNode);
        for (int k = _next; k < end; k++)
        {
            if (!isKept[k])
            {
                Levels[k] = PowerLadder.Wait;
                continue;
            }

            double activity = _activity[k];
            double loss = losses[k];
            double share = sinr / (1 + (sinr * activity));
            double need = share * loss * _trial;
            if (need >= milliwatts[k])
            {
                int level = need > lowest ? (int)(Math.Log(need / lowest) / nepersPerLevel) + 1 : 0;
                double power = lowest * Math.Exp(level * nepersPerLevel);
                power = power < highest ? power : highest;
                Levels[k] = (byte)(level < topLevel ? level : topLevel);
                milliwatts[k] = (float)power;
                if (activity * power > WorstEnergyMilliwatts)
                {
                    WorstEnergyMilliwatts = activity * power;
                }

                cost += CostPerRaise;
            }

            _traffic += activity * milliwatts[k] / loss;
            if (need > lowest)
            {
                _freeLoad += activity * share;
            }
            else
            {
                _floorTraffic += activity * lowest / loss;
            }

            if (need > _greatestNeed)
            {
                _greatestNeed = need;
            }
        }

        _next = end;
        if (end == _view.Count)
        {
            EndSweep();
        }

        return cost;
    }

    private void StartSweep(double trial)
    {
        _trial = trial;
        _next = 0;
        _traffic = 0;
        _floorTraffic = 0;
        _freeLoad = 0;
        _greatestNeed = 0;
    }

    private void EndSweep()
    {
        double result = _noise + _traffic;
        bool isInRange = _greatestNeed <= _ladder.HighestMilliwatts * (1 + Slack);
        Holds = isInRange && result <= _trial * (1 + Slack);
        if (Holds || !isInRange || _isLastTrial || _freeLoad >= 1 || _greatestNeed == 0)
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

        double next = _trial + (((unrounded > result ? unrounded : result) - _trial) * _stride);
        double limit = _trial * _ladder.HighestMilliwatts / _greatestNeed;
        _isLastTrial = next >= limit;
        StartSweep(_isLastTrial ? limit : next);
    }
}
