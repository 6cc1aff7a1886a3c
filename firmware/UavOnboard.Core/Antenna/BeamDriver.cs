using UavOnboard.Ports;

namespace UavOnboard.Antenna;

/// <summary>Drives either kind of antenna, and only to the beams that it has within the set limits.</summary>
public sealed class BeamDriver
{
    /// <summary>Limits and table are kept in single precision, so a beam this near a limit is on it.</summary>
    private const double Slack = 1e-6;

    private readonly IAntennaPins _pins;

    public BeamDriver(IAntennaPins pins)
    {
        _pins = pins;
    }

    public AntennaCalibration Calibration { get; private set; }

    public int NarrowestPosition { get; private set; }

    public int WidestPosition { get; private set; }

    /// <summary>Where the pins are now.</summary>
    public int Position { get; private set; }

    public double BeamDegrees { get; private set; }

    /// <summary>
    /// Takes a table and limits, and keeps the beam as wide as it was; the first call sets the widest.
    /// If no beam lies within the limits, the first wider one, or else the widest, is the only one used.
    /// </summary>
    public void Configure(AntennaCalibration calibration, double minDegrees, double maxDegrees)
    {
        bool isFirst = Calibration == null;
        Calibration = calibration;
        NarrowestPosition = calibration.RoundUp(minDegrees * (1 - Slack));
        WidestPosition = calibration.RoundUp(maxDegrees * (1 - Slack));
        if (WidestPosition > NarrowestPosition && calibration.BeamDegrees(WidestPosition) > maxDegrees * (1 + Slack))
        {
            WidestPosition--;
        }

        Set(isFirst ? WidestPosition : RoundUp(BeamDegrees * (1 - Slack)));
    }

    /// <summary>The position of the narrowest usable beam that is at least this wide, or else of the widest.</summary>
    public int RoundUp(double beamDegrees)
    {
        int position = Calibration.RoundUp(beamDegrees);
        if (position < NarrowestPosition)
        {
            return NarrowestPosition;
        }

        return position > WidestPosition ? WidestPosition : position;
    }

    /// <summary>Drives the pins to a position from <see cref="NarrowestPosition"/> to <see cref="WidestPosition"/>.</summary>
    public void Set(int position)
    {
        Position = position;
        BeamDegrees = Calibration.BeamDegrees(position);
        if (Calibration.Kind == AntennaKind.Pwm)
        {
            _pins.SetPulse(Calibration.PulseMicroseconds(position));
        }
        else
        {
            _pins.SetLines(position);
        }
    }
}
