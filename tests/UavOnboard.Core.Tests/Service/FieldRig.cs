using System.Text;
using UavOnboard.Control;
using UavOnboard.Control.Service;
using UavOnboard.Core.Tests.NodeLink;
using UavOnboard.NodeLink;
using UavOnboard.Ports;
using UavOnboard.Settings;

namespace UavOnboard.Core.Tests.Service;

internal sealed class TestPins : IAntennaPins
{
    public int Pulse { get; private set; }

    public int Lines { get; private set; } = -1;

    public void SetPulse(int microseconds) => Pulse = microseconds;

    public void SetLines(int pattern) => Lines = pattern;
}

internal sealed class RigNode(int id, Site site, Random random)
{
    public Site Site { get; set; } = site;

    public bool IsSilent { get; set; }

    public TestRadio Radio { get; } = new();

    public ReferenceNode Link => field ??= new ReferenceNode(id, 1, Radio, new TestKey(), new TestEntropy(random.NextBytes));
}

/// <summary>
/// The field service and reference nodes on a perfect radio, under an aircraft that is wherever the test puts it.
/// </summary>
internal sealed class FieldRig
{
    private readonly Random _random = new(1);
    private readonly StatusReporter _status = new();
    private readonly LocalFrame _ground = new();
    private readonly int _capacity;
    private readonly TestKey? _key;

    public FieldRig(int capacity = 128, int startMilliseconds = 0, bool hasKey = true)
    {
        _key = hasKey ? new TestKey() : null;
        _capacity = capacity;
        Now = startMilliseconds;
        _ground.MoveTo(-338_688_000, 1_512_093_000);
        Aircraft.Frame.MoveTo(_ground.OriginLatitudeE7, _ground.OriginLongitudeE7);
        Service = Boot();
    }

    public SettingValues Settings { get; } = new();

    public AircraftState Aircraft { get; } = new()
    {
        HasHome = true,
        HomeRevision = 1,
        HasPosition = true,
        HasAttitude = true,
        IsAirborne = true,
        IsSteered = true,
        HeightMeters = 100,
    };

    public TestRadio Radio { get; } = new();

    public TestPins Pins { get; } = new();

    public FieldService Service { get; private set; }

    public List<RigNode> Nodes { get; } = [];

    public List<byte[]> Reports { get; } = [];

    public List<byte[]> Broadcasts { get; } = [];

    public List<string> Messages { get; } = [];

    public int Now { get; private set; }

    /// <summary>The nodes' clock, which wraps half a minute before the board's.</summary>
    public int NodeNow => Now + 30_000;

    public (double East, double North, double Height) Target =>
        (Service.Target.EastMeters, Service.Target.NorthMeters, Service.Target.HeightMeters);

    public void Set(Setting setting, double value) => Assert.Equal(SetResult.Accepted, Settings.Set(setting, (float)value));

    public void Add(params IEnumerable<Site> sites) =>
        Nodes.AddRange([.. sites.Select((site, i) => new RigNode(Nodes.Count + i, site, _random))]);

    public void RestartNode(int id) => Nodes[id] = new RigNode(id, Nodes[id].Site, _random);

    public void RestartBoard() => Service = Boot();

    public void Lean(double degrees) =>
        (Aircraft.DownEast, Aircraft.DownUp) = (double.SinPi(degrees / 180), -double.CosPi(degrees / 180));

    public void JumpToTarget() => (Aircraft.EastMeters, Aircraft.NorthMeters, Aircraft.HeightMeters) = Target;

    /// <summary>How many nodes are inside the beam and reach the target, with the powers that they really use.</summary>
    public int CountServed() => new ReferenceModel(Settings).CountServed(
        [.. Nodes.Select(node => node.Site)],
        [.. Nodes.Select(node => node.IsSilent ? 0 : node.Link.PowerMilliwatts)],
        Aircraft,
        Service.BeamDegrees);

    public void Run(double seconds, Action? afterEachPass = null)
    {
        byte[] line = new byte[StatusReporter.LineBytes];
        for (int pass = 0; pass < seconds * 50; pass++)
        {
            Now += 20;
            if (pass % 5 == 0)
            {
                Aircraft.PositionMilliseconds = Aircraft.AttitudeMilliseconds = Now;
            }

            Service.Tick(Now);
            Broadcasts.AddRange(Radio.Sent);
            Nodes.ForEach(StepNode);
            Radio.Sent.Clear();
            while (_status.TryTake(line, 0))
            {
                Messages.Add(Encoding.ASCII.GetString(line.AsSpan(1)).TrimEnd('\0'));
            }

            afterEachPass?.Invoke();
        }
    }

    private void StepNode(RigNode node)
    {
        if (node.IsSilent)
        {
            return;
        }

        Radio.Sent.ForEach(node.Radio.Hear);
        node.Link.Describe(_ground.LatitudeE7(node.Site.North), _ground.LongitudeE7(node.Site.East), node.Site.Activity);
        node.Link.Tick(NodeNow);
        node.Radio.Sent.ForEach(Radio.Hear);
        Reports.AddRange(node.Radio.Sent);
        node.Radio.Sent.Clear();
    }

    private FieldService Boot() => new(
        new BoardPorts { Radio = Radio, Antenna = Pins, Authenticator = _key, Entropy = new TestEntropy(_random.NextBytes) },
        Settings, Aircraft, _status, _capacity);
}
