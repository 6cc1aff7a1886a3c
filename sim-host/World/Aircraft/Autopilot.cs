namespace UavOnboard.SimHost.World.Aircraft;

/// <summary>The modes that the simulator has. Guided is GUIDED on ArduCopter and OFFBOARD on PX4.</summary>
internal enum FlightMode
{
    Loiter,
    Guided,
    Return,
    Land,
}

/// <summary>The autopilot's flight logic: arming, modes, take-off, the fence, and what it does with a setpoint.</summary>
internal sealed class Autopilot(AircraftSetup setup, Random random)
{
    private const double TakeOffHeightMeters = 10;

    // PX4 leaves OFFBOARD when the last setpoint is older than COM_OF_LOSS_T. It documents 2 Hz for a second to get in.
    private const double OffboardLossSeconds = 1;
    private const double OffboardGapSeconds = 0.5;
    private const double OffboardProofSeconds = 1;

    private readonly Airframe _airframe = new(random.Fork());
    private double _seconds;
    private double _lastSetpointSeconds = double.NegativeInfinity;
    private double _streamSinceSeconds;
    private Vector _home;

    public Wind Wind { get; } = new(setup.Weather, random.Fork());

    public FlightMode Mode { get; private set; }

    public bool IsArmed { get; private set; }

    public LandedState Landed { get; private set; } = LandedState.OnGround;

    /// <summary>Where the aircraft is flying to.</summary>
    public Vector Goal { get; private set; }

    /// <summary>Whether the goal came from the companion, since the mode last changed.</summary>
    public bool HasSetpoint { get; private set; }

    public Vector Velocity => _airframe.Velocity;

    public bool HasFix { get; set; } = true;

    public double FenceHeightMeters { get; set; } = setup.FenceHeightMeters;

    public AircraftTruth Truth => new()
    {
        Position = _airframe.Position,
        Home = _home,
        GroundAboveSeaMeters = setup.GroundAboveSeaMeters,
        RollRadians = _airframe.RollRadians,
        PitchRadians = _airframe.PitchRadians,
        YawRadians = _airframe.YawRadians,
        IsArmed = IsArmed,
        Landed = Landed,
        IsGuided = Mode == FlightMode.Guided,
        HasFix = HasFix,
    };

    private bool IsPx4 => setup.Autopilot == AutopilotKind.Px4;

    private bool HasOffboardStream =>
        _seconds - _lastSetpointSeconds <= OffboardGapSeconds && _seconds - _streamSinceSeconds >= OffboardProofSeconds;

    /// <summary>Arming makes the present position home.</summary>
    public void Arm()
    {
        IsArmed = true;
        _home = _airframe.Position;
    }

    public void TakeOff()
    {
        (Landed, HasSetpoint) = (LandedState.TakingOff, false);
        Goal = _airframe.Position with { Up = TakeOffHeightMeters };
    }

    /// <summary>Changes mode and brakes. PX4 refuses OFFBOARD without a stream of setpoints, or inside a fence breach.</summary>
    public void Select(FlightMode mode)
    {
        if (mode == Mode || (IsPx4 && mode == FlightMode.Guided && (!HasOffboardStream || IsAboveFence(_airframe.Position))))
        {
            return;
        }

        (Mode, HasSetpoint) = (mode, false);
        if (Landed is LandedState.InAir or LandedState.Landing)
        {
            Landed = LandedState.InAir;
            Goal = _airframe.StoppingPoint;
        }
    }

    /// <summary>The pilot's sticks, which only Loiter heeds.</summary>
    public void Nudge(Vector offset)
    {
        if (Mode == FlightMode.Loiter && Landed == LandedState.InAir)
        {
            Goal += offset with { Up = Math.Max(offset.Up, (TakeOffHeightMeters / 2) - Goal.Up) };
        }
    }

    /// <summary>A setpoint from the companion. ArduCopter drops one outside the fence in silence.</summary>
    public void Accept(Vector target)
    {
        if (_seconds - _lastSetpointSeconds > OffboardGapSeconds)
        {
            _streamSinceSeconds = _seconds;
        }

        _lastSetpointSeconds = _seconds;
        if (Mode == FlightMode.Guided && Landed != LandedState.OnGround && (IsPx4 || !IsAboveFence(target)))
        {
            // This ends a guided take-off, however low the aircraft still is.
            (Landed, Goal, HasSetpoint) = (LandedState.InAir, target, true);
        }
    }

    public void Step(double seconds)
    {
        double elapsed = seconds - _seconds;
        _seconds = seconds;
        Wind.Step(elapsed);
        if (IsPx4 && Mode == FlightMode.Guided
            && (seconds - _lastSetpointSeconds > OffboardLossSeconds || IsAboveFence(_airframe.Position)))
        {
            Select(FlightMode.Loiter);
        }

        if (Landed != LandedState.OnGround)
        {
            _airframe.Fly(Goal, Wind.Velocity, elapsed);
            FollowMode(_airframe.Position);
        }
    }

    private bool IsAboveFence(Vector point) => point.Up - _home.Up > FenceHeightMeters;

    private void FollowMode(Vector position)
    {
        const double NearMeters = 1;
        if (position.Up <= 0 && Landed != LandedState.TakingOff)
        {
            _airframe.RestOnGround();
            (Landed, IsArmed) = (LandedState.OnGround, false);
        }
        else if (Mode == FlightMode.Land || (Mode == FlightMode.Return && (position - _home).Flat.Length < NearMeters))
        {
            (Landed, Goal) = (LandedState.Landing, Goal with { Up = -NearMeters });
        }
        else if (Landed == LandedState.TakingOff && position.Up > TakeOffHeightMeters - NearMeters)
        {
            Landed = LandedState.InAir;
        }
        else if (Mode == FlightMode.Return && Landed == LandedState.InAir)
        {
            Goal = _home with { Up = Math.Max(Goal.Up, TakeOffHeightMeters) };
        }
    }
}
