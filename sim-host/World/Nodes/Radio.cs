using UavOnboard.NodeLink;
using UavOnboard.Ports;

namespace UavOnboard.SimHost.World.Nodes;

/// <summary>
/// The control radio: one half-duplex channel that every station hears. A packet takes air time. Packets that overlap are
/// both lost to everyone, and each receiver also loses a share of the rest.
/// </summary>
internal sealed class Radio(double bitsPerSecond, Random random)
{
    private const int BufferBytes = 1024;

    private readonly List<Station> _stations = [];
    private readonly List<Packet> _inAir = [];
    private double _seconds;

    /// <summary>The chance that a receiver misses a packet which did not collide.</summary>
    public double LossShare { get; set; }

    /// <summary>Hears every packet that did not collide.</summary>
    public Action<byte[]>? Eavesdropper { get; set; }

    /// <summary>A transceiver. Each write is one packet, sent after the station's earlier ones.</summary>
    /// <param name="lagSeconds">How long after a step its packets start. Real stations do not share the simulator's beat.</param>
    public ISerialLine AddStation(double lagSeconds = 0)
    {
        _stations.Add(new Station(this, lagSeconds));
        return _stations[^1];
    }

    /// <summary>Delivers the packets that have ended.</summary>
    public void Step(double seconds)
    {
        _seconds = seconds;
        for (int i = 0; i < _inAir.Count; i++)
        {
            if (_inAir[i].EndSeconds <= seconds)
            {
                Deliver(_inAir[i]);
                _inAir.RemoveAt(i--);
            }
        }
    }

    private void Deliver(Packet packet)
    {
        if (packet.HasCollided)
        {
            return;
        }

        Eavesdropper?.Invoke(packet.Bytes);
        foreach (Station station in _stations)
        {
            if (station != packet.Sender && !random.Happens(LossShare))
            {
                station.Hear(packet.Bytes);
            }
        }
    }

    /// <summary>Returns when the packet ends.</summary>
    private double Transmit(Station sender, byte[] bytes, double startSeconds)
    {
        double airSeconds = 8 * (NodeFrame.RadioOverheadBytes + bytes.Length) / bitsPerSecond;
        var packet = new Packet(sender, bytes, startSeconds, startSeconds + airSeconds);
        foreach (Packet other in _inAir)
        {
            if (other.StartSeconds < packet.EndSeconds && packet.StartSeconds < other.EndSeconds)
            {
                other.HasCollided = packet.HasCollided = true;
            }
        }

        _inAir.Add(packet);
        return packet.EndSeconds;
    }

    private sealed record Packet(Station Sender, byte[] Bytes, double StartSeconds, double EndSeconds)
    {
        public bool HasCollided { get; set; }
    }

    private sealed class Station(Radio radio, double lagSeconds) : ISerialLine
    {
        private const double LongestBacklogSeconds = 1;

        private readonly List<byte> _heard = [];
        private double _busyUntilSeconds;

        public void Hear(byte[] bytes)
        {
            if (_heard.Count + bytes.Length <= BufferBytes)
            {
                _heard.AddRange(bytes);
            }
        }

        public int Read(byte[] buffer, int offset, int count)
        {
            count = Math.Min(count, _heard.Count);
            if (count > 0)
            {
                _heard.CopyTo(0, buffer, offset, count);
                _heard.RemoveRange(0, count);
            }

            return count;
        }

        public void Write(byte[] buffer, int offset, int count)
        {
            if (count > 0 && _busyUntilSeconds - radio._seconds < LongestBacklogSeconds)
            {
                double start = Math.Max(_busyUntilSeconds, radio._seconds + lagSeconds);
                _busyUntilSeconds = radio.Transmit(this, buffer[offset..(offset + count)], start);
            }
        }
    }
}
