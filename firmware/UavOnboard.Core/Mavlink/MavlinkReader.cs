using System;
using UavOnboard.Ports;

namespace UavOnboard.Mavlink;

/// <summary>
/// Finds the wanted messages in a stream of MAVLink 1 and 2, however it is chunked. Signatures are passed over, not checked.
/// Whatever fails a check costs only its first byte, so a good frame behind noise is still found. Allocates nothing.
/// </summary>
public sealed class MavlinkReader
{
    public readonly Payload Payload = new();

    /// <summary>The message last found.</summary>
    public Message Message;

    public int SystemId;

    public int ComponentId;

    /// <summary>Roughly how many more IL instructions <see cref="Next"/> may spend. The caller tops it up.</summary>
    public int Allowance;

    // The longest frame and the header after it need 290.
    private const int BufferBytes = 320;

    // Room for extension fields that a later MAVLink adds. A still longer length is taken for noise rather than awaited.
    private const int UnknownExtensionBytes = 40;

    // At a call every 20 ms, this outlasts the pause between bursts of 4 Hz telemetry.
    private const int PatienceCalls = 15;

    private const int ScanBytes = 48;
    private const int HeaderCost = 170;
    private const int ChecksumCostPerByte = 10;
    private const int ScanCostPerByte = 15;

    private readonly ISerialLine _line;
    private readonly Message[] _wanted;
    private readonly byte[] _placeById = new byte[256];
    private readonly byte[] _buffer = new byte[BufferBytes];
    private int _start;
    private int _end;
    private int _needed = Framing.HeaderBytesV2;
    private int _patience;
    private int _lastSender = -1;

    public MavlinkReader(ISerialLine line, Message[] wanted)
    {
        _line = line;
        _wanted = wanted;
        for (int i = 0; i < wanted.Length; i++)
        {
            _placeById[(int)wanted[i] & 0xFF] = (byte)(i + 1);
        }
    }

    /// <summary>Moves to the next wanted message. False when the line is dry or <see cref="Allowance"/> is spent.</summary>
    public bool Next()
    {
        while (Allowance > 0)
        {
            if (_end - _start < _needed)
            {
                if (!Refill())
                {
                    return false;
                }
            }
            else if (Examine())
            {
                return true;
            }
        }

        return false;
    }

    private bool Refill()
    {
        if (_start > 0)
        {
            _end -= _start;
            Array.Copy(_buffer, _start, _buffer, 0, _end);
            _start = 0;
        }

        int count = _line.Read(_buffer, _end, BufferBytes - _end);
        if (count > 0)
        {
            _end += count;
            Allowance -= HeaderCost / 2;
            return true;
        }

        // An unwanted frame cut short, as by a reboot, must not hold up the heartbeats that trickle in behind it.
        if (_patience > 0 && --_patience == 0)
        {
            Resynchronise();
            return true;
        }

        return false;
    }

    private bool Examine()
    {
        byte[] buffer = _buffer;
        int at = _start;
        int headerBytes;
        int senderAt;
        int id;
        int trailerBytes = Framing.ChecksumBytes;
        Allowance -= HeaderCost;
        _patience = 0;
        if (buffer[at] == Framing.StartV2 && buffer[at + 2] <= Framing.SignedFlag)
        {
            headerBytes = Framing.HeaderBytesV2;
            senderAt = at + 4;
            id = BitConverter.ToInt32(buffer, at + 6) >> 8;
            trailerBytes += buffer[at + 2] * Framing.SignatureBytes;
        }
        else if (buffer[at] == Framing.StartV1)
        {
            headerBytes = Framing.HeaderBytesV1;
            senderAt = at + 2;
            id = buffer[at + 5];
        }
        else
        {
            Resynchronise();
            return false;
        }

        int place = id >> 8 == 0 ? _placeById[id] : 0;
        if (place != 0)
        {
            return Verify(_wanted[place - 1], at + headerBytes, senderAt);
        }

        Skip(headerBytes + buffer[at + 1] + trailerBytes, senderAt);
        return false;
    }

    private bool Verify(Message message, int payloadAt, int senderAt)
    {
        byte[] buffer = _buffer;
        int length = buffer[_start + 1];
        int fullLength = (int)message >> 16;
        int end = payloadAt + length;
        if (length > fullLength + UnknownExtensionBytes)
        {
            Resynchronise();
            return false;
        }

        if (end + Framing.ChecksumBytes > _end)
        {
            _needed = end + Framing.ChecksumBytes - _start;
            return false;
        }

        Allowance -= HeaderCost + (ChecksumCostPerByte * (end - _start));
        if (Checksum.Of(buffer, _start + 1, end, message) != (buffer[end] | (buffer[end + 1] << 8)))
        {
            Resynchronise();
            return false;
        }

        Array.Clear(Payload.Bytes, 0, Payload.Capacity);
        Array.Copy(buffer, payloadAt, Payload.Bytes, 0, length < fullLength ? length : fullLength);
        Message = message;
        SystemId = buffer[senderAt + 1];
        ComponentId = buffer[senderAt + 2];
        _lastSender = SystemId | (ComponentId << 8);

        // The checksum does not vouch for a signature's length, so a signature is searched like noise.
        _start = end + Framing.ChecksumBytes;
        _needed = Framing.HeaderBytesV2;
        return true;
    }

    // An unwanted frame's checksum is dear, and needs a CRC_EXTRA that is not known here. Its length is believed only when
    // it leads to the same sender's next sequence number, which shows that no frame of that sender lies in between.
    // System 0 sends nothing, and zeros are too common to show anything.
    private void Skip(int frameBytes, int senderAt)
    {
        byte[] buffer = _buffer;
        int at = _start;
        int sender = BitConverter.ToUInt16(buffer, senderAt + 1);
        if (at + frameBytes + Framing.HeaderBytesV2 > _end)
        {
            if (sender == _lastSender || _end == BufferBytes)
            {
                _needed = frameBytes + Framing.HeaderBytesV2;
                _patience = PatienceCalls;
                return;
            }
        }
        else if (buffer[at + frameBytes] == buffer[at]
            && buffer[senderAt + frameBytes] == ((buffer[senderAt] + 1) & 0xFF)
            && BitConverter.ToUInt16(buffer, senderAt + frameBytes + 1) == sender
            && (sender & 0xFF) != 0)
        {
            _lastSender = sender;
            _start = at + frameBytes;
            _needed = Framing.HeaderBytesV2;
            return;
        }

        Resynchronise();
    }

    // Drops one byte, and those after it that cannot start a frame.
    private void Resynchronise()
    {
        byte[] buffer = _buffer;
        int at = _start + 1;
        int end = _end < at + ScanBytes ? _end : at + ScanBytes;
        while (at < end && buffer[at] < Framing.StartV2)
        {
            at++;
        }

        Allowance -= ScanCostPerByte * (at - _start);
        _start = at;
        _needed = Framing.HeaderBytesV2;
    }
}
