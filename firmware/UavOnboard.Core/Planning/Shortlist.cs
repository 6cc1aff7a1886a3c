namespace UavOnboard.Planning;

/// <summary>The most promising points from which to restart the descent, no two of them neighbours.</summary>
internal sealed class Shortlist
{
    private const int Capacity = 12;

    // Ground positions are offsets from the circle's centre, so single precision is ample.
    private readonly float[] _east = new float[Capacity];
    private readonly float[] _north = new float[Capacity];
    private readonly float[] _height = new float[Capacity];
    private readonly float[] _merit = new float[Capacity];
    private readonly Problem _problem;
    private int _count;

    public Shortlist(Problem problem) => _problem = problem;

    public void Clear() => _count = 0;

    /// <summary>
    /// Lists a point unless a better neighbour is listed. It replaces worse neighbours, or else the worst entry.
    /// </summary>
    public void Offer(Pose pose, double merit)
    {
        if (RemoveNeighbours(pose, merit, Tuning.ListedReach))
        {
            return;
        }

        bool hasRoom = _count < Capacity;
        int place = hasRoom ? _count++ : Extreme(1);
        if (hasRoom || merit < _merit[place])
        {
            _east[place] = (float)(pose.EastMeters - _problem.Circle.EastMeters);
            _north[place] = (float)(pose.NorthMeters - _problem.Circle.NorthMeters);
            _height[place] = (float)pose.HeightMeters;
            _merit[place] = (float)merit;
        }
    }

    /// <summary>Strikes out the points around a pose that a descent has passed, where they are no better than it.</summary>
    public void StrikeAround(Pose pose, double merit) => RemoveNeighbours(pose, merit - Tuning.LeastPromise, Tuning.PassedReach);

    /// <summary>Moves the best point into <paramref name="pose"/>. False when none is left below the cutoff.</summary>
    public bool Take(double cutoff, Pose pose)
    {
        int best = Extreme(-1);
        if (_count == 0 || _merit[best] > cutoff)
        {
            return false;
        }

        pose.EastMeters = _problem.Circle.EastMeters + _east[best];
        pose.NorthMeters = _problem.Circle.NorthMeters + _north[best];
        pose.HeightMeters = _height[best];
        Remove(best);
        return true;
    }

    /// <summary>Removes the worse neighbours of a point, and returns whether it has a better one.</summary>
    private bool RemoveNeighbours(Pose pose, double merit, double reach)
    {
        double east = pose.EastMeters - _problem.Circle.EastMeters;
        double north = pose.NorthMeters - _problem.Circle.NorthMeters;
        bool hasBetter = false;
        for (int place = _count - 1; place >= 0; place--)
        {
            double apart =
                _problem.SeparationSquared(east - _east[place], north - _north[place], pose.HeightMeters, _height[place]);
            if (apart < reach * reach)
            {
                if (_merit[place] < merit)
                {
                    hasBetter = true;
                }
                else
                {
                    Remove(place);
                }
            }
        }

        return hasBetter;
    }

    /// <summary>The place of the worst entry for a sign of 1, and of the best for −1.</summary>
    private int Extreme(int sign)
    {
        int extreme = 0;
        for (int place = 1; place < _count; place++)
        {
            extreme = sign * _merit[place] > sign * _merit[extreme] ? place : extreme;
        }

        return extreme;
    }

    private void Remove(int place)
    {
        int last = --_count;
        _east[place] = _east[last];
        _north[place] = _north[last];
        _height[place] = _height[last];
        _merit[place] = _merit[last];
    }
}
