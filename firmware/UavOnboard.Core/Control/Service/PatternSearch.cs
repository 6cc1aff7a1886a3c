using System;

namespace UavOnboard.Control.Service;

/// <summary>
/// Proposes points around the best so far: up, down and in four directions. A step that gains is repeated; when none does, the
/// steps shrink and the directions turn, so that the search can follow a ridge.
/// </summary>
internal sealed class PatternSearch
{
    private const int Directions = 6;
    private const int Shrinks = 10;
    private const double Shrinkage = 0.62;
    private const double FirstStep = 0.4;

    /// <summary>A quarter turn times the golden section, which never repeats a direction.</summary>
    private const double TurnRadians = 0.9708;

    private double _eastMeters;
    private double _northMeters;
    private double _heightMeters;
    private double _score;
    private double _spanMeters;
    private int _direction;
    private int _failures;

    public double EastMeters { get; private set; }

    public double NorthMeters { get; private set; }

    public double HeightMeters { get; private set; }

    /// <summary>The next point that is judged becomes the start.</summary>
    public void Reset() => _score = -1;

    /// <summary>
    /// Takes the score, not below 0, of the view's point, and proposes the next. False when the steps are spent.
    /// </summary>
    public bool Advance(Sightlines view, double score)
    {
        if (_score < 0)
        {
            _spanMeters = view.FarthestMeters > view.HeightMeters ? view.FarthestMeters : view.HeightMeters;
            _failures = 0;
            _direction = 0;
        }

        if (score > _score)
        {
            _score = score;
            _eastMeters = view.EastMeters;
            _northMeters = view.NorthMeters;
            _heightMeters = view.HeightMeters;
            _failures -= _failures % Directions;
        }
        else
        {
            _direction = (_direction + 1) % Directions;
            _failures++;
        }

        int round = _failures / Directions;
        double step = FirstStep * Math.Pow(Shrinkage, round);
        double bearing = (round * TurnRadians) + (_direction * Math.PI / 2);
        double sideways = _direction < 4 ? step * _spanMeters : 0;
        EastMeters = _eastMeters + (sideways * Math.Sin(bearing));
        NorthMeters = _northMeters + (sideways * Math.Cos(bearing));
        HeightMeters = _direction < 4 ? _heightMeters : _heightMeters * Math.Exp(_direction == 4 ? step : -step);
        return round < Shrinks;
    }
}
