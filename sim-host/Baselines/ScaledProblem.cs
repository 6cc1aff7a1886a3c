using MathNet.Numerics.LinearAlgebra;
using UavOnboard.Planning;
using UavOnboard.SimHost.Certification;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Baselines;

/// <summary>
/// Problem P1 as a general-purpose optimiser should be given it: K + 4 variables, each scaled to run from 0 to 1, with
/// height, beam and powers on logarithmic scales. Nothing of the problem's structure is solved in advance.
/// </summary>
internal sealed class ScaledProblem
{
    private const int East = 0;
    private const int North = 1;
    private const int Height = 2;
    private const int Beam = 3;
    private const int FirstPower = 4;
    private const double DifferenceStep = 1e-6;

    private readonly PlanParameters _parameters;
    private readonly Device[] _devices;
    private readonly ChannelModel _channel = new();
    private readonly Interval[] _ranges;
    private readonly double _target;
    private readonly double[] _received;

    public ScaledProblem(Scenario scenario)
    {
        _parameters = scenario.Parameters;
        _devices = [.. scenario.Devices];
        _channel.Configure(_parameters);
        _target = Units.FromDecibels(_parameters.SinrDb);
        _received = new double[_devices.Length];
        var box = HoverBox.Above(scenario);
        _ranges =
        [
            box.East, box.North, Logarithms(box.Height.Low, box.Height.High),
            Logarithms(_parameters.BeamMinDegrees, _parameters.BeamMaxDegrees),
            .. _devices.Select(_ => Logarithms(_parameters.PowerMinMilliwatts, _parameters.PowerMaxMilliwatts)),
        ];
    }

    public int VariableCount => _ranges.Length;

    /// <summary>One for each device's SINR, then one for each device's place in the beam.</summary>
    public int ConstraintCount => 2 * _devices.Length;

    /// <summary>ln cₖpₖ = Offset + Slope × the variable, for each device that ever sends. The objective is the largest.</summary>
    public IEnumerable<(int Variable, double Offset, double Slope)> LogEnergies =>
        from k in Enumerable.Range(0, _devices.Length)
        where _devices[k].Activity > 0
        select (FirstPower + k, Math.Log(_devices[k].Activity) + _ranges[FirstPower + k].Low, _ranges[FirstPower + k].Width);

    /// <summary>Above the paper's activity-weighted centroid, with every other variable in the middle of its range.</summary>
    public double[] CentralPoint()
    {
        (double east, double north) = Centroid.Of(_devices);
        double[] point = [.. _ranges.Select(_ => 0.5)];
        point[East] = Scaled(east, _ranges[East]);
        point[North] = Scaled(north, _ranges[North]);
        return point;

        static double Scaled(double meters, Interval range) =>
            range.Width > 0 ? Math.Clamp((meters - range.Low) / range.Width, 0.01, 0.99) : 0.5;
    }

    public Deployment ToDeployment(double[] point) => new(
        Value(point, East), Value(point, North), Math.Exp(Value(point, Height)), Math.Exp(Value(point, Beam)),
        [.. _devices.Select((_, k) => Math.Exp(Value(point, FirstPower + k)))]);

    /// <summary>ln(γ₀ / γₖ) and (needed beam / beam) − 1, which must be at most 0. Returns the worst energy.</summary>
    public double Evaluate(double[] point, Span<double> constraints)
    {
        (double east, double north, double height) = (Value(point, East), Value(point, North), Math.Exp(Value(point, Height)));
        double beamDegrees = Math.Exp(Value(point, Beam));
        double worstMilliwatts = 0;
        double traffic = 0;
        for (int k = 0; k < _devices.Length; k++)
        {
            Device device = _devices[k];
            double ground = double.Hypot(device.EastMeters - east, device.NorthMeters - north);
            double power = Math.Exp(Value(point, FirstPower + k));
            double offAxisDegrees = double.RadiansToDegrees(Math.Atan((ground + _parameters.EdgeMarginMeters) / height));
            constraints[_devices.Length + k] = (2 * (offAxisDegrees + _parameters.PointingMarginDegrees) / beamDegrees) - 1;
            _received[k] = power / _channel.PathLoss(ground, height);
            traffic += device.Activity * _received[k];
            worstMilliwatts = Math.Max(worstMilliwatts, device.Activity * power);
        }

        double noise = _channel.NoiseOverGain(double.DegreesToRadians(beamDegrees));
        for (int k = 0; k < _devices.Length; k++)
        {
            constraints[k] = Math.Log(_target * (noise + (traffic - (_devices[k].Activity * _received[k]))) / _received[k]);
        }

        return worstMilliwatts;
    }

    /// <summary>
    /// The constraints' derivatives: central differences for the pose and the beam, closed forms for the powers.
    /// </summary>
    public Matrix<double> Jacobian(double[] point)
    {
        Matrix<double> jacobian = Matrix<double>.Build.Dense(ConstraintCount, VariableCount);
        double[] above = new double[ConstraintCount];
        double[] below = new double[ConstraintCount];
        for (int variable = 0; variable < FirstPower; variable++)
        {
            double[] moved = [.. point];
            moved[variable] = point[variable] + DifferenceStep;
            Evaluate(moved, above);
            moved[variable] = point[variable] - DifferenceStep;
            Evaluate(moved, below);
            jacobian.SetColumn(variable, [.. above.Zip(below, (high, low) => (high - low) / (2 * DifferenceStep))]);
        }

        Evaluate(point, above);
        for (int k = 0; k < _devices.Length; k++)
        {
            double disturbance = Math.Exp(above[k]) * _received[k] / _target;
            for (int j = 0; j < _devices.Length; j++)
            {
                jacobian[k, FirstPower + j] =
                    _ranges[FirstPower + j].Width * (j == k ? -1 : _devices[j].Activity * _received[j] / disturbance);
            }
        }

        return jacobian;
    }

    private static Interval Logarithms(double low, double high) => new(Math.Log(low), Math.Log(high));

    private double Value(double[] point, int variable) => _ranges[variable].Low + (_ranges[variable].Width * point[variable]);
}
