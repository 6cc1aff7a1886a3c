using System;
using UavOnboard.Ports;

namespace UavOnboard.NodeLink;

/// <summary>
/// A node's end of the link, as docs/node-protocol.md describes it. It stores nothing across a restart.
/// Call <see cref="Describe"/> once and after each change, and <see cref="Tick"/> at least ten times a second.
/// </summary>
public sealed class ReferenceNode
{
    private const int FirstWindowMilliseconds = 2500;
    private const int LastWindowMilliseconds = 32000;
    private const int RetryPauseMilliseconds = 700;

    /// <summary>Keeps a full table of nodes that all move from filling the air.</summary>
    private const int NewsPauseMilliseconds = 5000;

    private const int RefreshPauseMilliseconds = 50000;
    private const int RefreshWindowMilliseconds = 20000;

    /// <summary>Outlasts the next report and a few repeats of it, so that a refused node does not send in between.</summary>
    private const int RefusalHoldMilliseconds = 90000;

    private readonly int _id;
    private readonly double _fallbackMilliwatts;
    private readonly IEntropy _entropy;
    private readonly FrameScanner _scanner;
    private readonly FrameSender _sender;
    private readonly byte[] _random = new byte[4];
    private readonly PowerLadder _ladder = new();

    // A session is trusted once it has echoed a nonce of this node. Any other may be a recording, and is only reported to.
    private readonly SessionClock _trusted = new();
    private readonly SessionClock _stranger = new();

    private bool _isDescribed;
    private bool _hasNews;
    private bool _isRepeating;
    private bool _isScheduled;
    private int _reportMilliseconds;
    private int _windowMilliseconds;
    private bool _awaitsReceipt;
    private int _sentMilliseconds;
    private int _commandEndMilliseconds;

    /// <summary>A node with a 16-bit id, and the power that it uses while no command is in force.</summary>
    public ReferenceNode(int id, double fallbackMilliwatts, ISerialLine radio, IAuthenticator authenticator, IEntropy entropy)
    {
        _id = id;
        _fallbackMilliwatts = fallbackMilliwatts;
        _entropy = entropy;
        _scanner = new FrameScanner(radio, authenticator, false);
        _sender = new FrameSender(radio, authenticator);
        NodeFrame.WriteUInt16(_sender.Frame, NodeFrame.ReportIdAt, id);
        PowerMilliwatts = fallbackMilliwatts;
    }

    public NodeState State { get; private set; }

    /// <summary>The power for data: 0 while the node waits.</summary>
    public double PowerMilliwatts { get; private set; }

    /// <summary>Sets what the node reports: its position in degrees × 10⁷, and its probability of sending.</summary>
    public void Describe(int latitudeE7, int longitudeE7, double activity)
    {
        // Rounded up, so that the controller never counts on less interference than there is.
        double share = double.IsNaN(activity) || activity > 1 ? 1 : activity;
        int units = share > 0 ? (int)((share * NodeFrame.FullActivity) + 0.999999) : 0;

        byte[] report = _sender.Frame;
        if (_isDescribed && latitudeE7 == BitConverter.ToInt32(report, NodeFrame.ReportLatitudeAt)
            && longitudeE7 == BitConverter.ToInt32(report, NodeFrame.ReportLongitudeAt)
            && units == BitConverter.ToUInt16(report, NodeFrame.ReportActivityAt))
        {
            return;
        }

        LittleEndian.PutInt32(report, NodeFrame.ReportLatitudeAt, latitudeE7);
        LittleEndian.PutInt32(report, NodeFrame.ReportLongitudeAt, longitudeE7);
        NodeFrame.WriteUInt16(report, NodeFrame.ReportActivityAt, units);
        _isDescribed = true;
        _hasNews = true;
    }

    /// <summary>Listens, lets a command run out, and reports when it is time. The clock may start anywhere, and wrap.</summary>
    public void Tick(int nowMilliseconds)
    {
        while (_scanner.Fill(nowMilliseconds))
        {
            while (_scanner.Next())
            {
                Hear(_scanner.Frame, nowMilliseconds);
            }
        }

        if (State != NodeState.Fallback && nowMilliseconds - _commandEndMilliseconds >= 0)
        {
            State = NodeState.Fallback;
            PowerMilliwatts = _fallbackMilliwatts;
            _hasNews = true;
        }

        _awaitsReceipt = _awaitsReceipt && nowMilliseconds - _sentMilliseconds <= NodeFrame.StampToleranceMilliseconds;
        bool hearsStranger = _stranger.IsLive(nowMilliseconds);
        bool hearsTrusted = _trusted.IsLive(nowMilliseconds);
        if (_isDescribed && (hearsTrusted || hearsStranger))
        {
            ReportWhenDue(hearsTrusted ? _trusted : _stranger, nowMilliseconds);
        }
        else
        {
            // Nobody is listening. The wait is drawn afresh later, or all nodes would answer the next frame together.
            _isScheduled = false;
        }
    }

    private void ReportWhenDue(SessionClock listener, int now)
    {
        bool tellsNews = _hasNews && now - _sentMilliseconds >= NewsPauseMilliseconds;
        if (!_isScheduled || (!_isRepeating && (tellsNews || listener == _stranger)))
        {
            _isRepeating = true;
            _windowMilliseconds = FirstWindowMilliseconds;
            Schedule(now, _windowMilliseconds);
        }

        if (now - _reportMilliseconds < 0)
        {
            return;
        }

        LittleEndian.PutInt32(_sender.Frame, NodeFrame.ReportNonceAt, NodeFrame.Draw(_entropy, _random));
        _sender.Send(NodeFrame.ReportType, listener.Session, listener.Read(now), NodeFrame.ReportBytes - NodeFrame.TagBytes);
        _hasNews = false;
        _isRepeating = true;
        _awaitsReceipt = true;
        _sentMilliseconds = now;
        Schedule(now + RetryPauseMilliseconds, _windowMilliseconds);
        _windowMilliseconds = _windowMilliseconds * 3 / 2 < LastWindowMilliseconds
            ? _windowMilliseconds * 3 / 2
            : LastWindowMilliseconds;
    }

    private void Schedule(int earliest, int windowMilliseconds)
    {
        _reportMilliseconds = earliest + ((NodeFrame.Draw(_entropy, _random) & int.MaxValue) % windowMilliseconds);
        _isScheduled = true;
    }

    private void Hear(byte[] frame, int now)
    {
        int session = BitConverter.ToInt32(frame, NodeFrame.SessionAt);
        int stamp = BitConverter.ToInt32(frame, NodeFrame.StampAt);
        if (_trusted.HasPassed(session, stamp))
        {
            return;
        }

        bool isFresh = _trusted.TryAdvance(session, stamp, now);
        if (!isFresh)
        {
            _stranger.Set(session, stamp, now);
        }

        if (frame[NodeFrame.TypeAt] == NodeFrame.ReceiptsType)
        {
            TakeReceipt(frame, session, stamp, now);
        }
        else if (isFresh)
        {
            TakePower(frame, now);
        }
    }

    private void TakeReceipt(byte[] frame, int session, int stamp, int now)
    {
        int at = _awaitsReceipt ? FindEntry(frame, NodeFrame.HeaderBytes, NodeFrame.ReceiptBytes) : -1;
        if (at < 0 || session != BitConverter.ToInt32(_sender.Frame, NodeFrame.SessionAt)
            || BitConverter.ToInt32(frame, at + NodeFrame.ReceiptNonceAt)
            != BitConverter.ToInt32(_sender.Frame, NodeFrame.ReportNonceAt))
        {
            return;
        }

        _trusted.Set(session, stamp, now);
        _awaitsReceipt = false;
        _isRepeating = false;
        _windowMilliseconds = FirstWindowMilliseconds;
        Schedule(now + RefreshPauseMilliseconds, RefreshWindowMilliseconds);
        if (frame[at + NodeFrame.ReceiptVerdictAt] != (int)ReportVerdict.Accepted)
        {
            Obey(PowerLadder.Wait, now + RefusalHoldMilliseconds);
        }
    }

    private void TakePower(byte[] frame, int now)
    {
        int at = FindEntry(frame, NodeFrame.PowersEntriesAt, NodeFrame.PowerEntryBytes);
        if (at >= 0)
        {
            _ladder.LowestMicrowatts = BitConverter.ToInt32(frame, NodeFrame.PowersLowestAt);
            _ladder.HighestMicrowatts = BitConverter.ToInt32(frame, NodeFrame.PowersHighestAt);
            _ladder.StepMillibels = frame[NodeFrame.PowersStepAt];
            if (_ladder.LowestMicrowatts > 0 && _ladder.LowestMicrowatts <= _ladder.HighestMicrowatts)
            {
                Obey(frame[at + 2], now + (frame[NodeFrame.PowersHoldAt] * 1000));
            }
        }
    }

    private void Obey(int level, int untilMilliseconds)
    {
        State = level == PowerLadder.Wait ? NodeState.Waiting : NodeState.Commanded;
        PowerMilliwatts = _ladder.Milliwatts(level);
        _commandEndMilliseconds = untilMilliseconds;
    }

    /// <summary>Where the last entry with this node's id starts, or −1.</summary>
    private int FindEntry(byte[] frame, int firstAt, int entryBytes)
    {
        for (int at = frame[NodeFrame.LengthAt] - NodeFrame.TagBytes - entryBytes; at >= firstAt; at -= entryBytes)
        {
            if (BitConverter.ToUInt16(frame, at) == _id)
            {
                return at;
            }
        }

        return -1;
    }
}
