using System;
using UavOnboard.NodeLink;
using UavOnboard.Planning;

namespace UavOnboard.Control.Service;

/// <summary>
/// Chooses a real beam and real powers for one pose, in steps. It gives up the guard band before it gives up a node, and then
/// sheds as few as rounding allows.
/// </summary>
public sealed class BeamSolver
{
    /// <summary>Covers seven-digit arithmetic, here and in the nodes.</summary>
    private const double ArithmeticGuard = 1.0001;

    /// <summary>What remains of the guard against drift when the whole cannot be had.</summary>
    private const double ThinGuardShare = 0.25;

    /// <summary>
    /// Energy goes as 1 / (1 − ρ), so in a crowded field a guard is dear. In a hover it takes at most this share of 1 − ρ.
    /// The share grows with the drift to allow for, up to <see cref="MostRoomShare"/>.
    /// </summary>
    private const double HoverRoomShare = 0.1;

    private const double MostRoomShare = 0.5;

    /// <summary>
    /// Shedding leaves room for rounding, in this many equal parts of a power step. A whole step is always enough.
    /// </summary>
    private const int Reserves = 4;

    private const int CostToStart = 1500;
    private const int CostPerNode = 25;

    private readonly NodeTable _table;
    private readonly ServiceModel _model;
    private readonly Sightlines _view;
    private readonly PowerFit _fit;
    private readonly Shedder _shedder;
    private Stage _stage;
    private int _reserve;
    private double _thinLeanDegrees;
    private double _thinDriftMeters;
    private double _slopePerMeter;
    private double _largestGuard;
    private bool _isOverloaded;

    public BeamSolver(NodeTable table, ServiceModel model, Sightlines view)
    {
        _table = table;
        _model = model;
        _view = view;
        _fit = new PowerFit(table, _view, model.Ladder);
        _shedder = view.Shedder;
    }

    private enum Stage
    {
        Finished,
        Measure,
        FullGuard,
        ThinGuard,
        Shed,
        FitKept,
    }

    public bool IsRunning => _stage != Stage.Finished;

    /// <summary>The levels of the table's first <see cref="Count"/> nodes.</summary>
    public byte[] Levels => _fit.Levels;

    public int Count => _view.Count;

    public int ServedCount => _view.KeptCount;

    public int BeamPosition { get; private set; }

    public double WorstEnergyMilliwatts => _fit.WorstEnergyMilliwatts;

    public Shortfall Shortfall { get; private set; }

    /// <summary>The lean under which the beam still covers every served node.</summary>
    public double CoveredLeanDegrees =>
        (_model.Antenna.Calibration.BeamDegrees(BeamPosition) / 2) - _view.LevelHalfBeamDegrees(_view.FarthestMeters);

    /// <summary>
    /// Sets the antenna's axis, a unit vector. Nodes are given up if they are outside the widest beam plus a grace.
    /// </summary>
    public void Aim(double axisEast, double axisNorth, double axisDown, double graceDegrees) =>
        _view.Aim(axisEast, axisNorth, axisDown, (_model.Problem.BeamMaxDegrees / 2) + graceDegrees);

    /// <summary>Sets the guard band: the lean and drift to allow for, and the lean to allow for if that is too much.</summary>
    public void Guard(double leanDegrees, double driftMeters, double thinLeanDegrees)
    {
        _view.LeanDegrees = leanDegrees;
        _view.DriftMeters = driftMeters;
        _thinLeanDegrees = thinLeanDegrees;
        _thinDriftMeters = ThinGuardShare * driftMeters;
    }

    /// <summary>Starts for a point above the ground, after <see cref="Aim"/> and <see cref="Guard"/>.</summary>
    public void Start(double eastMeters, double northMeters, double heightMeters)
    {
        _view.EastMeters = eastMeters;
        _view.NorthMeters = northMeters;
        _view.HeightMeters = heightMeters;
        _view.ReachMeters = Sightlines.OutOfSightMeters / 2;
        _view.Start();
        _stage = Stage.Measure;
    }

    /// <summary>Does one piece, and returns about how many instructions it took.</summary>
    public int Step()
    {
        if (_view.IsVoid)
        {
            Start(_view.EastMeters, _view.NorthMeters, _view.HeightMeters);
        }

        if (_stage == Stage.Measure)
        {
            return _view.IsMeasured ? StartFullGuard() : _view.Step();
        }

        if (_stage == Stage.Shed ? _shedder.IsRunning : _fit.IsRunning)
        {
            return _stage == Stage.Shed ? _shedder.Step() : _fit.Step();
        }

        if (_stage == Stage.Shed)
        {
            if (_view.KeptCount < _view.InSightCount)
            {
                Shortfall = _shedder.IsInterferenceBound || _isOverloaded ? Shortfall.Interference : Shortfall.Power;
            }

            StartFit(Stage.FitKept);
        }
        else if (_fit.Holds)
        {
            _stage = Stage.Finished;
        }
        else if (_stage == Stage.FullGuard)
        {
            _view.LeanDegrees = _thinLeanDegrees;
            _view.DriftMeters = _thinDriftMeters;
            _reserve = 0;
            StartFit(Stage.ThinGuard);
        }
        else
        {
            _view.Sinr = GuardedSinr() * Units.FromDecibels(_model.Ladder.StepDb * _reserve++ / Reserves);
            _shedder.Start();
            _stage = Stage.Shed;
        }

        return CostToStart;
    }

    private int StartFullGuard()
    {
        double sinr = _model.SinrTarget;
        double rho = 0;
        float[] activities = _table.Activity;
        for (int k = _view.Count - 1; k >= 0; k--)
        {
            rho += 1 - (1 / (1 + (sinr * activities[k])));
        }

        double share = Math.Min(HoverRoomShare * _view.DriftMeters / _model.GuardMeters, MostRoomShare);
        _isOverloaded = rho >= 1;
        _largestGuard = 1 + (share * (1 - rho) / (rho + 1e-3));
        _slopePerMeter = _view.KeptCount > 0 ? _view.LossSlopePerMeter() : 0;
        Shortfall = _view.KeptCount < _view.Count ? Shortfall.Coverage : Shortfall.None;
        StartFit(Stage.FullGuard);
        return CostToStart + (_view.Count * CostPerNode);
    }

    private void StartFit(Stage stage)
    {
        _stage = stage;
        _view.Sinr = GuardedSinr();
        BeamPosition = _view.KeptCount > 0 ? _view.BeamPosition(_view.FarthestMeters) : _model.Antenna.WidestPosition;
        _fit.Start(_view.Noise(BeamPosition));
    }

    /// <summary>Within the drift, a node's own loss may rise by slope × drift while the others' losses fall by as much.</summary>
    private double GuardedSinr()
    {
        double thin = 1 + (2 * _slopePerMeter * _thinDriftMeters);
        double guard = 1 + (2 * _slopePerMeter * _view.DriftMeters);
        guard = guard < _largestGuard ? guard : _largestGuard;
        return _model.SinrTarget * ArithmeticGuard * (guard > thin ? guard : thin);
    }
}
