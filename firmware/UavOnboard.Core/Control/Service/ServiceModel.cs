using UavOnboard.Antenna;
using UavOnboard.NodeLink;
using UavOnboard.Planning;
using UavOnboard.Ports;
using UavOnboard.Settings;

namespace UavOnboard.Control.Service;

/// <summary>The channel, the hardware and the limits, as the settings describe them.</summary>
public sealed class ServiceModel
{
    /// <summary>Problem P1 with the beams and powers that really exist, and without guard band or lean.</summary>
    public readonly PlanParameters Problem = new() { FixedBeamsDegrees = new double[AntennaCalibration.MaxPoints] };

    public readonly ChannelModel Channel = new();

    public readonly PowerLadder Ladder = new();

    public readonly BeamDriver Antenna;

    /// <summary>
    /// A beam that cannot widen a little needs more room in the plan: this much, and a share of the lean for gusts.
    /// </summary>
    public const double CoarseGuardDegrees = 0.2;

    private const double CoarseGuardShare = 0.3;

    private readonly SettingValues _settings;
    private readonly AntennaCalibration _calibration = new();

    public ServiceModel(SettingValues settings, IAntennaPins pins)
    {
        _settings = settings;
        Antenna = new BeamDriver(pins);
        Refresh();
    }

    /// <summary>The first point of the antenna's table that is out of order, counted from 1, or 0. It ends the table.</summary>
    public int BadAntennaPoint { get; private set; }

    public bool IsOnGimbal { get; private set; }

    /// <summary>γ₀, as a ratio.</summary>
    public double SinrTarget { get; private set; }

    /// <summary>Whether the antenna has only fixed beams, or the limits leave it just one.</summary>
    public bool IsBeamCoarse => _calibration.Kind == AntennaKind.Switched || Antenna.NarrowestPosition == Antenna.WidestPosition;

    public double GuardDegrees => _settings.Get(Setting.GuardDegrees);

    public double GuardMeters => _settings.Get(Setting.GuardMeters);

    public double RadiusMeters => _settings.Get(Setting.RadiusMaxMeters);

    /// <summary>Reads the settings again.</summary>
    public void Refresh()
    {
        Ladder.Configure(
            _settings.Get(Setting.PowerMinMilliwatts),
            _settings.Get(Setting.PowerMaxMilliwatts),
            _settings.Get(Setting.PowerStepDb));
        ReadAntenna();
        IsOnGimbal = _settings.GetWhole(Setting.AntennaOnGimbal) == 1;

        Fill(Problem);
        for (int position = 0; position < Problem.FixedBeamCount; position++)
        {
            Problem.FixedBeamsDegrees[position] = _calibration.BeamDegrees(position);
        }

        Channel.Configure(Problem);
        SinrTarget = Units.FromDecibels(Problem.SinrDb);
    }

    public double WithinHeightLimits(double heightMeters)
    {
        if (heightMeters < Problem.HeightMinMeters)
        {
            return Problem.HeightMinMeters;
        }

        return heightMeters > Problem.HeightMaxMeters ? Problem.HeightMaxMeters : heightMeters;
    }

    /// <summary>Fills in the problem to plan for: with a steady lean and, if guarded, room for drift and for rounding.</summary>
    public void Describe(PlanParameters plan, double leanDegrees, bool isGuarded)
    {
        Fill(plan);
        plan.PointingMarginDegrees += leanDegrees;
        if (isGuarded)
        {
            // Once for the beam's guard band, and once for the small leans of hovering, which the beam adds to it.
            plan.PointingMarginDegrees += 2 * GuardDegrees;
            plan.EdgeMarginMeters += GuardMeters;
            plan.SinrDb += Ladder.StepDb;
            if (IsBeamCoarse)
            {
                plan.PointingMarginDegrees += CoarseGuardDegrees + (CoarseGuardShare * leanDegrees);
                plan.EdgeMarginMeters += GuardMeters;
            }
        }
    }

    private void Fill(PlanParameters problem)
    {
        problem.Environment = (Surroundings)_settings.GetWhole(Setting.Environment);
        problem.CarrierGigahertz = _settings.Get(Setting.CarrierGigahertz);
        problem.PathLossExponent = _settings.Get(Setting.PathLossExponent);
        problem.NoiseDbm = _settings.Get(Setting.NoiseDbm);
        problem.SinrDb = _settings.Get(Setting.SinrDb);
        problem.PowerMinMilliwatts = Ladder.LowestMilliwatts;
        problem.PowerMaxMilliwatts = Ladder.HighestMilliwatts;
        problem.HeightMinMeters = _settings.Get(Setting.HeightMinMeters);
        problem.HeightMaxMeters = _settings.Get(Setting.HeightMaxMeters);
        problem.BeamMinDegrees = _calibration.BeamDegrees(Antenna.NarrowestPosition);
        problem.BeamMaxDegrees = _calibration.BeamDegrees(Antenna.WidestPosition);
        problem.EdgeMarginMeters = _settings.Get(Setting.EdgeMarginMeters);
        problem.PointingMarginDegrees = _settings.Get(Setting.PointingMarginDegrees);
        problem.FixedBeamCount = _calibration.Kind == AntennaKind.Switched ? _calibration.LastPosition + 1 : 0;
        problem.FixedBeamsDegrees = Problem.FixedBeamsDegrees;
    }

    private void ReadAntenna()
    {
        BadAntennaPoint = 0;
        _calibration.Clear((AntennaKind)_settings.GetWhole(Setting.AntennaKind));
        for (int point = 0; point < AntennaCalibration.MaxPoints && BadAntennaPoint == 0; point++)
        {
            double degrees = _settings.Get(Setting.AntennaBeam1Degrees + point);
            if (degrees == 0)
            {
                break;
            }

            if (!_calibration.TryAdd(_settings.GetWhole(Setting.AntennaPulse1Microseconds + point), degrees))
            {
                BadAntennaPoint = point + 1;
            }
        }

        Antenna.Configure(_calibration, _settings.Get(Setting.BeamMinDegrees), _settings.Get(Setting.BeamMaxDegrees));
    }
}
