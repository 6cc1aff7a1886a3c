using System;
using UavOnboard.NodeLink;
using UavOnboard.Ports;
using UavOnboard.Settings;

namespace UavOnboard.Control.Service;

/// <summary>
/// The half of the loop that serves the nodes: reports in; hover target, beam and powers out. Each pass does one heavy piece of
/// work at most, and reading, solving for the beam and planning take turns, so that none can starve the others.
/// </summary>
public sealed class FieldService
{
    /// <summary>Where the field is best served from.</summary>
    public readonly HoverTarget Target = new();

    private const int SolveInstructions = 7000;
    private const int LookMilliseconds = 2000;
    private const int MostGatherLooks = 5;

    /// <summary>The lean expected for each metre of a sideways move, and at most.</summary>
    private const double BraceDegreesPerMeter = 5;

    private const double BraceDegrees = 20;

    /// <summary>A new target waits at most this long for the wider beam that its move needs.</summary>
    private const int BraceMilliseconds = 1000;

    /// <summary>
    /// While both have work, the planner gets one slice in this many, or every other one until there is a target.
    /// </summary>
    private const int SlicesPerPlanSlice = 4;

    private readonly SettingValues _settings;
    private readonly AircraftState _aircraft;
    private readonly StatusReporter _status;
    private readonly bool _hasKey;
    private readonly NodeTable _table;
    private readonly ServiceModel _model;
    private readonly ReportReader _reports;
    private readonly Broadcaster _broadcaster;
    private readonly LeanTracker _lean;
    private readonly BeamKeeper _keeper;
    private readonly TargetChooser _chooser;
    private readonly ServiceReporter _reporter;
    private int _settingsRevision;
    private int _trial;
    private int _homeRevision;
    private int _homeLatitudeE7;
    private int _homeLongitudeE7;
    private int _choiceRevision;
    private int _positionMilliseconds;
    private int _lookMilliseconds;
    private int _braceMilliseconds;
    private int _beamSlices;
    private int _gatherLooks = MostGatherLooks;
    private int _gatheredCount;
    private bool _isBracing;
    private bool _hasJustRead;
    private bool _hasJustReadSettings;

    /// <summary>Allocates everything for up to <paramref name="capacity"/> nodes, and sets the widest beam.</summary>
    public FieldService(BoardPorts ports, SettingValues settings, AircraftState aircraft, StatusReporter status, int capacity)
    {
        _settings = settings;
        _aircraft = aircraft;
        _status = status;
        _hasKey = ports.Authenticator != null;
        _table = new NodeTable(capacity);
        _model = new ServiceModel(settings, ports.Antenna);
        _reports = new ReportReader(ports.Radio, ports.Authenticator);
        _broadcaster = new Broadcaster(ports.Radio, ports.Authenticator, ports.Entropy, _table, _model.Ladder);
        _lean = new LeanTracker(aircraft, _model);
        var view = new Sightlines(_table, _model);
        _keeper = new BeamKeeper(_table, _model, view, aircraft, _lean, _broadcaster);
        _chooser = new TargetChooser(_table, _model, view);
        _reporter = new ServiceReporter(status, _table);
        _settingsRevision = settings.Revision - 1;
    }

    public int NodesKnown => _table.Count;

    public int NodesServed => _keeper.ServedCount;

    public double BeamDegrees => _model.Antenna.BeamDegrees;

    /// <summary>The largest activity × power among the powers that are broadcast.</summary>
    public double WorstEnergyMilliwatts => _keeper.WorstEnergyMilliwatts;

    /// <summary>One pass, at a time on the board's clock.</summary>
    public void Tick(int now)
    {
        if (_homeRevision != _aircraft.HomeRevision)
        {
            FollowHome();
            return;
        }

        // Never in two passes running, so that a stream of changes from the ground station cannot silence the link.
        _hasJustReadSettings = _settingsRevision != _settings.Revision && !_hasJustReadSettings;
        if (_hasJustReadSettings)
        {
            ReadSettings();
            return;
        }

        if (!_hasKey || !_aircraft.HasHome)
        {
            return;
        }

        _broadcaster.Tick(now);
        _table.Age(now);
        if (_lean.Update() || _positionMilliseconds != _aircraft.PositionMilliseconds)
        {
            _positionMilliseconds = _aircraft.PositionMilliseconds;
            _keeper.Watch(now);
        }

        if (_choiceRevision != _chooser.Revision)
        {
            ReleaseTarget(now);
        }

        _keeper.Tick(now);
        DoHeavyWork(now);
    }

    /// <summary>After a fault in the loop: sets the widest beam, and starts all solving afresh. The nodes are kept.</summary>
    public void Recover()
    {
        _keeper.Restart();
        _chooser.Restart();
        _model.Antenna.Set(_model.Antenna.WidestPosition);
    }

    private static void Shift(HoverTarget target, double eastMeters, double northMeters)
    {
        if (target.IsSet)
        {
            target.EastMeters += eastMeters;
            target.NorthMeters += northMeters;
        }
    }

    private void DoHeavyWork(int now)
    {
        if (!_hasJustRead && _reports.Fill(now))
        {
            _hasJustRead = true;
            ReadReports(now);
            return;
        }

        _hasJustRead = false;
        int sinceLook = now - _lookMilliseconds;
        if (sinceLook >= LookMilliseconds || sinceLook < 0)
        {
            _lookMilliseconds = now;
            Gather();
            _reporter.Look(_keeper, _chooser, _reports.BadTags);
        }
        else if (!_keeper.IsSolving)
        {
            TryPlan(now);
        }
        else if (++_beamSlices % (Target.IsSet ? SlicesPerPlanSlice : 2) != 0 || !TryPlan(now))
        {
            _keeper.Work(SolveInstructions);
        }
    }

    private bool TryPlan(int now) => _gatherLooks == 0 && _chooser.Work(now, _lean.SteadyDegrees, _aircraft.IsSteered);

    /// <summary>The first plan waits until nodes stop joining, or the aircraft would set off for whichever spoke first.</summary>
    private void Gather()
    {
        if (_gatherLooks > 0 && _table.Count > 0)
        {
            _gatherLooks = _table.Count == _gatheredCount ? 0 : _gatherLooks - 1;
            _gatheredCount = _table.Count;
        }
    }

    private void ReadReports(int now)
    {
        ReportReader reports = _reports;
        LocalFrame frame = _aircraft.Frame;
        while (reports.Next(_broadcaster.Session, now))
        {
            int id = reports.Id;
            int latitudeE7 = reports.LatitudeE7;
            int longitudeE7 = reports.LongitudeE7;
            double north = LocalFrame.IsOnEarth(latitudeE7, longitudeE7) ? frame.NorthMeters(latitudeE7) : int.MaxValue;
            ReportVerdict verdict = _table.Admit(id, reports.Stamp, frame.EastMeters(longitudeE7), north, reports.Activity);
            if (verdict != ReportVerdict.Replayed)
            {
                _broadcaster.Acknowledge(id, reports.Nonce, verdict, now);
            }
        }
    }

    /// <summary>Passes the chooser's target on, once beam and powers are ready for the lean of setting off.</summary>
    private void ReleaseTarget(int now)
    {
        HoverTarget choice = _chooser.Choice;
        if (!_isBracing && choice.IsSet && _aircraft.IsSteered && !_model.IsOnGimbal)
        {
            double east = choice.EastMeters - _aircraft.EastMeters;
            double north = choice.NorthMeters - _aircraft.NorthMeters;
            double lean = BraceDegreesPerMeter * Math.Sqrt((east * east) + (north * north));
            _lean.Brace(lean < BraceDegrees ? lean : BraceDegrees);
            _keeper.Watch(now);
            _isBracing = true;
            _braceMilliseconds = now;
        }

        if (!_isBracing || _keeper.IsSettled || now - _braceMilliseconds >= BraceMilliseconds)
        {
            _isBracing = false;
            _choiceRevision = _chooser.Revision;
            Target.IsSet = choice.IsSet;
            Target.EastMeters = choice.EastMeters;
            Target.NorthMeters = choice.NorthMeters;
            Target.HeightMeters = choice.HeightMeters;
        }
    }

    private void ReadSettings()
    {
        _settingsRevision = _settings.Revision;
        _model.Refresh();
        _table.Configure(_model.RadiusMeters, _settings.GetWhole(Setting.NodeExpirySeconds));
        _broadcaster.Configure(_settings.GetWhole(Setting.RadioBitsPerSecond), _settings.GetWhole(Setting.CommandHoldSeconds));
        if (_trial != _settings.GetWhole(Setting.Trial))
        {
            // The nodes of a bench run must not outlive it, nor real ones take part in it.
            _trial = _settings.GetWhole(Setting.Trial);
            _table.Clear();
        }

        _keeper.Restart();
        _chooser.Replan();
        if (_model.BadAntennaPoint != 0)
        {
            _status.Begin(Severity.Error).Add("Antenna table out of order at point ").Add(_model.BadAntennaPoint).Send();
        }
    }

    /// <summary>Everything is kept in metres from home, so when home moves it all shifts the other way.</summary>
    private void FollowHome()
    {
        LocalFrame frame = _aircraft.Frame;
        double east = frame.EastMeters(_homeLongitudeE7);
        double north = frame.NorthMeters(_homeLatitudeE7);
        _homeRevision = _aircraft.HomeRevision;
        _homeLatitudeE7 = frame.OriginLatitudeE7;
        _homeLongitudeE7 = frame.OriginLongitudeE7;
        _table.Shift(east, north);
        _keeper.Shift(east, north);
        _chooser.Restart();
        Shift(_chooser.Choice, east, north);
        Shift(Target, east, north);

        // Said here, since a ground station is listening by the time that home is set.
        if (!_hasKey)
        {
            _status.Say(Severity.Error, "No network key: flash the board with one");
        }
    }
}
