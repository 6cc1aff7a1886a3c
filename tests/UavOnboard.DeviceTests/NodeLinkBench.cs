using System;
using UavOnboard.Control;
using UavOnboard.Control.Service;
using UavOnboard.NodeLink;
using UavOnboard.Ports;
using UavOnboard.Settings;

namespace UavOnboard.DeviceTests;

/// <summary>The controller's end of the node link, hovering 60 m above home, and one node 30 m north of home.</summary>
internal sealed class NodeLinkBench
{
    public const int Key = 1;
    public const double FallbackMilliwatts = 7;

    public readonly Wire Uplink = new();
    public readonly ReferenceNode Node;

    private const int HomeLatitudeE7 = -338567844;
    private const int HomeLongitudeE7 = 1512152967;
    private const int StepMilliseconds = 100;

    private readonly Wire _downlink = new();
    private readonly AircraftState _aircraft = new() { HasHome = true, HomeRevision = 1, HasPosition = true, HeightMeters = 60 };
    private readonly Counter _entropy = new();
    private readonly Radio _nodeRadio;

    // The clock wraps during each test.
    private int _now = int.MaxValue - 2000;

    public NodeLinkBench(int nodeKey)
    {
        _aircraft.Frame.MoveTo(HomeLatitudeE7, HomeLongitudeE7);
        _nodeRadio = new Radio(_downlink, Uplink);
        Node = new ReferenceNode(50000, FallbackMilliwatts, _nodeRadio, new KeyedSum(nodeKey), _entropy);
        Node.Describe(HomeLatitudeE7 + 2700, HomeLongitudeE7, 0.25);
        Service = NewService();
    }

    public FieldService Service { get; private set; }

    public byte[] LastReport => _nodeRadio.LastFrame;

    public void RestartController() => Service = NewService();

    public void Run(int seconds, bool controller, bool node)
    {
        for (int step = 0; step < seconds * 1000 / StepMilliseconds; step++)
        {
            _now += StepMilliseconds;
            _aircraft.PositionMilliseconds = _now;
            if (controller)
            {
                Service.Tick(_now);
            }

            if (node)
            {
                Node.Tick(_now);
            }
        }
    }

    private FieldService NewService()
    {
        var ports = new BoardPorts
        {
            Radio = new Radio(Uplink, _downlink),
            Antenna = new NoAntenna(),
            Entropy = _entropy,
            Authenticator = new KeyedSum(Key),
        };
        return new FieldService(ports, new SettingValues(), _aircraft, new StatusReporter(), 4);
    }

    private sealed class Radio : ISerialLine
    {
        public readonly byte[] LastFrame = new byte[NodeFrame.MaxBytes];

        private readonly Wire _incoming;
        private readonly Wire _outgoing;

        public Radio(Wire incoming, Wire outgoing)
        {
            _incoming = incoming;
            _outgoing = outgoing;
        }

        public int Read(byte[] buffer, int offset, int count) => _incoming.Read(buffer, offset, count);

        public void Write(byte[] buffer, int offset, int count)
        {
            Array.Copy(buffer, offset, LastFrame, 0, count);
            _outgoing.Write(buffer, offset, count);
        }
    }

    /// <summary>In place of the HMAC, which the interpreter's desktop builds lack. It is not secure.</summary>
    private sealed class KeyedSum : IAuthenticator
    {
        private readonly int _key;

        public KeyedSum(int key) => _key = key;

        public void Sign(byte[] message, int count, byte[] tag)
        {
            int sum = _key;
            for (int i = 0; i < count; i++)
            {
                sum = (sum * 31) + message[i];
            }

            for (int i = 0; i < tag.Length; i++)
            {
                tag[i] = (byte)(sum >> (8 * (i % 4)));
            }
        }
    }

    private sealed class Counter : IEntropy
    {
        private int _next;

        public void Fill(byte[] buffer)
        {
            for (int i = 0; i < buffer.Length; i++)
            {
                buffer[i] = (byte)(_next += 167);
            }
        }
    }

    private sealed class NoAntenna : IAntennaPins
    {
        public void SetPulse(int microseconds)
        {
        }

        public void SetLines(int pattern)
        {
        }
    }
}
