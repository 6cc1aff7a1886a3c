using System;
using UavOnboard.NodeLink;

namespace UavOnboard.Control.Service;

/// <summary>
/// Finds the disc of a given radius that holds the most nodes, in steps. Some best disc has two nodes on its rim, or is centred
/// on one, so trying those is exact.
/// </summary>
internal sealed class DiscSearch
{
    private const int CostPerStep = 2500;
    private const int CostPerPair = 110;
    private const int CostPerNode = 34;

    /// <summary>The rim's two nodes are put this far inside, so that rounding cannot leave them out.</summary>
    private const double Inset = 1e-5;

    private readonly NodeTable _table;
    private double _radiusMeters;
    private int _first;
    private int _second;
    private int _fewestMissed;

    public DiscSearch(NodeTable table)
    {
        _table = table;
    }

    public bool IsRunning => _first < _table.Count && _fewestMissed > 0;

    public double EastMeters { get; private set; }

    public double NorthMeters { get; private set; }

    /// <summary>Starts with a disc to beat: its centre, and at least how many nodes it misses.</summary>
    public void Start(double radiusMeters, double eastMeters, double northMeters, int missed)
    {
        _radiusMeters = radiusMeters;
        EastMeters = eastMeters;
        NorthMeters = northMeters;
        _fewestMissed = missed;
        _first = 0;
        _second = 0;
    }

    /// <summary>Tries some more discs, and returns about how many instructions that took.</summary>
    public int Step()
    {
        float[] easts = _table.EastMeters;
        float[] norths = _table.NorthMeters;
        double rimSquared = _radiusMeters * _radiusMeters * (1 - Inset);
        int cost = 0;
        for (; _second < _table.Count && cost < CostPerStep; _second++)
        {
            // Each ordered pair gives the centre on its left, so both centres of a pair are tried.
            double halfEast = ((double)easts[_second] - easts[_first]) / 2;
            double halfNorth = ((double)norths[_second] - norths[_first]) / 2;
            double halfSquared = (halfEast * halfEast) + (halfNorth * halfNorth);
            cost += CostPerPair;
            if (halfSquared <= rimSquared)
            {
                double left = halfSquared > 0 ? Math.Sqrt((rimSquared / halfSquared) - 1) : 0;
                cost += Try(easts[_first] + halfEast - (left * halfNorth), norths[_first] + halfNorth + (left * halfEast));
            }
        }

        if (_second >= _table.Count)
        {
            _first++;
            _second = 0;
        }

        return cost;
    }

    private int Try(double centreEast, double centreNorth)
    {
        float[] easts = _table.EastMeters;
        float[] norths = _table.NorthMeters;
        double radiusSquared = _radiusMeters * _radiusMeters;
        int count = _table.Count;
        int missed = 0;
        for (int k = 0; k < count; k++)
        {
            double east = easts[k] - centreEast;
            double north = norths[k] - centreNorth;
            if ((east * east) + (north * north) > radiusSquared && ++missed >= _fewestMissed)
            {
                return (k + 1) * CostPerNode;
            }
        }

        _fewestMissed = missed;
        EastMeters = centreEast;
        NorthMeters = centreNorth;
        return count * CostPerNode;
    }
}
