namespace UavOnboard.NodeLink;

/// <summary>A node's knowledge of one session of a controller: its id, its latest stamp, and what its clock reads.</summary>
internal sealed class SessionClock
{
    public int Session;

    /// <summary>The controller sends at least every two seconds, so this is two frames missed.</summary>
    private const int LiveMilliseconds = 5000;

    /// <summary>Longer than any command holds, and far shorter than the clocks take to wrap.</summary>
    private const int MemoryMilliseconds = 300_000;

    /// <summary>The two clocks may differ in rate by one part in this many.</summary>
    private const int DriftDivisor = 200;

    private bool _isKnown;
    private int _latestStamp;
    private int _heardMilliseconds;
    private int _offsetMilliseconds;

    /// <summary>The session's clock, when the node's own reads <paramref name="now"/>.</summary>
    public int Read(int now) => now + _offsetMilliseconds;

    /// <summary>Whether the session was heard just now. Call it often: it also forgets one long gone.</summary>
    public bool IsLive(int now)
    {
        int silence = now - _heardMilliseconds;
        _isKnown = _isKnown && silence < MemoryMilliseconds;
        return _isKnown && silence < LiveMilliseconds;
    }

    /// <summary>Whether a frame is of this session and no later than one already taken.</summary>
    public bool HasPassed(int session, int stamp) => _isKnown && session == Session && stamp - _latestStamp <= 0;

    /// <summary>Takes a frame of this session that is later than the last and on time. False for any other.</summary>
    public bool TryAdvance(int session, int stamp, int now)
    {
        int lateness = Read(now) - stamp;
        if (!_isKnown || session != Session || HasPassed(session, stamp)
            || lateness > NodeFrame.StampToleranceMilliseconds || lateness < -NodeFrame.StampToleranceMilliseconds)
        {
            return false;
        }

        // The clock is set back no faster than drift explains, or ever later copies could drag it into the past.
        int drift = (now - _heardMilliseconds) / DriftDivisor;
        _offsetMilliseconds -= lateness < drift ? lateness : drift;
        _latestStamp = stamp;
        _heardMilliseconds = now;
        return true;
    }

    public void Set(int session, int stamp, int now)
    {
        _isKnown = true;
        Session = session;
        _latestStamp = stamp;
        _heardMilliseconds = now;
        _offsetMilliseconds = stamp - now;
    }
}
