using System;
using UavOnboard.Control.Flight;
using UavOnboard.Control.Service;
using UavOnboard.Ports;
using UavOnboard.Settings;

namespace UavOnboard.Control;

/// <summary>The whole controller as one cooperative loop. Everything is allocated here, at start.</summary>
public sealed class OnboardController
{
    /// <summary>How often <see cref="Tick"/> should be called.</summary>
    public const int TickMilliseconds = 20;

    // After an exception the aircraft holds until this long has passed without another.
    private const int FaultMilliseconds = 1000;

    // What reading MAVLink may cost in every pass, and what more in a pass that it takes from the nodes.
    private const int ReadInstructions = 3500;
    private const int CatchUpInstructions = 13_000;

    private readonly IClock _clock;
    private readonly AircraftState _aircraft = new();
    private readonly StatusReporter _status = new();
    private readonly SettingsStore _store;
    private readonly SaveSchedule _saves;
    private readonly FieldService _service;
    private readonly FlightSide _flight;
    private int _now;
    private int _transmittedAt;
    private int _pauseMilliseconds;
    private bool _isFaulted;
    private int _faultAt;
    private bool _isServiceOwed;
    private int _servedHomeRevision;
    private bool _isSaveDue;
    private bool _isSaveFailing;

    /// <param name="ports">The board.</param>
    /// <param name="capacity">The most nodes that can be served at once.</param>
    public OnboardController(BoardPorts ports, int capacity)
    {
        var settings = new SettingValues();
        _clock = ports.Clock;
        _store = new SettingsStore(ports.Storage, settings);
        LoadSettings();
        _saves = new SaveSchedule(settings);
        _service = new FieldService(ports, settings, _aircraft, _status, capacity);
        _flight = new FlightSide(ports.Flight, settings, _store, _aircraft, _status, _service);
    }

    public ControllerState State => _flight.State;

    /// <summary>Whether the autopilot's heartbeat is fresh.</summary>
    public bool IsLinked => _flight.IsLinked;

    /// <summary>Whether targets are being commanded.</summary>
    public bool IsSteering => _aircraft.IsSteered;

    public int NodesServed => _service.NodesServed;

    /// <summary>How many exceptions the loop has caught.</summary>
    public int FaultCount { get; private set; }

    /// <summary>The last exception caught, for a debugger or a test. Null when there has been none.</summary>
    public Exception LastFault { get; private set; }

    /// <summary>One pass of the loop. It never throws, and each of its three parts runs whatever befell the one before.</summary>
    public void Tick()
    {
        bool isCaughtUp = true;
        try
        {
            _now = _clock.Milliseconds;
            isCaughtUp = _flight.Receive(ReadInstructions, _now);
        }
        catch (Exception fault)
        {
            Recover(fault);
        }

        try
        {
            int elapsed = _now - _transmittedAt;
            if (elapsed >= _pauseMilliseconds || elapsed < 0)
            {
                Transmit();
            }
        }
        catch (Exception fault)
        {
            Recover(fault);
        }

        try
        {
            DoHeavyWork(isCaughtUp);
        }
        catch (Exception fault)
        {
            Recover(fault);
        }
    }

    // Most passes skip this, so it also has the checks that need not run in each.
    private void Transmit()
    {
        _isFaulted = _isFaulted && _now - _faultAt < FaultMilliseconds;
        _isSaveDue = _isSaveDue || _saves.IsDue(_now);

        // When home has just moved, the target is still measured from the old one.
        if (_servedHomeRevision == _aircraft.HomeRevision || _isFaulted)
        {
            _transmittedAt = _now;
            _pauseMilliseconds = _flight.Transmit(_isFaulted, _now);
        }
    }

    // A backlog of telemetry takes up to every second pass from the nodes, so that the pose stays fresh during a solve.
    private void DoHeavyWork(bool isCaughtUp)
    {
        if (!isCaughtUp && !_isServiceOwed)
        {
            _isServiceOwed = true;
            _flight.Receive(CatchUpInstructions, _now);
        }
        else if (_isSaveDue)
        {
            _isSaveDue = false;
            SaveSettings();
        }
        else
        {
            _isServiceOwed = false;
            _service.Tick(_now);
            _servedHomeRevision = _aircraft.HomeRevision;
        }
    }

    private void LoadSettings()
    {
        LoadResult result = LoadResult.Unreadable;
        try
        {
            result = _store.Load();
        }
        catch (Exception fault)
        {
            Count(fault);
        }

        if (result == LoadResult.Unreadable)
        {
            _status.Say(Severity.Error, "Stored settings unreadable: using the defaults");
        }
        else if (result == LoadResult.PartlyRefused)
        {
            _status.Say(Severity.Error, "A stored setting was refused: ENABLE is now 0");
        }
    }

    // Storage that fails is no reason to stop serving: the values stay in force, and the save is tried again.
    private void SaveSettings()
    {
        bool isSaved = false;
        try
        {
            isSaved = _store.Save();
        }
        catch (Exception fault)
        {
            Count(fault);
        }

        if (!isSaved)
        {
            _saves.Retry(_now);
        }

        if (isSaved == _isSaveFailing)
        {
            _isSaveFailing = !isSaved;
            _status.Say(
                isSaved ? Severity.Info : Severity.Error, isSaved ? "Settings stored" : "Settings not stored: the write failed");
        }
    }

    private void Recover(Exception fault)
    {
        Count(fault);
        _isFaulted = true;
        _faultAt = _now;
        try
        {
            _service.Recover();
        }
        catch (Exception another)
        {
            Count(another);
        }
    }

    private void Count(Exception fault)
    {
        FaultCount++;
        LastFault = fault;
    }
}
