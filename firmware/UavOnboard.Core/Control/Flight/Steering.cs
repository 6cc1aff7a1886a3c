using System;
using UavOnboard.Settings;

namespace UavOnboard.Control.Flight;

/// <summary>Decides whether the controller may steer, and where to. Every setpoint starts here.</summary>
internal sealed class Steering
{
    // The climb aims a little above the least height, so that the aircraft passes it rather than creeps up to it.
    private const double ClimbOvershootMeters = 2;
    private const double ClimbSlackMeters = 0.5;
    private const double SinkSlackMeters = 1;

    // A hold stays put while the aircraft is this near it, so it neither drifts with the wind nor pulls the aircraft back.
    private const double AnchorMeters = 1;
    private const int HoldPositionAgeMilliseconds = 600;

    private const double ArrivedMeters = 2;
    private const double DepartedMeters = 5;

    // Targets keep inside the radius by more than rounding, and the distortion of the flat frame, can add.
    private const double RadiusShare = 0.999;
    private const double RadiusSlackMeters = 0.05;

    // Later than this, the pilot may have given a target of their own, which a hold would cancel.
    private const int StopOwedMilliseconds = 5000;

    private readonly SettingValues _settings;
    private readonly AircraftState _aircraft;
    private readonly AutopilotLink _link;
    private readonly PoseTracker _pose;
    private readonly Setpoints _setpoints;
    private readonly Freshness _stopOwed = new(StopOwedMilliseconds);
    private ControllerState _state;
    private bool _isClimbing;
    private bool _isStopSent;
    private double _anchorEast;
    private double _anchorNorth;
    private double _anchorHeight;

    public Steering(SettingValues settings, AircraftState aircraft, AutopilotLink link, PoseTracker pose, Setpoints setpoints)
    {
        _settings = settings;
        _aircraft = aircraft;
        _link = link;
        _pose = pose;
        _setpoints = setpoints;
    }

    /// <summary>
    /// Sends at most one setpoint. After a fault the target is not trusted, and counts as absent. While reading lags, nothing
    /// that the autopilot said is.
    /// </summary>
    public ControllerState Step(HoverTarget target, bool isFaulted, bool isLagging, int now)
    {
        ControllerState state = isLagging ? ControllerState.Lagging : Decide(target, isFaulted, now);
        _state = state;
        _aircraft.IsSteered = state >= ControllerState.Climbing;
        return isFaulted ? ControllerState.Fault : state;
    }

    private ControllerState Decide(HoverTarget target, bool isFaulted, int now)
    {
        bool isOwed = _stopOwed.Holds(now);
        if (!_link.TakesSetpoints || !_link.IsArmed)
        {
            _stopOwed.Expire();
        }

        if (!_link.IsLinked)
        {
            return _link.HearsUnsupported ? ControllerState.UnsupportedAutopilot : ControllerState.NoAutopilot;
        }

        ControllerState obstacle = Obstacle();
        if (_settings.GetWhole(Setting.Enable) == 0)
        {
            if (isOwed && obstacle == ControllerState.NoTarget)
            {
                Stop(now);
            }

            return ControllerState.Disabled;
        }

        if (obstacle == ControllerState.NoTarget && target.IsSet && !isFaulted)
        {
            obstacle = Steer(target, now);
        }

        bool isIdle = obstacle is ControllerState.NoTarget or ControllerState.OutsideLimits;
        if (_link.IsPx4 && (isIdle || obstacle == ControllerState.PilotInControl))
        {
            // PX4 enters OFFBOARD, and stays in it, only while setpoints stream.
            Hold(now);
        }
        else if (isIdle && isOwed)
        {
            Stop(now);
        }

        return obstacle;
    }

    // The first condition for steering that fails, or NoTarget when only the target is left to look at.
    private ControllerState Obstacle()
    {
        if (!_link.HasFix)
        {
            return ControllerState.NoGpsFix;
        }

        if (!_aircraft.HasPosition)
        {
            return _pose.IsHomeCurrent ? ControllerState.NoPosition : ControllerState.NoHome;
        }

        if (!_link.IsArmed)
        {
            return ControllerState.Disarmed;
        }

        if (!_link.IsInFlight)
        {
            return ControllerState.NotInFlight;
        }

        return _link.TakesSetpoints ? ControllerState.NoTarget : ControllerState.PilotInControl;
    }

    private ControllerState Steer(HoverTarget target, int now)
    {
        double east = target.EastMeters;
        double north = target.NorthMeters;
        double height = target.HeightMeters;
        double distanceSquared = (east * east) + (north * north);
        double limit = _settings.Get(Setting.RadiusMaxMeters);

        // A product with zero is NaN for an infinity too. A target beyond the radius, as when home has just moved, is not
        // pulled in: that would send the aircraft to a point that nobody planned.
        if (double.IsNaN((distanceSquared + height) * 0) || distanceSquared > limit * limit)
        {
            return ControllerState.NoTarget;
        }

        double lowest = _settings.Get(Setting.HeightMinMeters);
        double highest = _settings.Get(Setting.HeightMaxMeters);
        double radius = (limit * RadiusShare) - RadiusSlackMeters;
        double climbHeight = lowest + ClimbOvershootMeters < highest ? lowest + ClimbOvershootMeters : highest;
        if (MustClimb(lowest, climbHeight))
        {
            MoveAnchor();
            return Setpoints.IsWithin(_anchorEast, _anchorNorth, 0, radius)
                ? Command(_anchorEast, _anchorNorth, climbHeight, now)
                : ControllerState.OutsideLimits;
        }

        double scale = distanceSquared > radius * radius ? radius / Math.Sqrt(distanceSquared) : 1;
        height = height > highest ? highest : height;
        return Command(east * scale, north * scale, height < lowest ? lowest : height, now);
    }

    private bool MustClimb(double lowest, double climbHeight)
    {
        // Once on its way, an aircraft that hovers at the least height may sag a little without turning back.
        double floor = climbHeight - ClimbSlackMeters < lowest ? climbHeight - ClimbSlackMeters : lowest;
        bool isUnderWay = _aircraft.IsSteered && !_isClimbing;
        _isClimbing = _aircraft.HeightMeters < (isUnderWay ? lowest - SinkSlackMeters : floor);
        return _isClimbing;
    }

    private ControllerState Command(double east, double north, double height, int now)
    {
        _stopOwed.Renew(now);
        _isStopSent = false;
        if (!_setpoints.SendTarget(east, north, height, !_aircraft.IsSteered, now))
        {
            return ControllerState.TargetRefused;
        }

        if (_isClimbing)
        {
            return ControllerState.Climbing;
        }

        AircraftState aircraft = _aircraft;
        double reach = _state == ControllerState.Hovering ? DepartedMeters : ArrivedMeters;
        return Setpoints.IsWithin(east - aircraft.EastMeters, north - aircraft.NorthMeters, height - aircraft.HeightMeters, reach)
            ? ControllerState.Hovering
            : ControllerState.Moving;
    }

    // The aircraft would fly on to the last target, so it is given its present position once. That is repeated only
    // when a later echo shows that the frame was lost.
    private void Stop(int now)
    {
        AircraftState aircraft = _aircraft;
        bool isLost = _setpoints.IsTargetStanding
            && !_setpoints.IsTarget(aircraft.EastMeters, aircraft.NorthMeters, aircraft.HeightMeters);
        if ((!_isStopSent || isLost) && now - aircraft.PositionMilliseconds <= HoldPositionAgeMilliseconds)
        {
            _isStopSent = true;
            _setpoints.Send(aircraft.EastMeters, aircraft.NorthMeters, aircraft.HeightMeters, now);
        }
    }

    private void Hold(int now)
    {
        MoveAnchor();
        _setpoints.Send(_anchorEast, _anchorNorth, _anchorHeight, now);
    }

    private void MoveAnchor()
    {
        AircraftState aircraft = _aircraft;
        if (!Setpoints.IsWithin(aircraft.EastMeters - _anchorEast, aircraft.NorthMeters - _anchorNorth, 0, AnchorMeters))
        {
            _anchorEast = aircraft.EastMeters;
            _anchorNorth = aircraft.NorthMeters;
        }

        if (!Setpoints.IsWithin(0, 0, aircraft.HeightMeters - _anchorHeight, AnchorMeters))
        {
            _anchorHeight = aircraft.HeightMeters;
        }
    }
}
