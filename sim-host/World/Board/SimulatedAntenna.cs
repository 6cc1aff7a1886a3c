using UavOnboard.Antenna;
using UavOnboard.Ports;
using UavOnboard.Settings;

namespace UavOnboard.SimHost.World.Board;

/// <summary>An antenna that follows its pins at once, and whose calibration the board's settings hold exactly.</summary>
internal sealed class SimulatedAntenna : IAntennaPins
{
    private readonly (double Pulse, double Beam)[] _points;
    private readonly bool _isSwitched;

    public SimulatedAntenna(SettingValues settings)
    {
        _isSwitched = settings.GetWhole(Setting.AntennaKind) == (int)AntennaKind.Switched;
        _points =
        [
            .. Enumerable.Range(0, AntennaCalibration.MaxPoints)
                .Select(point => (
                    Pulse: settings.Get(Setting.AntennaPulse1Microseconds + point),
                    Beam: settings.Get(Setting.AntennaBeam1Degrees + point)))
                .TakeWhile(point => point.Beam > 0),
        ];
    }

    /// <summary>The full cone: 0 before the pins are first set, and for a pattern that selects no beam.</summary>
    public double BeamDegrees { get; private set; }

    /// <summary>
    /// Between two points the beam grows by equal ratios. Past the table's ends it goes on growing, so that the slip shows.
    /// </summary>
    public void SetPulse(int microseconds)
    {
        if (_isSwitched)
        {
            return;
        }

        int pulse = microseconds - (microseconds % AntennaCalibration.PulseStepMicroseconds);
        int upper = Math.Min(1, _points.Length - 1);
        while (upper < _points.Length - 1 && (pulse - _points[upper].Pulse) * (_points[1].Pulse - _points[0].Pulse) > 0)
        {
            upper++;
        }

        ((double Pulse, double Beam) from, (double Pulse, double Beam) to) = (_points[Math.Max(0, upper - 1)], _points[upper]);
        BeamDegrees = from.Pulse == to.Pulse
            ? from.Beam
            : from.Beam * Math.Pow(to.Beam / from.Beam, (pulse - from.Pulse) / (to.Pulse - from.Pulse));
    }

    public void SetLines(int pattern)
    {
        if (_isSwitched)
        {
            BeamDegrees = _points.ElementAtOrDefault(pattern % AntennaCalibration.MaxPoints).Beam;
        }
    }
}
