using System;
using UavOnboard.Mavlink;

namespace UavOnboard.Control.Flight;

/// <summary>Fills <see cref="AircraftState"/> from the autopilot's messages, and keeps out whatever cannot be true.</summary>
internal sealed class PoseTracker
{
    /// <summary>Home has been heard since the link was last lost.</summary>
    public bool IsHomeCurrent;

    /// <summary>A different home was heard once, or a position disagreed with home: another report is wanted.</summary>
    public bool IsHomeInDoubt;

    /// <summary>Height above the sea less height above home, by the last position.</summary>
    public double HomeAboveSeaMeters;

    /// <summary>Set when the autopilot's clock starts again. The reader clears it.</summary>
    public bool SawRestart;

    private const int PositionFreshMilliseconds = 1500;
    private const int AttitudeFreshMilliseconds = 1500;
    private const double FarthestMeters = 100_000;
    private const int LowestMillimeters = -5_000_000;
    private const int HighestMillimeters = 20_000_000;
    private const int FastestCentimetersPerSecond = 10_000;

    // A position is believed when it ends a run of three, each within reach of the one before. A lone wild one is
    // dropped; a true jump, as when the estimator resets, is followed after two more reports.
    private const int StepsToBelieve = 2;
    private const double ReachMeters = 10;
    private const double ReachMetersPerMillisecond = 0.04;

    // No run of reports can move the aircraft farther than this, or home out of its range, while a position is remembered.
    private const double LongestJumpMeters = 500;
    private const int MemoryMilliseconds = 10_000;

    // PX4 is commanded above sea level, so there the position's two heights must agree with home's own.
    private const int HomeAgreementMillimeters = 10_000;

    // π² + (π/2)² + (2π)², rounded up: the most that three Euler angles in their usual ranges come to.
    private const double LargestAnglesSquared = 52;

    private const int RestartStepMilliseconds = 5000;
    private const int RecentBootMilliseconds = 120_000;

    private readonly AircraftState _aircraft;
    private readonly Freshness _position = new(PositionFreshMilliseconds);
    private readonly Freshness _memory = new(MemoryMilliseconds);
    private readonly Freshness _attitude = new(AttitudeFreshMilliseconds);
    private int _homeAboveSeaMillimeters;
    private int _heardHomeLatitudeE7;
    private int _heardHomeLongitudeE7;
    private int _bootMilliseconds;
    private int _steps = -1;
    private int _lastAt;
    private double _lastEast;
    private double _lastNorth;
    private double _lastHeight;

    public PoseTracker(AircraftState aircraft)
    {
        _aircraft = aircraft;
    }

    public void TakePosition(Payload payload, bool isPx4, int now)
    {
        WatchClock(payload.Get(GlobalPositionInt.BootMilliseconds));
        int latitude = payload.Get(GlobalPositionInt.LatitudeE7);
        int longitude = payload.Get(GlobalPositionInt.LongitudeE7);
        int aboveHome = payload.Get(GlobalPositionInt.AboveHomeMillimeters);
        int aboveSea = payload.Get(GlobalPositionInt.AboveSeaMillimeters);
        if (!IsHomeCurrent || !LocalFrame.IsOnEarth(latitude, longitude) || !IsHeight(aboveHome) || !IsHeight(aboveSea))
        {
            return;
        }

        int disagreement = aboveSea - aboveHome - _homeAboveSeaMillimeters;
        if (isPx4 && (disagreement > HomeAgreementMillimeters || disagreement < -HomeAgreementMillimeters))
        {
            // Either message may be the wrong one.
            IsHomeInDoubt = true;
            return;
        }

        AircraftState aircraft = _aircraft;
        double east = aircraft.Frame.EastMeters(longitude);
        double north = aircraft.Frame.NorthMeters(latitude);
        double height = aboveHome * 0.001;
        if (IsNearHome(east, north) && Follows(east, north, height, now)
            && IsInReach(east, north, LongestJumpMeters, now) && TakeVelocity(payload))
        {
            aircraft.EastMeters = east;
            aircraft.NorthMeters = north;
            aircraft.HeightMeters = height;
            aircraft.PositionMilliseconds = now;
            HomeAboveSeaMeters = (aboveSea - aboveHome) * 0.001;
            _position.Renew(now);
            _memory.Renew(now);
        }
    }

    public void TakeAttitude(Payload payload, int now)
    {
        double roll = payload.Get(Attitude.RollRadians);
        double pitch = payload.Get(Attitude.PitchRadians);
        double yaw = payload.Get(Attitude.YawRadians);
        double size = (roll * roll) + (pitch * pitch) + (yaw * yaw);
        if (double.IsNaN(size) || size > LargestAnglesSquared)
        {
            return;
        }

        // The body's z axis, first along and across the heading, then turned by it.
        double cosRoll = Math.Cos(roll);
        double forward = Math.Sin(pitch) * cosRoll;
        double right = -Math.Sin(roll);
        double cosYaw = Math.Cos(yaw);
        double sinYaw = Math.Sin(yaw);
        AircraftState aircraft = _aircraft;
        aircraft.DownNorth = (forward * cosYaw) - (right * sinYaw);
        aircraft.DownEast = (forward * sinYaw) + (right * cosYaw);
        aircraft.DownUp = -Math.Cos(pitch) * cosRoll;
        aircraft.AttitudeMilliseconds = now;
        _attitude.Renew(now);
    }

    /// <summary>Every limit is measured from home, so a known home moves only on two reports that agree.</summary>
    public void TakeHome(Payload payload, int now)
    {
        int latitude = payload.Get(HomePosition.LatitudeE7);
        int longitude = payload.Get(HomePosition.LongitudeE7);
        int aboveSea = payload.Get(HomePosition.AboveSeaMillimeters);
        if (!LocalFrame.IsOnEarth(latitude, longitude) || !IsHeight(aboveSea)
            || latitude > LocalFrame.OriginLatitudeLimitE7 || latitude < -LocalFrame.OriginLatitudeLimitE7)
        {
            return;
        }

        bool isRepeated = latitude == _heardHomeLatitudeE7 && longitude == _heardHomeLongitudeE7;
        _heardHomeLatitudeE7 = latitude;
        _heardHomeLongitudeE7 = longitude;
        LocalFrame frame = _aircraft.Frame;
        if (!_aircraft.HasHome || latitude != frame.OriginLatitudeE7 || longitude != frame.OriginLongitudeE7)
        {
            if (!IsInReach(frame.EastMeters(longitude), frame.NorthMeters(latitude), FarthestMeters / 2, now))
            {
                return;
            }

            if (_aircraft.HasHome && !isRepeated)
            {
                IsHomeInDoubt = true;
                return;
            }

            MoveHome(latitude, longitude);
        }

        _homeAboveSeaMillimeters = aboveSea;
        IsHomeInDoubt = false;
        IsHomeCurrent = true;
    }

    /// <summary>Asks for home and position to be heard afresh, as the autopilot may have restarted elsewhere.</summary>
    public void Forget()
    {
        IsHomeCurrent = false;
        _position.Expire();
        _steps = -1;
    }

    public void Refresh(bool hasFix, int now)
    {
        _aircraft.HasPosition = _position.Holds(now) && hasFix;
        _aircraft.HasAttitude = _attitude.Holds(now);
    }

    private static bool IsHeight(int millimeters) => millimeters is >= LowestMillimeters and <= HighestMillimeters;

    private static bool IsNearHome(double east, double north) =>
        (east * east) + (north * north) <= FarthestMeters * FarthestMeters;

    private bool IsInReach(double east, double north, double meters, int now)
    {
        east -= _aircraft.EastMeters;
        north -= _aircraft.NorthMeters;
        return (east * east) + (north * north) <= meters * meters || !_memory.Holds(now);
    }

    private void WatchClock(int bootMilliseconds)
    {
        // The clock's own wrap, after 49 days, is a small step forward in this arithmetic.
        if (bootMilliseconds - _bootMilliseconds < -RestartStepMilliseconds
            && bootMilliseconds is >= 0 and < RecentBootMilliseconds)
        {
            SawRestart = true;
        }

        // A wild time is not kept, or the next true one would look like a restart.
        int step = bootMilliseconds - _bootMilliseconds;
        if (SawRestart || !_aircraft.HasPosition || (step >= 0 && step < RestartStepMilliseconds))
        {
            _bootMilliseconds = bootMilliseconds;
        }
    }

    private bool Follows(double east, double north, double height, int now)
    {
        double reach = ReachMeters + (ReachMetersPerMillisecond * (now - _lastAt));
        double eastStep = east - _lastEast;
        double northStep = north - _lastNorth;
        double upStep = height - _lastHeight;
        if (_steps < 0 || (eastStep * eastStep) + (northStep * northStep) + (upStep * upStep) > reach * reach)
        {
            _steps = 0;
        }
        else if (_steps < StepsToBelieve)
        {
            _steps++;
        }

        _lastEast = east;
        _lastNorth = north;
        _lastHeight = height;
        _lastAt = now;
        return _steps == StepsToBelieve;
    }

    private bool TakeVelocity(Payload payload)
    {
        double east = payload.Get(GlobalPositionInt.EastCentimetersPerSecond);
        double north = payload.Get(GlobalPositionInt.NorthCentimetersPerSecond);
        double down = payload.Get(GlobalPositionInt.DownCentimetersPerSecond);
        if ((east * east) + (north * north) + (down * down) > FastestCentimetersPerSecond * FastestCentimetersPerSecond)
        {
            return false;
        }

        _aircraft.EastMetersPerSecond = east * 0.01;
        _aircraft.NorthMetersPerSecond = north * 0.01;
        _aircraft.UpMetersPerSecond = down * -0.01;
        return true;
    }

    // The position is carried into the new frame, so that PX4's stream of setpoints need not pause.
    private void MoveHome(int latitudeE7, int longitudeE7)
    {
        AircraftState aircraft = _aircraft;
        LocalFrame frame = aircraft.Frame;
        int latitude = frame.LatitudeE7(aircraft.NorthMeters);
        int longitude = frame.LongitudeE7(aircraft.EastMeters);
        frame.MoveTo(latitudeE7, longitudeE7);
        _lastEast = frame.EastMeters(longitude);
        _lastNorth = frame.NorthMeters(latitude);
        bool isCarried = aircraft.HasHome && IsNearHome(_lastEast, _lastNorth);
        aircraft.EastMeters = isCarried ? _lastEast : 0;
        aircraft.NorthMeters = isCarried ? _lastNorth : 0;
        aircraft.HasHome = true;
        aircraft.HomeRevision++;
        if (!isCarried)
        {
            aircraft.HasPosition = false;
            _memory.Expire();
            Forget();
        }
    }
}
