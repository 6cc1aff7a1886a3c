using UavOnboard.Planning;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Planning;

/// <summary>What the exact model makes of a deployment.</summary>
/// <param name="SinrDb">Each device's SINR, as if it were inside the beam.</param>
/// <param name="Fault">The first constraint of P1 that is broken, or null when every device is served.</param>
internal sealed record Judgement(double WorstEnergyMilliwatts, IReadOnlyList<double> SinrDb, string? Fault)
{
    public bool IsValid => Fault is null;
}

/// <summary>Problem P1 without any approximation. It judges every method's answer. Safe to share between threads.</summary>
internal sealed class ExactModel
{
    public const double SinrRoundingDb = 1e-4;

    private const double RelativeRounding = 1e-6;
    private const double PositionRoundingMeters = 1e-3;

    private readonly ChannelModel _channel = new();
    private readonly PlanParameters _parameters;
    private readonly Device[] _devices;
    private readonly Field _field;

    public ExactModel(Scenario scenario)
    {
        _parameters = scenario.Parameters;
        _devices = [.. scenario.Devices];
        _field = scenario.ToField();
        _channel.Configure(_parameters);
    }

    /// <summary>The aircraft must stay above this.</summary>
    public BoundingBox Box => BoundingBox.Of(_devices);

    /// <summary>ρ = Σ cₖaₖ. Interference alone rules the field out exactly when this is 1 or more.</summary>
    public double InterferenceLoad => CreatePowerControl().Load;

    /// <summary>
    /// The narrowest cone that covers every device from a point, margins included, whatever the antenna can do.
    /// </summary>
    public double NeededBeamDegrees(double eastMeters, double northMeters, double heightMeters)
    {
        double farthest = _devices.Max(device => GroundMeters(device, eastMeters, northMeters));
        return 2 * OffAxisDegrees(farthest, heightMeters);
    }

    /// <summary>The narrowest beam that the antenna has and that covers every device, or null when there is none.</summary>
    public double? NarrowestBeamDegrees(double eastMeters, double northMeters, double heightMeters)
    {
        double needed = NeededBeamDegrees(eastMeters, northMeters, heightMeters);
        double beam = _parameters.FixedBeamCount == 0
            ? Math.Clamp(needed, _parameters.BeamMinDegrees, _parameters.BeamMaxDegrees)
            : _parameters.UsableFixedBeams().FirstOrDefault(candidate => Covers(candidate, needed));
        return Covers(beam, needed) ? beam : null;
    }

    /// <summary>P1-3: the least powers that reach the target, even above the largest power. Null when ρ ≥ 1.</summary>
    public double[]? LeastPowers(double eastMeters, double northMeters, double heightMeters, double beamDegrees)
    {
        PowerControl control = CreatePowerControl();
        if (control.Load >= 1)
        {
            return null;
        }

        double[] powers = Losses(eastMeters, northMeters, heightMeters);
        for (int k = 0; k < powers.Length; k++)
        {
            control.Demand[k] = control.Weight(k) * powers[k];
        }

        double interference = control.Solve(_channel.NoiseOverGain(beamDegrees * Units.RadiansPerDegree));
        for (int k = 0; k < powers.Length; k++)
        {
            powers[k] = control.PowerMilliwatts(k, interference);
        }

        return powers;
    }

    /// <summary>
    /// The best deployment at a point: the narrowest beam and the least powers. Null when some device is not served.
    /// </summary>
    public Deployment? BestAt(double eastMeters, double northMeters, double heightMeters) =>
        NarrowestBeamDegrees(eastMeters, northMeters, heightMeters) is double beam
        && LeastPowers(eastMeters, northMeters, heightMeters, beam) is double[] powers
        && powers.Max() <= _parameters.PowerMaxMilliwatts
            ? new Deployment(eastMeters, northMeters, heightMeters, beam, powers)
            : null;

    /// <summary>The objective, max cₖpₖ.</summary>
    public double WorstEnergyMilliwatts(IReadOnlyList<double> powersMilliwatts) =>
        powersMilliwatts.Select((power, k) => _devices[k].Activity * power).Max();

    public Judgement Judge(Deployment plan)
    {
        double[] losses = Losses(plan.EastMeters, plan.NorthMeters, plan.HeightMeters);
        double[] received = [.. losses.Select((loss, k) => plan.PowersMilliwatts[k] / loss)];
        double noise = _channel.NoiseOverGain(plan.BeamDegrees * Units.RadiansPerDegree);
        double traffic = received.Select((signal, k) => _devices[k].Activity * signal).Sum();
        double[] sinrDb =
            [.. received.Select((signal, k) => Units.ToDecibels(signal / (noise + (traffic - (_devices[k].Activity * signal)))))];
        return new Judgement(WorstEnergyMilliwatts(plan.PowersMilliwatts), sinrDb, PoseFault(plan) ?? DeviceFault(plan, sinrDb));
    }

    private static double GroundMeters(Device device, double eastMeters, double northMeters)
    {
        double east = device.EastMeters - eastMeters;
        double north = device.NorthMeters - northMeters;
        return Math.Sqrt((east * east) + (north * north));
    }

    private static bool IsWithin(double value, double least, double most) =>
        value >= least * (1 - RelativeRounding) && value <= most * (1 + RelativeRounding);

    private static bool Covers(double beamDegrees, double neededDegrees) => neededDegrees <= beamDegrees * (1 + RelativeRounding);

    private PowerControl CreatePowerControl()
    {
        var control = new PowerControl(_field);
        control.SetTarget(Units.FromDecibels(_parameters.SinrDb), _parameters.PowerMinMilliwatts);
        return control;
    }

    private double OffAxisDegrees(double groundMeters, double heightMeters) =>
        (Math.Atan2(groundMeters + _parameters.EdgeMarginMeters, heightMeters) * Units.DegreesPerRadian)
        + _parameters.PointingMarginDegrees;

    private double[] Losses(double eastMeters, double northMeters, double heightMeters) =>
        Array.ConvertAll(_devices, device => _channel.PathLoss(GroundMeters(device, eastMeters, northMeters), heightMeters));

    private string? PoseFault(Deployment plan)
    {
        if (!IsWithin(plan.HeightMeters, _parameters.HeightMinMeters, _parameters.HeightMaxMeters))
        {
            return $"the height of {plan.HeightMeters:G6} m is outside its limits";
        }

        if (!IsWithin(plan.BeamDegrees, _parameters.BeamMinDegrees, _parameters.BeamMaxDegrees)
            || (_parameters.FixedBeamCount > 0
                && !_parameters.UsableFixedBeams().Any(beam => IsWithin(plan.BeamDegrees, beam, beam))))
        {
            return $"the antenna has no beam of {plan.BeamDegrees:G6} degrees";
        }

        return Box.Contains(plan.EastMeters, plan.NorthMeters, PositionRoundingMeters)
            ? null
            : "the hover point is not above the devices' bounding box";
    }

    private string? DeviceFault(Deployment plan, double[] sinrDb)
    {
        for (int k = 0; k < _devices.Length; k++)
        {
            Device device = _devices[k];
            double ground = GroundMeters(device, plan.EastMeters, plan.NorthMeters);
            if (!Covers(plan.BeamDegrees, 2 * OffAxisDegrees(ground, plan.HeightMeters)))
            {
                return $"device {device.Id} is outside the beam";
            }

            if (!IsWithin(plan.PowersMilliwatts[k], _parameters.PowerMinMilliwatts, _parameters.PowerMaxMilliwatts))
            {
                return $"the power of device {device.Id}, {plan.PowersMilliwatts[k]:G6} mW, is outside its limits";
            }

            if (!(sinrDb[k] >= _parameters.SinrDb - SinrRoundingDb))
            {
                return $"device {device.Id} gets an SINR of only {sinrDb[k]:F3} dB";
            }
        }

        return null;
    }
}
