namespace UavOnboard.NodeLink;

/// <summary>The nodes that the controller knows, as parallel arrays. Positions are metres from home.</summary>
public sealed class NodeTable
{
    public readonly ushort[] Ids;

    public readonly float[] EastMeters;

    public readonly float[] NorthMeters;

    public readonly float[] Activity;

    /// <summary>Each node's place on the <see cref="PowerLadder"/>, as it is broadcast.</summary>
    public readonly byte[] Levels;

    public int Count;

    /// <summary>Counts the nodes that have joined, changed or left.</summary>
    public int Changes;

    /// <summary>Counts the nodes that have left. Only then do the others' indices change.</summary>
    public int Removals;

    public int RefusedAsFull;

    public int RefusedAsTooFar;

    public int LastFullId;

    public int LastTooFarId;

    private readonly int[] _stamps;
    private double _radiusMeters;
    private int _expiryMilliseconds;
    private int _nextToAge;

    // A node that was removed takes its stamp with it, so for a while newcomers must be later than that.
    private bool _hasNewcomerBar;
    private int _newcomerBar;

    public NodeTable(int capacity)
    {
        Ids = new ushort[capacity];
        EastMeters = new float[capacity];
        NorthMeters = new float[capacity];
        Activity = new float[capacity];
        Levels = new byte[capacity];
        _stamps = new int[capacity];
    }

    /// <summary>Sets the limits, and drops the nodes beyond the radius.</summary>
    public void Configure(double radiusMeters, int expirySeconds)
    {
        bool shrinks = radiusMeters < _radiusMeters;
        _radiusMeters = radiusMeters;
        _expiryMilliseconds = expirySeconds * 1000;
        if (shrinks)
        {
            Shift(0, 0);
        }
    }

    /// <summary>Enters an authentic report whose stamp, on the board's clock, is recent.</summary>
    public ReportVerdict Admit(int id, int stamp, double eastMeters, double northMeters, double activity)
    {
        ushort[] ids = Ids;
        int k = Count - 1;
        while (k >= 0 && ids[k] != id)
        {
            k--;
        }

        if (k >= 0 ? stamp - _stamps[k] <= 0 : _hasNewcomerBar && stamp - _newcomerBar <= 0)
        {
            return ReportVerdict.Replayed;
        }

        if ((eastMeters * eastMeters) + (northMeters * northMeters) > _radiusMeters * _radiusMeters)
        {
            if (k >= 0)
            {
                _stamps[k] = stamp;
                Remove(k);
            }

            LastTooFarId = id;
            RefusedAsTooFar++;
            return ReportVerdict.TooFar;
        }

        if (k < 0 && Count == ids.Length)
        {
            LastFullId = id;
            RefusedAsFull++;
            return ReportVerdict.TableFull;
        }

        if (k < 0 || EastMeters[k] != (float)eastMeters || NorthMeters[k] != (float)northMeters || Activity[k] != (float)activity)
        {
            Changes++;
        }

        if (k < 0)
        {
            k = Count++;
            ids[k] = (ushort)id;
            Levels[k] = PowerLadder.Wait;
        }

        EastMeters[k] = (float)eastMeters;
        NorthMeters[k] = (float)northMeters;
        Activity[k] = (float)activity;
        _stamps[k] = stamp;
        return ReportVerdict.Accepted;
    }

    /// <summary>Looks at one node, in turn, and forgets it if it has been silent too long.</summary>
    public void Age(int now)
    {
        if (_hasNewcomerBar && now - _newcomerBar > NodeFrame.StampToleranceMilliseconds)
        {
            _hasNewcomerBar = false;
        }

        if (--_nextToAge < 0 || _nextToAge >= Count)
        {
            _nextToAge = Count;
        }
        else if (now - _stamps[_nextToAge] > _expiryMilliseconds)
        {
            Remove(_nextToAge);
        }
    }

    /// <summary>Adds an offset to every position, as when home moves, and drops the nodes then beyond the radius.</summary>
    public void Shift(double eastMeters, double northMeters)
    {
        double limit = _radiusMeters * _radiusMeters;
        int before = Count;
        int kept = 0;
        for (int k = 0; k < before; k++)
        {
            double east = EastMeters[k] + eastMeters;
            double north = NorthMeters[k] + northMeters;
            if ((east * east) + (north * north) > limit)
            {
                RaiseBar(_stamps[k]);
                continue;
            }

            EastMeters[kept] = (float)east;
            NorthMeters[kept] = (float)north;
            CopyDetails(k, kept++);
        }

        Count = kept;
        Removals += before - kept;
        Changes += before;
    }

    /// <summary>Forgets every node.</summary>
    public void Clear()
    {
        for (int k = 0; k < Count; k++)
        {
            RaiseBar(_stamps[k]);
        }

        Removals += Count;
        Changes += Count;
        Count = 0;
    }

    private void Remove(int k)
    {
        RaiseBar(_stamps[k]);
        Count--;
        EastMeters[k] = EastMeters[Count];
        NorthMeters[k] = NorthMeters[Count];
        CopyDetails(Count, k);
        Removals++;
        Changes++;
    }

    private void CopyDetails(int from, int to)
    {
        Ids[to] = Ids[from];
        Activity[to] = Activity[from];
        Levels[to] = Levels[from];
        _stamps[to] = _stamps[from];
    }

    private void RaiseBar(int stamp)
    {
        if (!_hasNewcomerBar || stamp - _newcomerBar > 0)
        {
            _newcomerBar = stamp;
            _hasNewcomerBar = true;
        }
    }
}
