using System;

namespace UavOnboard.Control;

/// <summary>
/// Composes lines for the pilot without building strings, and queues them for STATUSTEXT:
/// <c>status.Begin(Severity.Info).Add("Serving ").Add(54).Add(" nodes").Send()</c>. Text is ASCII.
/// </summary>
public sealed class StatusReporter
{
    /// <summary>STATUSTEXT's limit. The rest of a longer line is dropped.</summary>
    public const int MaxLength = 50;

    /// <summary>The size of a queued line: the severity, then the text padded with zeros, as in STATUSTEXT.</summary>
    public const int LineBytes = 1 + MaxLength;

    private const int Slots = 8;
    private const double LargestNumber = 2e9;

    private readonly byte[] _lines = new byte[Slots * LineBytes];
    private int _oldest;
    private int _queued;
    private int _at;
    private int _end;

    /// <summary>Whether a line is waiting.</summary>
    public bool HasLine => _queued > 0;

    /// <summary>Starts a line. When the queue is full the oldest line makes room, as the newest says how things stand.</summary>
    public StatusReporter Begin(Severity severity)
    {
        if (_queued == Slots)
        {
            DropOldest();
        }

        _at = (_oldest + _queued) % Slots * LineBytes;
        _end = _at + LineBytes;
        Array.Clear(_lines, _at, LineBytes);
        _lines[_at++] = (byte)severity;
        return this;
    }

    public StatusReporter Add(string text)
    {
        byte[] lines = _lines;
        int at = _at;
        int count = text.Length < _end - at ? text.Length : _end - at;
        for (int i = 0; i < count; i++)
        {
            lines[at + i] = (byte)text[i];
        }

        _at = at + count;
        return this;
    }

    public StatusReporter Add(int number) => Add(number, 0);

    /// <summary>
    /// Appends a rounded number with up to six decimals, less trailing zeros, or "?" for one too large to print.
    /// </summary>
    public StatusReporter Add(double number, int decimals)
    {
        if (double.IsNaN(number) || number > LargestNumber || number < -LargestNumber)
        {
            Put('?');
            return this;
        }

        long scale = 1;
        for (int i = 0; i < decimals; i++)
        {
            scale *= 10;
        }

        long digits = (long)(((number < 0 ? -number : number) * scale) + 0.5);
        if (number < 0 && digits != 0)
        {
            Put('-');
        }

        PutDigits(digits, scale);
        return this;
    }

    /// <summary>Queues the line.</summary>
    public void Send()
    {
        _queued++;
        _end = _at;
    }

    /// <summary>Queues a line of fixed text.</summary>
    public void Say(Severity severity, string text) => Begin(severity).Add(text).Send();

    /// <summary>Moves the oldest line, of <see cref="LineBytes"/>, into a buffer. False when there is none.</summary>
    public bool TryTake(byte[] buffer, int offset)
    {
        if (_queued == 0)
        {
            return false;
        }

        Array.Copy(_lines, _oldest * LineBytes, buffer, offset, LineBytes);
        DropOldest();
        return true;
    }

    private void PutDigits(long digits, long scale)
    {
        long place = scale;
        while (place * 10 <= digits)
        {
            place *= 10;
        }

        for (; place >= scale || digits != 0; place /= 10)
        {
            if (place * 10 == scale)
            {
                Put('.');
            }

            Put((char)('0' + (int)(digits / place)));
            digits %= place;
        }
    }

    private void Put(char character)
    {
        if (_at < _end)
        {
            _lines[_at++] = (byte)character;
        }
    }

    private void DropOldest()
    {
        _oldest = (_oldest + 1) % Slots;
        _queued--;
    }
}
