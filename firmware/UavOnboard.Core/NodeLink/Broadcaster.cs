using System;
using UavOnboard.Ports;

namespace UavOnboard.NodeLink;

/// <summary>
/// Everything that the controller sends: rounds of the table's powers, receipts, and a beacon when there is nothing else.
/// It sends one frame at a time, paced by its time on the air, and leaves most of the air to the nodes.
/// </summary>
public sealed class Broadcaster
{
    private const int PeriodMilliseconds = 2000;

    /// <summary>On a slow radio the period grows, so that periodic rounds take one part in this many of the air.</summary>
    private const int PeriodsPerRoundAir = 10;

    private const int PeriodsPerHold = 5;

    /// <summary>Nodes do not acknowledge, so a change goes out this many times more, in case a frame is lost.</summary>
    private const int Repeats = 2;

    private const int RepeatPauseMilliseconds = 60;
    private const int ReceiptDelayMilliseconds = 200;

    /// <summary>A transparent radio starts a packet when its serial line goes idle.</summary>
    private const int GapMilliseconds = 5;

    /// <summary>Over time, the controller takes at most one part in this many of the air.</summary>
    private const int AirDivisor = 3;

    /// <summary>How far ahead of that share a burst may run.</summary>
    private const int BurstMilliseconds = 1000;

    /// <summary>A quarter of the clock's range, so that no stamp recurs in a session.</summary>
    private const int SessionMilliseconds = 1 << 30;

    private readonly NodeTable _table;
    private readonly PowerLadder _ladder;
    private readonly IEntropy _entropy;
    private readonly FrameSender _sender;
    private readonly byte[] _receipts = new byte[NodeFrame.ReceiptsPerFrame * NodeFrame.ReceiptBytes];
    private readonly byte[] _random = new byte[4];
    private int _receiptsEnd;
    private int _receiptsDueMilliseconds;
    private int _bitsPerSecond;
    private int _holdSeconds;
    private bool _hasSession;
    private int _sessionStartMilliseconds;
    private int _sentMilliseconds;
    private int _airFreeMilliseconds;
    private int _shareRepaidMilliseconds;
    private int _roundDueMilliseconds;
    private int _nextNode;
    private int _framesOwed;
    private int _repeatsOwed;

    public Broadcaster(ISerialLine radio, IAuthenticator authenticator, IEntropy entropy, NodeTable table, PowerLadder ladder)
    {
        _sender = new FrameSender(radio, authenticator);
        _entropy = entropy;
        _table = table;
        _ladder = ladder;
    }

    /// <summary>A random number, drawn at the first <see cref="Tick"/>, that sets this run apart from every other.</summary>
    public int Session { get; private set; }

    /// <summary>True from <see cref="Announce"/> until every node's level has been on the air.</summary>
    public bool IsAnnouncing { get; private set; }

    private int FramesPerRound => _table.Count == 0 ? 1 : ((_table.Count - 1) / NodeFrame.PowersPerFrame) + 1;

    public void Configure(int bitsPerSecond, int holdSeconds)
    {
        _bitsPerSecond = bitsPerSecond;
        _holdSeconds = holdSeconds;
    }

    /// <summary>
    /// Sends the table's levels as soon as the air allows. The round goes on from where it is, so none starves.
    /// </summary>
    public void Announce()
    {
        IsAnnouncing = true;
        _framesOwed = FramesPerRound;
        _repeatsOwed = Repeats;
    }

    /// <summary>Queues a receipt. If a frame's worth is waiting already it is dropped, and the node will report again.</summary>
    public void Acknowledge(int id, int nonce, ReportVerdict verdict, int now)
    {
        if (_receiptsEnd == _receipts.Length)
        {
            return;
        }

        if (_receiptsEnd == 0)
        {
            _receiptsDueMilliseconds = now + ReceiptDelayMilliseconds;
        }

        NodeFrame.WriteUInt16(_receipts, _receiptsEnd, id);
        LittleEndian.PutInt32(_receipts, _receiptsEnd + NodeFrame.ReceiptNonceAt, nonce);
        _receipts[_receiptsEnd + NodeFrame.ReceiptVerdictAt] = (byte)verdict;
        _receiptsEnd += NodeFrame.ReceiptBytes;
    }

    /// <summary>Sends a frame if one is due and the air is free.</summary>
    public void Tick(int now)
    {
        if (!_hasSession || now - _sessionStartMilliseconds > SessionMilliseconds)
        {
            StartSession(now);
        }

        if (now - _airFreeMilliseconds < 0)
        {
            return;
        }

        if (_framesOwed == 0)
        {
            IsAnnouncing = false;
            if (now - _roundDueMilliseconds >= 0)
            {
                _framesOwed = FramesPerRound;
            }
        }

        if (_shareRepaidMilliseconds - now > BurstMilliseconds)
        {
            return;
        }

        if (_receiptsEnd > 0 && now - _receiptsDueMilliseconds >= 0
            && (_framesOwed == 0 || _sender.Frame[NodeFrame.TypeAt] == NodeFrame.PowersType))
        {
            Array.Copy(_receipts, 0, _sender.Frame, NodeFrame.HeaderBytes, _receiptsEnd);
            Send(NodeFrame.ReceiptsType, NodeFrame.HeaderBytes + _receiptsEnd, now);
            _receiptsEnd = 0;
        }
        else if (_framesOwed > 0)
        {
            ContinueRound(now);
        }
        else if (now - _sentMilliseconds >= PeriodMilliseconds)
        {
            SendPowers(0, 0, now);
        }
    }

    private void StartSession(int now)
    {
        Session = NodeFrame.Draw(_entropy, _random);
        _hasSession = true;
        _sessionStartMilliseconds = now;
        _airFreeMilliseconds = now;
        _shareRepaidMilliseconds = now;
        _roundDueMilliseconds = now;
        _receiptsEnd = 0;
    }

    private void ContinueRound(int now)
    {
        int first = _nextNode < _table.Count ? _nextNode : 0;
        _nextNode = first + NodeFrame.PowersPerFrame;
        SendPowers(first, _nextNode < _table.Count ? _nextNode : _table.Count, now);
        if (--_framesOwed > 0)
        {
            return;
        }

        _roundDueMilliseconds = _repeatsOwed > 0 ? _airFreeMilliseconds + RepeatPauseMilliseconds : now + RoundMilliseconds();
        if (_repeatsOwed > 0)
        {
            _repeatsOwed--;
        }
    }

    private void SendPowers(int first, int end, int now)
    {
        byte[] frame = _sender.Frame;
        int hold = RoundMilliseconds() * PeriodsPerHold / 1000;
        hold = hold > _holdSeconds ? hold : _holdSeconds;
        LittleEndian.PutInt32(frame, NodeFrame.PowersLowestAt, _ladder.LowestMicrowatts);
        LittleEndian.PutInt32(frame, NodeFrame.PowersHighestAt, _ladder.HighestMicrowatts);
        frame[NodeFrame.PowersStepAt] = (byte)_ladder.StepMillibels;
        frame[NodeFrame.PowersHoldAt] = (byte)(hold < byte.MaxValue ? hold : byte.MaxValue);

        ushort[] ids = _table.Ids;
        byte[] levels = _table.Levels;
        int at = NodeFrame.PowersEntriesAt;
        for (int k = first; k < end; k++)
        {
            // Written out, because on the interpreter a call costs more than these stores.
            frame[at] = (byte)ids[k];
            frame[at + 1] = (byte)(ids[k] >> 8);
            frame[at + 2] = levels[k];
            at += NodeFrame.PowerEntryBytes;
        }

        Send(NodeFrame.PowersType, at, now);
    }

    private void Send(int type, int payloadEnd, int now)
    {
        int air = AirMilliseconds(_sender.Send(type, Session, now, payloadEnd));
        _sentMilliseconds = now;
        _airFreeMilliseconds = now + air + GapMilliseconds;
        _shareRepaidMilliseconds = (_shareRepaidMilliseconds - now > 0 ? _shareRepaidMilliseconds : now) + (air * AirDivisor);
    }

    private int RoundMilliseconds()
    {
        int spaced = FramesPerRound * AirMilliseconds(NodeFrame.MaxBytes) * PeriodsPerRoundAir;
        return spaced > PeriodMilliseconds ? spaced : PeriodMilliseconds;
    }

    private int AirMilliseconds(int frameBytes) => ((frameBytes + NodeFrame.RadioOverheadBytes) * 8000 / _bitsPerSecond) + 1;
}
