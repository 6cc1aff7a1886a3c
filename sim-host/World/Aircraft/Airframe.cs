namespace UavOnboard.SimHost.World.Aircraft;

/// <summary>
/// A multicopter under its autopilot's position control: a point mass with drag, which must lean to push sideways.
/// The limits are ArduCopter's defaults.
/// </summary>
internal sealed class Airframe(Random random)
{
    private const double CruiseMetersPerSecond = 10;
    private const double ClimbMetersPerSecond = 2.5;
    private const double DescentMetersPerSecond = 1.5;
    private const double AccelerationMetersPerSecondSquared = 2.5;
    private const double LeanLimitDegrees = 30;
    private const double Gravity = 9.80665;
    private const double VerticalAccelerationMetersPerSecondSquared = 1;
    private const double TurnRadiansPerSecond = 1;
    private const double PositionGainPerSecond = 0.8;
    private const double VelocityGainPerSecond = 2.5;
    private const double LeanLagSeconds = 0.12;
    private const double DragEstimateLagSeconds = 0.4;

    // tan(lean) = a v + b v² passes through the leans of ArduCopter's simulator: 3.6° at 2 m/s and 12.1° at 5 m/s.
    private const double LinearDrag = 0.02384;
    private const double QuadraticDrag = 0.003807;

    // The hover point wanders on a slow figure that stays within 0.1 m.
    private const double WanderMeters = 0.05;

    private static readonly double GreatestTilt = Math.Tan(double.DegreesToRadians(LeanLimitDegrees));

    private readonly double _wanderPhase = random.Between(0, Math.Tau);
    private double _flownSeconds;
    private Vector _thrust;
    private Vector _estimatedDrag;

    /// <summary>The wind whose drag takes the whole lean limit.</summary>
    public static double StrongestWindMetersPerSecond =>
        (Math.Sqrt((LinearDrag * LinearDrag) + (4 * QuadraticDrag * GreatestTilt)) - LinearDrag) / (2 * QuadraticDrag);

    public Vector Position { get; private set; }

    public Vector Velocity { get; private set; }

    public double YawRadians { get; private set; } = random.Between(-Math.PI, Math.PI);

    public double PitchRadians => -Math.Atan(_thrust.Dot(Vector.Heading(YawRadians)) / Gravity);

    public double RollRadians =>
        Math.Atan(_thrust.Dot(Vector.Heading(YawRadians + (Math.PI / 2))) * Math.Cos(PitchRadians) / Gravity);

    /// <summary>Where the aircraft comes to rest if it brakes now.</summary>
    public Vector StoppingPoint => Position + (Velocity * (Velocity.Length / (2 * AccelerationMetersPerSecondSquared)));

    public void Fly(Vector goal, Vector wind, double elapsedSeconds)
    {
        _flownSeconds += elapsedSeconds;
        Vector error = goal + Wander() - Position;
        Vector wanted = ApproachVelocity(error);
        Vector air = wind - Velocity.Flat;
        Vector drag = air * (Gravity * (LinearDrag + (QuadraticDrag * air.Length)));

        _estimatedDrag += (drag - _estimatedDrag) * (elapsedSeconds / DragEstimateLagSeconds);
        Vector push = ((wanted - Velocity).Flat * VelocityGainPerSecond).AtMost(AccelerationMetersPerSecondSquared);
        Vector demand = (push - _estimatedDrag).AtMost(Gravity * GreatestTilt);
        _thrust += (demand - _thrust) * (elapsedSeconds / LeanLagSeconds);
        double lift = Math.Clamp(
            (wanted.Up - Velocity.Up) * VelocityGainPerSecond,
            -VerticalAccelerationMetersPerSecondSquared, VerticalAccelerationMetersPerSecondSquared);

        Velocity += (_thrust + drag + new Vector(0, 0, lift)) * elapsedSeconds;
        Position += Velocity * elapsedSeconds;
        FaceAlong(error.Flat, elapsedSeconds);
    }

    public void RestOnGround()
    {
        Position = Position.Flat;
        Velocity = _thrust = _estimatedDrag = default;
    }

    /// <summary>Along the straight line to the goal, no faster than the limits allow, or than gentle braking can undo.</summary>
    private static Vector ApproachVelocity(Vector error)
    {
        double across = error.Flat.Length, along = Math.Abs(error.Up);
        double verticalLimit = error.Up > 0 ? ClimbMetersPerSecond : DescentMetersPerSecond;
        double perSecond = PositionGainPerSecond;
        perSecond = Math.Min(perSecond, Math.Min(CruiseMetersPerSecond / across, verticalLimit / along));
        perSecond = Math.Min(perSecond, Math.Sqrt(AccelerationMetersPerSecondSquared / across));
        perSecond = Math.Min(perSecond, Math.Sqrt(VerticalAccelerationMetersPerSecondSquared / along));
        return error * perSecond;
    }

    private Vector Wander() => new Vector(
        Math.Sin((0.31 * _flownSeconds) + _wanderPhase),
        Math.Sin((0.23 * _flownSeconds) + (2 * _wanderPhase)),
        Math.Sin((0.17 * _flownSeconds) + (3 * _wanderPhase))) * WanderMeters;

    private void FaceAlong(Vector way, double elapsedSeconds)
    {
        const double ShortestLegMeters = 2;
        if (way.Length > ShortestLegMeters)
        {
            double turn = Math.IEEERemainder(Math.Atan2(way.East, way.North) - YawRadians, Math.Tau);
            double limit = TurnRadiansPerSecond * elapsedSeconds;
            YawRadians = Math.IEEERemainder(YawRadians + Math.Clamp(turn, -limit, limit), Math.Tau);
        }
    }
}
