using System;

namespace UavOnboard.Antenna;

/// <summary>
/// The beams that an antenna has, as numbered positions from the narrowest to the widest. A switched antenna has one for each
/// point of its table. A PWM antenna has one every 2 µs, and between two points its beam grows by equal ratios.
/// </summary>
public sealed class AntennaCalibration
{
    public const int MaxPoints = 8;

    public const int PulseStepMicroseconds = 2;

    private readonly float[] _beamDegrees = new float[MaxPoints];
    private readonly short[] _pulseMicroseconds = new short[MaxPoints];
    private readonly short[] _positions = new short[MaxPoints];
    private int _count;
    private int _direction;

    public AntennaKind Kind { get; private set; }

    /// <summary>The position of the widest beam. The narrowest is 0.</summary>
    public int LastPosition => _positions[_count - 1];

    /// <summary>Empties the table. It needs a point before any other use.</summary>
    public void Clear(AntennaKind kind)
    {
        Kind = kind;
        _count = 0;
    }

    /// <summary>
    /// Appends a point. False, with nothing changed, unless its beam is wider than the last and, for PWM, its pulse goes on
    /// in the same direction, up or down.
    /// </summary>
    public bool TryAdd(int pulseMicroseconds, double beamDegrees)
    {
        int pulse = pulseMicroseconds - (pulseMicroseconds % PulseStepMicroseconds);
        int position = 0;
        if (_count > 0)
        {
            int change = (pulse - _pulseMicroseconds[_count - 1]) / PulseStepMicroseconds;
            if (_count == 1)
            {
                _direction = change < 0 ? -1 : 1;
            }

            int steps = Kind == AntennaKind.Pwm ? change * _direction : 1;
            if (_count == MaxPoints || steps <= 0 || (float)beamDegrees <= _beamDegrees[_count - 1])
            {
                return false;
            }

            position = _positions[_count - 1] + steps;
        }

        _beamDegrees[_count] = (float)beamDegrees;
        _pulseMicroseconds[_count] = (short)pulse;
        _positions[_count++] = (short)position;
        return true;
    }

    public int PulseMicroseconds(int position) => _pulseMicroseconds[0] + (_direction * position * PulseStepMicroseconds);

    /// <summary>The beam, as a full cone, at a position up to <see cref="LastPosition"/>.</summary>
    public double BeamDegrees(int position)
    {
        int point = 0;
        while (_positions[point] < position)
        {
            point++;
        }

        double upper = _beamDegrees[point];
        int shortfall = _positions[point] - position;
        return shortfall == 0
            ? upper
            : upper * Math.Pow(_beamDegrees[point - 1] / upper, (double)shortfall / (_positions[point] - _positions[point - 1]));
    }

    /// <summary>The position of the narrowest beam that is at least this wide, or else of the widest.</summary>
    public int RoundUp(double beamDegrees)
    {
        int point = 0;
        while (point < _count - 1 && _beamDegrees[point] < beamDegrees)
        {
            point++;
        }

        double upper = _beamDegrees[point];
        if (point == 0 || upper <= beamDegrees || beamDegrees <= _beamDegrees[point - 1])
        {
            return _positions[point];
        }

        double span = Math.Log(upper / _beamDegrees[point - 1]);
        int steps = _positions[point] - _positions[point - 1];
        int shortfall = span > 0 ? (int)(Math.Log(upper / beamDegrees) / span * steps) : 0;
        return _positions[point] - (shortfall < steps ? shortfall : steps - 1);
    }
}
