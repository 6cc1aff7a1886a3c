using MathNet.Numerics;
using UavOnboard.Optimization;
using UavOnboard.Planning;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Baselines;

/// <summary>
/// The paper's P1-1 and P1-2, term for term. The only additions are the limits that the scenario has and the paper does
/// not: the ceiling, the widest beam, the margins and the devices' bounding box.
/// </summary>
internal sealed class PrintedPrograms
{
    private const int FitSamples = 50;

    /// <summary>Keeps t, and a coordinate of a field without width, away from 0, which has no logarithm.</summary>
    private const double NearlyZero = 1e-6;

    private readonly PlanParameters _parameters;
    private readonly IReadOnlyList<Device> _devices;
    private readonly BoundingBox _box;
    private readonly double _alpha;
    private readonly double _delta;
    private readonly double _noiseAtOneRadian;
    private readonly double _pointingRadians;

    public PrintedPrograms(Scenario scenario)
    {
        _parameters = scenario.Parameters;
        _devices = scenario.Devices;
        _box = BoundingBox.Of(_devices);
        _alpha = _parameters.PathLossExponent;
        _pointingRadians = double.DegreesToRadians(_parameters.PointingMarginDegrees);
        var channel = new ChannelModel();
        channel.Configure(_parameters);
        _noiseAtOneRadian = channel.NoiseOverGain(1);

        // δ = 2^(−α/2) κ^(−α) (1 + ψe^(ψβ)) / (η₁ + η₂ψe^(ψβ)), which holds the gain at 1 m and no elevation.
        _delta = Math.Pow(2, -_alpha / 2) / channel.PathLoss(1, 0);
    }

    public int NewtonSteps { get; private set; }

    /// <summary>P1-1: the height for a given point on the ground, which must not be that of a device.</summary>
    public (GpStatus Status, double HeightMeters) SolveHeight(double eastMeters, double northMeters)
    {
        double[] r =
            [.. _devices.Select(device => double.Hypot(device.EastMeters - eastMeters, device.NorthMeters - northMeters))];
        double reachMeters = r.Max() + _parameters.EdgeMarginMeters;
        var model = new GpModel();
        Monomial h = model.VariableBetween(_parameters.HeightMinMeters, _parameters.HeightMaxMeters);
        Monomial theta = model.VariableBetween(
            double.DegreesToRadians(_parameters.BeamMinDegrees), double.DegreesToRadians(_parameters.BeamMaxDegrees));
        (double q1, double q2) = FitTangent(reachMeters);
        model.RequireAtMostOne(reachMeters / (q1 * h * theta.Pow(q2)));
        (GpStatus status, _) = MinimiseEnergy(model, theta, [.. r.Select(ground => _delta * (ground * h).Pow(-_alpha / 2))]);
        return (status, Math.Clamp(model.ValueOf(h), _parameters.HeightMinMeters, _parameters.HeightMaxMeters));
    }

    /// <summary>P1-2: the point on the ground for a given height and beam, and the objective t there.</summary>
    public (GpStatus Status, double EastMeters, double NorthMeters, double Objective) SolvePosition(
        double heightMeters, double beamDegrees)
    {
        double theta = double.DegreesToRadians(beamDegrees);
        double footprintMeters =
            Math.Max(NearlyZero, (heightMeters * Math.Tan((theta / 2) - _pointingRadians)) - _parameters.EdgeMarginMeters);
        var model = new GpModel();
        (Func<double> east, Monomial[] dx) = AddAxis(model, _box.West, _box.East, device => device.EastMeters);
        (Func<double> north, Monomial[] dy) = AddAxis(model, _box.South, _box.North, device => device.NorthMeters);
        for (int k = 0; k < _devices.Count; k++)
        {
            model.RequireAtMostOne((dx[k] / footprintMeters).Pow(2), (dy[k] / footprintMeters).Pow(2));
        }

        double atHeight = _delta * Math.Pow(heightMeters, -_alpha / 2);
        (GpStatus status, double t) =
            MinimiseEnergy(model, theta, [.. dx.Zip(dy, (x, y) => atHeight * (2 * x * y).Pow(-_alpha / 4))]);
        return (status, east(), north(), t);
    }

    /// <summary>
    /// One coordinate of the aircraft, and the paper's bounds x̃ₖ on its distance from each device. Those depend on the
    /// origin, which the paper leaves open. A third of the field's width before its edge makes the largest one least.
    /// </summary>
    private (Func<double> Meters, Monomial[] Offsets) AddAxis(
        GpModel model, double low, double high, Func<Device, double> coordinate)
    {
        double edge = Math.Max(NearlyZero, (high - low) / 3);
        Monomial aircraft = model.VariableBetween(edge, edge + (high - low));
        Monomial[] offsets = [.. _devices.Select(_ => model.Variable(3 * edge))];
        foreach ((Device device, Monomial offset) in _devices.Zip(offsets))
        {
            double x = edge + (coordinate(device) - low);
            model.RequireAtMostOne(0.5 * x * (offset * aircraft).Pow(-0.5));
            model.RequireAtMostOne(0.5 * aircraft * (offset * x).Pow(-0.5));
        }

        return (() => Math.Clamp(model.ValueOf(aircraft) - edge + low, low, high), offsets);
    }

    /// <summary>
    /// What the two programs share: t, the powers pₖ, the auxiliary uₖ and ω, over the paper's stand-in for each gain.
    /// </summary>
    private (GpStatus Status, double Objective) MinimiseEnergy(GpModel model, Monomial theta, Monomial[] gains)
    {
        double gamma = Units.FromDecibels(_parameters.SinrDb);
        Monomial t = model.Variable(2 * _parameters.PowerMaxMilliwatts);
        Monomial[] p =
            [.. _devices.Select(_ => model.VariableBetween(_parameters.PowerMinMilliwatts, _parameters.PowerMaxMilliwatts))];
        model.RequireAtMostOne(NearlyZero / t);
        for (int i = 0; i < _devices.Count; i++)
        {
            Monomial u = model.Variable(2 / model.StartOf(gains[i]));
            Monomial scale = gamma * u / p[i];
            model.RequireAtMostOne(_devices[i].Activity * p[i] / t);
            model.RequireAtMostOne(1 / (u * gains[i]));
            model.RequireAtMostOne(Enumerable.Range(0, _devices.Count).Where(j => j != i)
                .Select(j => scale * _devices[j].Activity * p[j] * gains[j])
                .Append(scale * _noiseAtOneRadian * theta.Pow(2)));
        }

        GpStatus status = model.Minimise(t);
        NewtonSteps += model.NewtonSteps;
        return (status, model.ValueOf(t));
    }

    /// <summary>
    /// tan(θ/2) ≈ q₁θ^q₂ by least squares in logarithms, from the narrowest useful beam to that needed at the least height.
    /// </summary>
    private (double Q1, double Q2) FitTangent(double reachMeters)
    {
        double Needed(double heightMeters) => 2 * (Math.Atan(reachMeters / heightMeters) + _pointingRadians);
        double narrowest = double.DegreesToRadians(_parameters.BeamMinDegrees);
        double low = narrowest > 2 * _pointingRadians ? narrowest : Needed(_parameters.HeightMaxMeters);
        double high = Math.Min(Needed(_parameters.HeightMinMeters), double.DegreesToRadians(_parameters.BeamMaxDegrees));

        // A fixed beam, or a field that the narrowest beam always covers, leaves no range: fit just above its start.
        double[] beams = Generate.LinearSpaced(FitSamples, low, Math.Max(high, low * 1.001));
        return MathNet.Numerics.Fit.Power(beams, [.. beams.Select(beam => Math.Tan((beam / 2) - _pointingRadians))]);
    }
}
