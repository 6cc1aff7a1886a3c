using UavOnboard.Mavlink;
using UavOnboard.Settings;

namespace UavOnboard.Control.Flight;

/// <summary>Binds to the autopilot by its heartbeat, and follows its mode, arming, landed state and GPS fix.</summary>
internal sealed class AutopilotLink
{
    /// <summary>The bound autopilot's ids, or −1.</summary>
    public int SystemId = -1;

    public int ComponentId = -1;

    public bool IsPx4;

    public bool IsArmed;

    /// <summary>The mode is GUIDED or OFFBOARD.</summary>
    public bool TakesSetpoints;

    // The four flags below are as of the last Refresh.
    public bool IsLinked;

    public bool HearsUnsupported;

    public bool HasFix;

    public bool IsOffGround;

    // With a refresh every 200 ms, and a heartbeat that waited in a buffer, this stays under three seconds.
    private const int FreshMilliseconds = 2500;

    // Another aircraft's heartbeat, routed here, must not take over during a mere dropout.
    private const int BindingMilliseconds = 10_000;

    private const int ArduCopterGuided = 4;
    private const int Px4Offboard = 6 << 16;
    private const int AutopilotComponent = 1;

    // MAV_TYPE: quadrotor, coaxial, helicopter, hexa-, octo-, tri-, dodeca- and decarotor, generic multirotor.
    // On ArduPlane and Rover custom mode 4 is not GUIDED, and neither can hover.
    private const long RotorcraftTypes =
        (1L << 2) | (1L << 3) | (1L << 4) | (1L << 13) | (1L << 14) | (1L << 15) | (1L << 29) | (1L << 35) | (1L << 43);

    private readonly SettingValues _settings;
    private readonly Freshness _binding = new(BindingMilliseconds);
    private readonly Freshness _heartbeat = new(FreshMilliseconds);
    private readonly Freshness _unsupported = new(FreshMilliseconds);
    private readonly Freshness _fix = new(FreshMilliseconds);
    private readonly Freshness _offGround = new(FreshMilliseconds);
    private int _inAirReports;

    public AutopilotLink(SettingValues settings)
    {
        _settings = settings;
    }

    /// <summary>
    /// Take-off has finished and landing has not begun. One stray report must not end a take-off, so it takes two.
    /// </summary>
    public bool IsInFlight => IsOffGround && _inAirReports > 1;

    /// <summary>Takes anyone's heartbeat. True when it is the bound autopilot's.</summary>
    public bool TakeHeartbeat(MavlinkReader reader, int now)
    {
        Payload payload = reader.Payload;
        int autopilot = payload.Get(Heartbeat.Autopilot);
        if (autopilot == Heartbeat.AutopilotNone || !IsAllowed(reader.SystemId))
        {
            return false;
        }

        int type = payload.Get(Heartbeat.Type);
        bool isPx4 = autopilot == Heartbeat.AutopilotPx4;
        bool isSupported =
            (isPx4 || autopilot == Heartbeat.AutopilotArduPilot) && type < 63 && ((RotorcraftTypes >> type) & 1) != 0;
        if (!_binding.Holds(now) && (isSupported || reader.ComponentId == AutopilotComponent))
        {
            Bind(reader, isPx4, isSupported, now);
        }

        if (!isSupported || reader.SystemId != SystemId || reader.ComponentId != ComponentId || isPx4 != IsPx4)
        {
            return false;
        }

        int baseMode = payload.Get(Heartbeat.BaseMode);
        IsArmed = (baseMode & Heartbeat.BaseModeArmed) != 0;
        TakesSetpoints = (baseMode & Heartbeat.BaseModeCustom) != 0
            && payload.Get(Heartbeat.CustomMode) == (isPx4 ? Px4Offboard : ArduCopterGuided);
        _binding.Renew(now);
        _heartbeat.Renew(now);
        return true;
    }

    public void TakeGps(Payload payload, int now)
    {
        int fix = payload.Get(GpsRawInt.FixType);
        if (fix is >= GpsRawInt.Fix3D and <= GpsRawInt.FixPrecisePoint)
        {
            _fix.Renew(now);
        }
        else
        {
            _fix.Expire();
        }
    }

    public void TakeLandedState(Payload payload, int now)
    {
        int state = payload.Get(ExtendedSysState.LandedState);
        if (state != ExtendedSysState.InAir || !_offGround.Holds(now))
        {
            _inAirReports = 0;
        }

        if (state == ExtendedSysState.InAir && _inAirReports < 2)
        {
            _inAirReports++;
        }

        if (state is ExtendedSysState.InAir or ExtendedSysState.TakingOff or ExtendedSysState.Landing)
        {
            _offGround.Renew(now);
        }
        else
        {
            _offGround.Expire();
        }
    }

    /// <summary>Forgets what the autopilot said before it restarted, or before another took its place.</summary>
    public void Forget()
    {
        _fix.Expire();
        _offGround.Expire();
    }

    public void Refresh(int now)
    {
        if (!_binding.Holds(now) || !IsAllowed(SystemId))
        {
            _binding.Expire();
            _heartbeat.Expire();
        }

        IsLinked = _heartbeat.Holds(now);
        HearsUnsupported = _unsupported.Holds(now);
        HasFix = _fix.Holds(now);
        IsOffGround = _offGround.Holds(now);
    }

    private bool IsAllowed(int systemId)
    {
        int wanted = _settings.GetWhole(Setting.AutopilotId);
        return wanted == 0 ? systemId > 0 : systemId == wanted;
    }

    // An unsupported autopilot lends its id too, so that its ground station shows why nothing happens.
    private void Bind(MavlinkReader reader, bool isPx4, bool isSupported, int now)
    {
        SystemId = reader.SystemId;
        ComponentId = reader.ComponentId;
        IsPx4 = isPx4;
        Forget();
        if (!isSupported)
        {
            _unsupported.Renew(now);
        }
    }
}
