using UavOnboard.Planning;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Certification;

/// <summary>Values that no hover point of a box can beat. For a box that is one point they are exact.</summary>
/// <param name="NeedMilliwatts">max cₖaₖJLₖ: the worst energy if there were no power floor.</param>
/// <param name="PowerMilliwatts">max aₖJLₖ: the largest power. Infinite when no beam covers the field.</param>
/// <param name="BeamDegrees">The narrowest beam that the antenna has and that covers the field.</param>
/// <param name="ReachMeters">The ground distance of the farthest device.</param>
internal readonly record struct BoxBound(double NeedMilliwatts, double PowerMilliwatts, double BeamDegrees, double ReachMeters);

/// <summary>
/// Bounds problem P1 over a box by giving each term its most favourable value in the box. The loss is h^α ℓ(r/h), with
/// ℓ increasing. All of it is written in Ĵ = J h^α, so that the factor h^α, which cancels between a device and its
/// interferers, does not loosen the bound:
/// Ĵ = σ²θ²h^α / 8.83 + Σ cₖ max(aₖĴ, p_min / ℓₖ), and pₖ = max(p_min, aₖĴℓₖ).
/// </summary>
internal sealed class BoxRelaxation
{
    private readonly PlanParameters _parameters;
    private readonly ChannelModel _channel = new();
    private readonly double[] _fixedBeamsDegrees;
    private readonly double _overheadLoss;
    private readonly double _idleShare;

    // By falling activity. So cₖaₖ falls with the index, and aₖ rises.
    private readonly double[] _eastMeters;
    private readonly double[] _northMeters;
    private readonly double[] _activity;
    private readonly double[] _share;

    private readonly double[] _nearestSquared;
    private readonly double[] _floorReceived;

    public BoxRelaxation(Scenario scenario)
    {
        _parameters = scenario.Parameters;
        _channel.Configure(_parameters);
        _overheadLoss = _channel.PathLoss(0, 1);
        _fixedBeamsDegrees = [.. _parameters.UsableFixedBeams()];

        double target = Units.FromDecibels(_parameters.SinrDb);
        Device[] devices = [.. scenario.Devices.OrderByDescending(device => device.Activity)];
        _eastMeters = [.. devices.Select(device => device.EastMeters)];
        _northMeters = [.. devices.Select(device => device.NorthMeters)];
        _activity = [.. devices.Select(device => device.Activity)];
        _share = [.. _activity.Select(activity => target / (1 + (target * activity)))];
        _idleShare = 1 - _activity.Zip(_share, (activity, share) => activity * share).Sum();
        _nearestSquared = new double[devices.Length];
        _floorReceived = new double[devices.Length];
    }

    /// <summary>Whether ρ = Σ cₖaₖ ≥ 1, so that the devices drown one another wherever the aircraft is.</summary>
    public bool IsOverloaded => _idleShare <= 0;

    /// <summary>The worst energy with every device on the power floor.</summary>
    public double FloorMilliwatts => _activity[0] * _parameters.PowerMinMilliwatts;

    /// <summary>The field must not be overloaded.</summary>
    public BoxBound Bound(in HoverBox box)
    {
        double reachSquared = 0;
        for (int k = 0; k < _activity.Length; k++)
        {
            double east = box.East.NearestDistance(_eastMeters[k]);
            double north = box.North.NearestDistance(_northMeters[k]);
            _nearestSquared[k] = (east * east) + (north * north);
            reachSquared = double.MaxNative(reachSquared, _nearestSquared[k]);
        }

        double reachMeters = Math.Sqrt(reachSquared);
        double beamDegrees = NarrowestBeamDegrees(NeededBeamDegrees(reachMeters, box.Height.High));
        if (beamDegrees > _parameters.BeamMaxDegrees)
        {
            return new BoxBound(double.PositiveInfinity, double.PositiveInfinity, beamDegrees, reachMeters);
        }

        double level = LeastLevel(box, LeastNoise(box.Height, reachMeters, beamDegrees));
        (double need, double power) = LargestDemands(box.Height.High);
        return new BoxBound(level * need, level * power, beamDegrees, reachMeters);
    }

    private double NeededBeamDegrees(double reachMeters, double heightMeters) =>
        2 * (double.RadiansToDegrees(Math.Atan2(reachMeters + _parameters.EdgeMarginMeters, heightMeters))
            + _parameters.PointingMarginDegrees);

    private double NarrowestBeamDegrees(double neededDegrees)
    {
        if (_parameters.FixedBeamCount == 0)
        {
            return Math.Max(neededDegrees, _parameters.BeamMinDegrees);
        }

        int index = Array.BinarySearch(_fixedBeamsDegrees, neededDegrees);
        index = index < 0 ? ~index : index;
        return index < _fixedBeamsDegrees.Length ? _fixedBeamsDegrees[index] : double.PositiveInfinity;
    }

    /// <summary>σ²(θh)² h^(α−2) / 8.83. The needed beam narrows with height, but its product with the height grows.</summary>
    private double LeastNoise(Interval height, double reachMeters, double narrowestDegrees)
    {
        double beamDegrees = Math.Max(narrowestDegrees, NeededBeamDegrees(reachMeters, height.Low));
        double excess = _parameters.PathLossExponent - 2;
        return _channel.NoiseOverGain(double.DegreesToRadians(beamDegrees)) * height.Low * height.Low
            * Math.Pow(excess >= 0 ? height.Low : height.High, excess);
    }

    /// <summary>
    /// Ĵ when each device on the floor is heard as faintly as the box allows. Any choice of the floor's devices gives a
    /// value at or below the fixed point, so every pass is a valid bound, and the last one is the fixed point itself.
    /// </summary>
    private double LeastLevel(in HoverBox box, double noise)
    {
        double level = noise / _idleShare;
        if (_share[0] * level * _overheadLoss >= _parameters.PowerMinMilliwatts)
        {
            return level;
        }

        for (int k = 0; k < _activity.Length; k++)
        {
            double east = box.East.FarthestDistance(_eastMeters[k]);
            double north = box.North.FarthestDistance(_northMeters[k]);
            _floorReceived[k] = _parameters.PowerMinMilliwatts / ScaledLoss((east * east) + (north * north), box.Height.Low);
        }

        while (true)
        {
            double received = noise;
            double idleShare = _idleShare;
            for (int k = 0; k < _activity.Length; k++)
            {
                if (_floorReceived[k] > _share[k] * level)
                {
                    received += _activity[k] * _floorReceived[k];
                    idleShare += _activity[k] * _share[k];
                }
            }

            if (!(received / idleShare > level))
            {
                return level;
            }

            level = received / idleShare;
        }
    }

    /// <summary>max cₖaₖℓₖ and max aₖℓₖ. Only a device farther than all with a larger factor can hold a maximum.</summary>
    private (double Need, double Power) LargestDemands(double heightMeters)
    {
        double need = 0;
        double farthestSquared = -1;
        for (int k = 0; k < _activity.Length; k++)
        {
            if (_nearestSquared[k] > farthestSquared)
            {
                farthestSquared = _nearestSquared[k];
                need = Math.Max(need, _activity[k] * _share[k] * ScaledLoss(farthestSquared, heightMeters));
            }
        }

        double power = 0;
        farthestSquared = -1;
        for (int k = _activity.Length - 1; k >= 0; k--)
        {
            if (_nearestSquared[k] > farthestSquared)
            {
                farthestSquared = _nearestSquared[k];
                power = Math.Max(power, _share[k] * ScaledLoss(farthestSquared, heightMeters));
            }
        }

        return (need, power);
    }

    private double ScaledLoss(double groundSquared, double heightMeters) =>
        _channel.PathLoss(Math.Sqrt(groundSquared) / heightMeters, 1);
}
