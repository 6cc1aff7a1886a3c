using UavOnboard.Ports;

namespace UavOnboard.SimHost.World;

/// <summary>For each piece sent down a line, the chances that some of its bytes are lost, corrupted, repeated or late.</summary>
internal sealed record LineNoise(double Lost = 0, double Corrupted = 0, double Repeated = 0, double Split = 0);

/// <summary>One direction of a cable, which passes everything at once until it is given noise or is cut.</summary>
internal sealed class NoisyLine(ISerialLine destination, Random random)
{
    private const double LongestDelaySeconds = 0.15;

    private readonly Queue<(double DueSeconds, byte[] Bytes)> _late = [];
    private double _seconds;

    public LineNoise? Noise { get; set; }

    public bool IsCut { get; set; }

    public bool IsClean => Noise is null && !IsCut && _late.Count == 0;

    /// <summary>Returns whether the piece arrives whole.</summary>
    public bool Send(byte[] bytes)
    {
        if (IsCut)
        {
            return false;
        }

        byte[] mangled = Noise is null ? bytes : Mangle(bytes, Noise);
        if (Noise is not null && random.Happens(Noise.Split))
        {
            int cut = random.Next(mangled.Length + 1);
            _late.Enqueue((_seconds, mangled[..cut]));
            _late.Enqueue((_seconds + random.Between(0, LongestDelaySeconds), mangled[cut..]));
        }
        else
        {
            _late.Enqueue((_seconds, mangled));
        }

        Step(_seconds);
        return mangled.AsSpan().IndexOf(bytes) >= 0;
    }

    public void Step(double seconds)
    {
        _seconds = seconds;
        while (_late.TryPeek(out (double DueSeconds, byte[] Bytes) piece) && piece.DueSeconds <= seconds)
        {
            destination.Write(_late.Dequeue().Bytes, 0, piece.Bytes.Length);
        }
    }

    private byte[] Mangle(byte[] original, LineNoise noise)
    {
        byte[] bytes = [.. original];
        if (random.Happens(noise.Corrupted))
        {
            bytes[random.Next(bytes.Length)] ^= (byte)random.Next(1, 256);
        }

        if (random.Happens(noise.Repeated))
        {
            (int start, int end) = Stretch(bytes.Length);
            bytes = [.. bytes[..end], .. bytes[start..]];
        }

        if (random.Happens(noise.Lost))
        {
            (int start, int end) = Stretch(bytes.Length);
            bytes = [.. bytes[..start], .. bytes[end..]];
        }

        return bytes;
    }

    /// <summary>The whole piece one time in three, and else any run of its bytes.</summary>
    private (int Start, int End) Stretch(int length)
    {
        int start = random.Next(length);
        return random.Next(3) == 0 ? (0, length) : (start, random.Next(start, length) + 1);
    }
}
