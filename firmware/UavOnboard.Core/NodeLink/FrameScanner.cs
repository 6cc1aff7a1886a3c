using System;
using UavOnboard.Ports;

namespace UavOnboard.NodeLink;

/// <summary>
/// Finds authentic frames in a byte stream. After a false start it moves on by one byte, so a frame that begins inside a
/// broken one is still found. The work between two calls of <see cref="Fill"/> is bounded, whatever arrives.
/// </summary>
internal sealed class FrameScanner
{
    /// <summary>The frame that <see cref="Next"/> found, from its first byte.</summary>
    public readonly byte[] Frame;

    /// <summary>Well-formed frames whose tag was wrong: damaged, forged, or under another key.</summary>
    public int BadTags;

    private const int TagsPerFill = 5;

    /// <summary>A frame's bytes come together, so the start of one that then pauses this long is noise.</summary>
    private const int PauseMilliseconds = 500;

    private readonly byte[] _window = new byte[2 * NodeFrame.MaxBytes];
    private readonly byte[] _tag = new byte[NodeFrame.TagBytes];
    private readonly ISerialLine _radio;
    private readonly IAuthenticator _authenticator;
    private readonly int _firstType;
    private readonly int _lastType;
    private int _start;
    private int _end;
    private int _arrivedMilliseconds;
    private int _tagsLeft;
    private bool _hasPaused;

    /// <summary>A scanner for reports, or for what the controller broadcasts.</summary>
    public FrameScanner(ISerialLine radio, IAuthenticator authenticator, bool readsReports)
    {
        _radio = radio;
        _authenticator = authenticator;
        _firstType = readsReports ? NodeFrame.ReportType : NodeFrame.PowersType;
        _lastType = readsReports ? NodeFrame.ReportType : NodeFrame.ReceiptsType;
        Frame = new byte[readsReports ? NodeFrame.ReportBytes : NodeFrame.MaxBytes];
    }

    /// <summary>Takes what the radio has heard. False when there is nothing to look at.</summary>
    public bool Fill(int now)
    {
        if (_start > 0)
        {
            _end -= _start;
            Array.Copy(_window, _start, _window, 0, _end);
            _start = 0;
        }

        int count = _radio.Read(_window, _end, _window.Length - _end);
        if (count > 0)
        {
            _end += count;
            _arrivedMilliseconds = now;
        }
        else if (_end == 0)
        {
            return false;
        }

        bool wasCutShort = _tagsLeft == 0;
        _tagsLeft = TagsPerFill;
        _hasPaused = now - _arrivedMilliseconds > PauseMilliseconds;
        return count > 0 || wasCutShort || _hasPaused;
    }

    /// <summary>Copies the next authentic frame to <see cref="Frame"/>. False when this fill holds no more.</summary>
    public bool Next()
    {
        byte[] window = _window;
        int end = _end;
        int at = _start;
        for (; at < end; at++)
        {
            if (window[at] != NodeFrame.FirstSync || (at + 1 < end && window[at + 1] != NodeFrame.SecondSync))
            {
                continue;
            }

            int length = at + NodeFrame.LengthAt < end ? ClaimedLength(at) : NodeFrame.HeaderBytes;
            if (length == 0 || (at + length > end && _hasPaused))
            {
                continue;
            }

            if (at + length > end || _tagsLeft == 0)
            {
                break;
            }

            if (IsAuthentic(at, length))
            {
                _start = at + length;
                return true;
            }
        }

        _start = at;
        return false;
    }

    /// <summary>The length in a header that could start a wanted frame, or 0.</summary>
    private int ClaimedLength(int at)
    {
        int type = _window[at + NodeFrame.TypeAt];
        if (type < _firstType || type > _lastType || _window[at + NodeFrame.VersionAt] != NodeFrame.Version)
        {
            return 0;
        }

        int length = _window[at + NodeFrame.LengthAt];
        return NodeFrame.IsLengthOf(type, length) ? length : 0;
    }

    private bool IsAuthentic(int at, int length)
    {
        _tagsLeft--;
        int signed = length - NodeFrame.TagBytes;
        Array.Copy(_window, at, Frame, 0, length);
        _authenticator.Sign(Frame, signed, _tag);

        // No early exit: the time taken must not say how much of a forged tag was right.
        int difference = 0;
        for (int i = 0; i < NodeFrame.TagBytes; i++)
        {
            difference |= _tag[i] ^ Frame[signed + i];
        }

        if (difference != 0)
        {
            BadTags++;
        }

        return difference == 0;
    }
}
