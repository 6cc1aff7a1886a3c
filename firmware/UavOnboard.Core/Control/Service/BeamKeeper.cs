using System;
using UavOnboard.Antenna;
using UavOnboard.NodeLink;

namespace UavOnboard.Control.Service;

/// <summary>
/// Keeps beam and powers right for where the aircraft is and how it leans. Each solution holds within a guard band, so a new one
/// is needed only as the aircraft nears its edge. A wider beam waits until its higher powers have been on the air; a narrower
/// one is set before the powers fall.
/// </summary>
internal sealed class BeamKeeper
{
    /// <summary>Below this the aircraft counts as on the ground.</summary>
    private const double AloftMeters = 2;

    /// <summary>A solution is made for the stretch that the aircraft will fly in this time.</summary>
    private const double HorizonSeconds = 1.6;

    /// <summary>The next is started when the aircraft will leave the guard band within this time.</summary>
    private const double LeadSeconds = 0.5;

    /// <summary>The beam narrows once that would take this share off it.</summary>
    private const double WorthNarrowing = 0.005;

    private const int RestMilliseconds = 300;

    /// <summary>Changes of nodes are taken together, at most this often, which leaves time for the planner.</summary>
    private const int GatherMilliseconds = 1000;

    /// <summary>While something is being given up, or the guard band is needlessly wide, it is looked at this often.</summary>
    private const int ReviewMilliseconds = 2000;

    /// <summary>As a lean, this asks for the widest beam.</summary>
    private const double AnyLeanDegrees = 180;

    private readonly NodeTable _table;
    private readonly ServiceModel _model;
    private readonly AircraftState _aircraft;
    private readonly LeanTracker _lean;
    private readonly Broadcaster _broadcaster;
    private readonly Sightlines _view;
    private readonly BeamSolver _solver;
    private bool _isDue;
    private bool _isBlind;
    private bool _isWidening;
    private bool _needsReview;
    private int _changes;
    private int _startedMilliseconds;
    private double _eastMeters;
    private double _northMeters;
    private double _heightMeters;
    private double _driftMeters;
    private double _allowedLeanDegrees;
    private double _coveredLeanDegrees;

    public BeamKeeper(
        NodeTable table, ServiceModel model, Sightlines view, AircraftState aircraft, LeanTracker lean, Broadcaster broadcaster)
    {
        _table = table;
        _model = model;
        _aircraft = aircraft;
        _lean = lean;
        _broadcaster = broadcaster;
        _view = view;
        _solver = new BeamSolver(table, model, view);
    }

    public bool IsSolving { get; private set; }

    /// <summary>Whether the antenna and the nodes have all that the latest lean and pose call for.</summary>
    public bool IsSettled => !_isDue && !IsSolving && !_isWidening;

    public int ServedCount { get; private set; }

    /// <summary>How many nodes the present solution was made for, served or not.</summary>
    public int JudgedCount { get; private set; }

    public double WorstEnergyMilliwatts { get; private set; }

    public Shortfall Shortfall { get; private set; }

    /// <summary>Drops any work in hand and asks for a new solution, as after a change of settings.</summary>
    public void Restart()
    {
        _view.Release(this);
        IsSolving = false;
        _isWidening = false;
        _isDue = true;
    }

    /// <summary>Follows a move of home, which adds an offset to every position.</summary>
    public void Shift(double eastMeters, double northMeters)
    {
        _eastMeters += eastMeters;
        _northMeters += northMeters;
        Restart();
    }

    /// <summary>Checks the present solution against the latest pose and lean.</summary>
    public void Watch(int now)
    {
        if (IsSolving || _isDue || !_aircraft.HasPosition)
        {
            return;
        }

        AircraftState aircraft = _aircraft;
        if (aircraft.HeightMeters < AloftMeters || _heightMeters < AloftMeters)
        {
            _isDue = aircraft.HeightMeters >= AloftMeters || _heightMeters >= AloftMeters;
            return;
        }

        double east = aircraft.EastMeters + (LeadSeconds * aircraft.EastMetersPerSecond) - _eastMeters;
        double north = aircraft.NorthMeters + (LeadSeconds * aircraft.NorthMetersPerSecond) - _northMeters;
        double up = aircraft.HeightMeters + (LeadSeconds * aircraft.UpMetersPerSecond) - _heightMeters;
        double lean = _lean.AllowanceDegrees + _model.GuardDegrees;
        _isDue = (east * east) + (north * north) + (up * up) > _driftMeters * _driftMeters
            || (_lean.PeakDegrees + lean) / 2 > _coveredLeanDegrees
            || (now - _startedMilliseconds >= ReviewMilliseconds && (_needsReview
                || (!_isBlind && _allowedLeanDegrees - lean > WorthNarrowing * _model.Antenna.BeamDegrees / 2)));
    }

    /// <summary>Sets a beam whose powers are out, and starts a solution if one is due.</summary>
    public void Tick(int now)
    {
        if (_isWidening)
        {
            if (_broadcaster.IsAnnouncing)
            {
                return;
            }

            _model.Antenna.Set(_solver.BeamPosition);
            _isWidening = false;
        }

        bool isBlind = !_aircraft.HasPosition || !(_model.IsOnGimbal || _aircraft.HasAttitude);
        bool isUrgent = _isDue || isBlind != _isBlind;
        if ((isUrgent || _changes != _table.Changes) && !IsSolving)
        {
            int rested = now - _startedMilliseconds;
            int rest = isUrgent ? RestMilliseconds : GatherMilliseconds;
            if (rested >= rest || rested < 0 || _lean.PeakDegrees > _coveredLeanDegrees)
            {
                _isBlind = isBlind;
                Start(now);
            }
        }
    }

    /// <summary>
    /// Works on the solution until about this many instructions are spent, and puts it into effect when it is ready.
    /// </summary>
    public void Work(int instructions)
    {
        while (instructions > 0)
        {
            instructions -= _solver.Step();
            if (!_solver.IsRunning)
            {
                Apply();
                return;
            }
        }
    }

    private void Start(int now)
    {
        _isDue = !_view.TryTake(this);
        if (_isDue)
        {
            return;
        }

        AircraftState aircraft = _aircraft;
        _changes = _table.Changes;
        _startedMilliseconds = now;
        _driftMeters = _model.GuardMeters;
        if (aircraft.HasPosition)
        {
            const double Ahead = HorizonSeconds / 2;
            double east = Ahead * aircraft.EastMetersPerSecond;
            double north = Ahead * aircraft.NorthMetersPerSecond;
            double up = Ahead * aircraft.UpMetersPerSecond;
            _eastMeters = aircraft.EastMeters + east;
            _northMeters = aircraft.NorthMeters + north;
            _heightMeters = aircraft.HeightMeters;
            if (_heightMeters >= AloftMeters)
            {
                _heightMeters = _heightMeters + up > AloftMeters ? _heightMeters + up : AloftMeters;
            }

            _driftMeters += Math.Sqrt((east * east) + (north * north) + (up * up));
        }

        if (_heightMeters < AloftMeters)
        {
            _view.Release(this);
            StandBy();
            return;
        }

        _allowedLeanDegrees = _isBlind ? AnyLeanDegrees : _lean.AllowanceDegrees + _model.GuardDegrees;
        double usual = _isBlind ? AnyLeanDegrees : Math.Max(_lean.PresentDegrees, _lean.SteadyDegrees);
        if (_model.IsOnGimbal || !aircraft.HasAttitude)
        {
            _solver.Aim(0, 0, 1, _isBlind ? 0 : _allowedLeanDegrees);
        }
        else
        {
            // A node that only this gust has put outside the beam is not told to wait.
            _solver.Aim(aircraft.DownEast, aircraft.DownNorth, -aircraft.DownUp, _lean.SwingDegrees + _model.GuardDegrees);
        }

        _solver.Guard(_allowedLeanDegrees, _driftMeters, usual + _model.GuardDegrees);
        _solver.Start(_eastMeters, _northMeters, _heightMeters);
        IsSolving = true;
    }

    private void StandBy()
    {
        byte[] levels = _table.Levels;
        for (int k = 0; k < _table.Count; k++)
        {
            levels[k] = PowerLadder.Wait;
        }

        if (ServedCount > 0)
        {
            _broadcaster.Announce();
        }

        _model.Antenna.Set(_model.Antenna.WidestPosition);
        _coveredLeanDegrees = AnyLeanDegrees;
        ServedCount = 0;
        JudgedCount = _table.Count;
        WorstEnergyMilliwatts = 0;
        Shortfall = Shortfall.NotAloft;
    }

    private void Apply()
    {
        IsSolving = false;
        BeamSolver solver = _solver;
        byte[] levels = solver.Levels;
        byte[] published = _table.Levels;
        int same = 0;
        for (int count = solver.Count; same < count && levels[same] == published[same];)
        {
            same++;
        }

        if (same < solver.Count)
        {
            Array.Copy(levels, published, solver.Count);
            _broadcaster.Announce();
        }

        BeamDriver antenna = _model.Antenna;
        _isWidening = solver.BeamPosition > antenna.Position;
        if (solver.BeamPosition < antenna.Position)
        {
            antenna.Set(solver.BeamPosition);
        }

        // Where the wanted lean could not be had, asking again at once would not help.
        double covered = solver.CoveredLeanDegrees;
        bool isShort = covered < _allowedLeanDegrees - (_model.GuardDegrees / 4) - 1e-3;
        _coveredLeanDegrees = isShort ? AnyLeanDegrees : covered;
        _needsReview = isShort || solver.Shortfall == Shortfall.Coverage || _driftMeters > 1.5 * _model.GuardMeters;
        ServedCount = solver.ServedCount;
        JudgedCount = solver.Count;
        WorstEnergyMilliwatts = solver.WorstEnergyMilliwatts;
        Shortfall = solver.Shortfall;
        _view.Release(this);
    }
}
