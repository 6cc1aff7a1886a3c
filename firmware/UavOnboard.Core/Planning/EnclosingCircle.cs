using System;

namespace UavOnboard.Planning;

/// <summary>
/// The smallest circle around a field, by the method of Elzinga and Hearn. Its centre needs the narrowest beam of all points
/// at a height, so it decides whether the field can be covered at all.
/// </summary>
public sealed class EnclosingCircle
{
    public double EastMeters;

    public double NorthMeters;

    /// <summary>The distance from the centre to the farthest device, once <see cref="Step"/> has returned false.</summary>
    public double RadiusMeters;

    /// <summary>Three devices on the circle, not always different ones.</summary>
    internal readonly int[] Support = new int[3];

    // Each round widens the circle, and about five suffice. The limit only ends a cycle caused by rounding.
    private const int MostRounds = 50;

    private readonly Field _field;
    private double _radiusSquared;
    private int _rounds;
    private int _farthest;
    private int _first;
    private int _second;

    public EnclosingCircle(Field field) => _field = field;

    /// <summary>Begins anew, on a field of at least one device.</summary>
    public void Start()
    {
        Array.Clear(Support, 0, 3);
        EastMeters = _field.EastMeters[0];
        NorthMeters = _field.NorthMeters[0];
        _radiusSquared = 0;
        _rounds = 0;
    }

    /// <summary>One pass over the devices. True while work remains.</summary>
    public bool Step()
    {
        double farthestSquared = FarthestSquared(EastMeters, NorthMeters);
        RadiusMeters = Math.Sqrt(farthestSquared);
        if (farthestSquared <= _radiusSquared * (1 + 1e-9) || ++_rounds > MostRounds)
        {
            return false;
        }

        // The new circle passes through the device that lay outside, and through one or two of the old three.
        _radiusSquared = double.MaxValue;
        for (int i = 0; i < 3; i++)
        {
            int next = Support[i == 2 ? 0 : i + 1];
            if (Support[i] != next || i == 0)
            {
                Consider(Support[i], Support[i]);
                Consider(Support[i], next);
            }
        }

        Support[0] = _farthest;
        Support[1] = _first;
        Support[2] = _second;
        return true;
    }

    /// <summary>The squared ground distance from a point to the farthest device.</summary>
    internal double FarthestSquared(double eastMeters, double northMeters)
    {
        double[] easts = _field.EastMeters;
        double[] norths = _field.NorthMeters;
        double largest = 0;
        for (int k = _field.Count - 1; k >= 0; k--)
        {
            double east = easts[k] - eastMeters;
            double north = norths[k] - northMeters;
            double squared = (east * east) + (north * north);
            if (squared > largest)
            {
                largest = squared;
                _farthest = k;
            }
        }

        return largest;
    }

    /// <summary>Tries the circle through the outside device and two others, or with one other on its diameter.</summary>
    private void Consider(int first, int second)
    {
        double[] easts = _field.EastMeters;
        double[] norths = _field.NorthMeters;
        double originEast = easts[_farthest];
        double originNorth = norths[_farthest];
        double firstEast = easts[first] - originEast;
        double firstNorth = norths[first] - originNorth;
        double east = firstEast / 2;
        double north = firstNorth / 2;
        if (first != second)
        {
            double secondEast = easts[second] - originEast;
            double secondNorth = norths[second] - originNorth;
            double cross = 2 * ((firstEast * secondNorth) - (firstNorth * secondEast));
            if (cross * cross < 1e-30)
            {
                return;
            }

            double firstSquared = (firstEast * firstEast) + (firstNorth * firstNorth);
            double secondSquared = (secondEast * secondEast) + (secondNorth * secondNorth);
            east = ((secondNorth * firstSquared) - (firstNorth * secondSquared)) / cross;
            north = ((firstEast * secondSquared) - (secondEast * firstSquared)) / cross;
        }

        double largest = (east * east) + (north * north);
        east += originEast;
        north += originNorth;
        for (int i = 0; i < 3 && largest < _radiusSquared; i++)
        {
            double offsetEast = easts[Support[i]] - east;
            double offsetNorth = norths[Support[i]] - north;
            double squared = (offsetEast * offsetEast) + (offsetNorth * offsetNorth);
            largest = squared > largest ? squared : largest;
        }

        if (largest < _radiusSquared)
        {
            _radiusSquared = largest;
            EastMeters = east;
            NorthMeters = north;
            _first = first;
            _second = second;
        }
    }
}
