using UavOnboard.Mavlink;

namespace UavOnboard.Control.Flight;

/// <summary>Asks a newly heard autopilot for each stream, and afterwards only for one that is missing.</summary>
internal sealed class StreamRequests
{
    // Indices into the arrays below.
    public const int Positions = 0;
    public const int Homes = 1;
    public const int Fixes = 2;
    public const int LandedStates = 3;
    public const int Attitudes = 4;
    public const int Heartbeats = 5;
    public const int Echoes = 6;

    private const int Count = 7;
    private const int MissedBeforeAsking = 4;
    private const int RetryMilliseconds = 2000;
    private const int HomeRetryMilliseconds = 1000;

    private readonly int[] _messages =
    {
        (int)Message.GlobalPositionInt, (int)Message.HomePosition, (int)Message.GpsRawInt, (int)Message.ExtendedSysState,
        (int)Message.Attitude, (int)Message.Heartbeat, (int)Message.PositionTargetGlobalInt,
    };

    // Whatever can forbid steering comes at least twice a second, so that steering stops within one.
    private readonly int[] _intervalsMilliseconds = { 200, 2000, 500, 500, 200, 500, 1000 };

    private readonly int[] _dueAt = new int[Count];
    private readonly Freshness _homeRequest = new(HomeRetryMilliseconds);
    private readonly MavlinkWriter _writer;
    private readonly AutopilotLink _link;
    private int _firstUnasked;
    private int _watched;

    public StreamRequests(MavlinkWriter writer, AutopilotLink link)
    {
        _writer = writer;
        _link = link;
    }

    /// <summary>Whether some stream has not been asked for yet.</summary>
    public bool IsStarting => _firstUnasked < Count;

    /// <summary>Starts again, for an autopilot that may know nothing of earlier requests.</summary>
    public void Restart() => _firstUnasked = 0;

    /// <summary>Notes that a stream is not missing.</summary>
    public void Heard(int stream, int now) => _dueAt[stream] = now + (MissedBeforeAsking * _intervalsMilliseconds[stream]);

    /// <summary>Sends at most one request, and says whether it did.</summary>
    public bool Tick(bool needsHome, int now)
    {
        if (_firstUnasked < Count)
        {
            return Ask(_firstUnasked++, now);
        }

        if (needsHome && !_homeRequest.Holds(now))
        {
            _homeRequest.Renew(now);
            Command(CommandLong.RequestMessage, Homes, 0);
            return true;
        }

        _watched = (_watched + 1) % Count;
        return now - _dueAt[_watched] >= 0 && Ask(_watched, now);
    }

    private bool Ask(int stream, int now)
    {
        _dueAt[stream] = now + RetryMilliseconds + _intervalsMilliseconds[stream];

        // PX4 fills that message from its navigator, not from offboard setpoints.
        if (stream == Echoes && _link.IsPx4)
        {
            return false;
        }

        Command(CommandLong.SetMessageInterval, stream, _intervalsMilliseconds[stream] * 1000);
        return true;
    }

    private void Command(int command, int stream, int microseconds)
    {
        Payload payload = _writer.Begin();
        payload.Put(CommandLong.Command, command);
        payload.Put(CommandLong.Param1, _messages[stream] & 0xFF);
        payload.Put(CommandLong.Param2, microseconds);
        payload.Put(CommandLong.TargetSystem, _link.SystemId);
        payload.Put(CommandLong.TargetComponent, _link.ComponentId);
        _writer.Send(Message.CommandLong);
    }
}
