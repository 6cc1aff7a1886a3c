using UavOnboard.Control;
using UavOnboard.Control.Flight;
using UavOnboard.Control.Service;
using UavOnboard.Core.Tests.Mavlink;
using UavOnboard.Core.Tests.NodeLink;
using UavOnboard.Core.Tests.Service;
using UavOnboard.Core.Tests.Settings;
using UavOnboard.Mavlink;
using UavOnboard.NodeLink;
using UavOnboard.Ports;
using UavOnboard.Settings;

namespace UavOnboard.Core.Tests.Flight;

/// <summary>All that the controller sent in a stretch of time.</summary>
internal sealed record Output(List<Frame> Frames, List<Place> Setpoints)
{
    public List<string> Lines => [.. Of(Message.StatusText).Select(frame => frame.Text((TextField)(1 | (50 << 8))))];

    public List<(string Name, float Value)> Parameters =>
        [.. Of(Message.ParamValue).Select(frame => (frame.Text(ParamValue.Name), frame.Payload.Get(ParamValue.Value)))];

    public List<(int Command, int Id)> Requests =>
        [.. Of(Message.CommandLong).Select(frame =>
            (frame.Payload.Get(CommandLong.Command), (int)frame.Payload.Get(CommandLong.Param1)))];

    public List<Frame> Of(Message message) => Frames.FindAll(frame => frame.Message == message);
}

/// <summary>A scripted autopilot and a ground station on the controller's MAVLink port.</summary>
internal abstract class FlightRig(bool isPx4, int latitudeE7, int longitudeE7) : IClock
{
    public ScriptedAutopilot Autopilot { get; } = new(isPx4, latitudeE7, longitudeE7);

    public TestStorage Storage { get; } = new();

    public int Milliseconds { get; set; }

    public Output Run(double seconds)
    {
        var output = new Output([], []);
        for (int pass = 0; pass < Math.Round(seconds * 50); pass++)
        {
            Milliseconds += OnboardController.TickMilliseconds;
            Autopilot.Step();
            Tick();
            foreach (byte[] bytes in Autopilot.Line.Sent)
            {
                Frame frame = Frames.DecodeAt(bytes, out _) ?? throw new InvalidDataException(Convert.ToHexString(bytes));
                output.Frames.Add(frame);
                if (frame.Message == Message.SetPositionTargetGlobalInt)
                {
                    output.Setpoints.Add(Autopilot.PlaceOf(frame.Payload));
                }

                Autopilot.Take(frame);
            }

            Autopilot.Line.Sent.Clear();
        }

        return output;
    }

    public void SendFromGround(Message message, Action<Payload> fill) => Autopilot.Send(message, fill, 255, 190);

    public void Set(string name, float value, int? system = null, int component = 191) =>
        SendFromGround(Message.ParamSet, payload =>
    {
        payload.Put(ParamSet.TargetSystem, system ?? Autopilot.SystemId);
        payload.Put(ParamSet.TargetComponent, component);
        payload.Put(ParamSet.Name, name);
        payload.Put(ParamSet.Value, value);
    });

    protected abstract void Tick();
}

/// <summary>The flight side alone and enabled, with a target that the test sets.</summary>
internal sealed class SteeringRig : FlightRig
{
    public static readonly Place FirstTarget = new(30, -40, 80);

    public SteeringRig(bool isPx4 = false, int latitudeE7 = 473_977_000, int longitudeE7 = 85_456_000)
        : base(isPx4, latitudeE7, longitudeE7)
    {
        Storage.Slots[0] = TestStorage.Image(1, ("ENABLE", 1));
        (SettingValues settings, SettingsStore store, _) = Storage.Boot();
        var status = new StatusReporter();
        var ports = new BoardPorts { Radio = new TestRadio(), Antenna = new TestPins(), Entropy = new TestEntropy(_ => { }) };
        var service = new FieldService(ports, settings, Aircraft, status, 1);
        Target = service.Target;
        Flight = new FlightSide(Autopilot.Line, settings, store, Aircraft, status, service);
        Aim(FirstTarget);
    }

    public AircraftState Aircraft { get; } = new();

    public HoverTarget Target { get; }

    public FlightSide Flight { get; }

    /// <summary>A rig that has had time to start steering.</summary>
    public static SteeringRig UnderWay(bool isPx4 = false)
    {
        var rig = new SteeringRig(isPx4);
        rig.Run(5);
        Assert.Equal(ControllerState.Moving, rig.Flight.State);
        return rig;
    }

    public void Aim(Place place) =>
        (Target.IsSet, Target.EastMeters, Target.NorthMeters, Target.HeightMeters) =
            (true, place.East, place.North, place.Height);

    protected override void Tick()
    {
        Flight.Receive(3500, Milliseconds);
        Flight.Transmit(false, Milliseconds);
    }
}

/// <summary>A line whose reads throw while the test says so.</summary>
internal sealed class BreakableLine(ISerialLine inner) : ISerialLine
{
    public bool IsBroken { get; set; }

    public int Read(byte[] buffer, int offset, int count) =>
        IsBroken ? throw new IOException("The UART failed.") : inner.Read(buffer, offset, count);

    public void Write(byte[] buffer, int offset, int count) => inner.Write(buffer, offset, count);
}

/// <summary>The whole controller, over three reference nodes 100 m east of the start.</summary>
internal sealed class ControllerRig : FlightRig
{
    private readonly Random _random = new(1);
    private readonly TestRadio _radio = new();
    private readonly List<(ReferenceNode Node, TestRadio Radio)> _nodes = [];

    public ControllerRig(bool isPx4 = false)
        : base(isPx4, -338_688_000, 1_512_093_000)
    {
        RadioLine = new BreakableLine(_radio);
        FlightLine = new BreakableLine(Autopilot.Line);
        for (int id = 0; id < 3; id++)
        {
            var radio = new TestRadio();
            var node = new ReferenceNode(id, 1, radio, new TestKey(), new TestEntropy(_random.NextBytes));
            node.Describe(Autopilot.Ground.LatitudeE7(10 * id), Autopilot.Ground.LongitudeE7(100), 0.2);
            _nodes.Add((node, radio));
        }

        Controller = Boot();
    }

    public OnboardController Controller { get; private set; }

    public BreakableLine RadioLine { get; }

    public BreakableLine FlightLine { get; }

    public TestPins Pins { get; } = new();

    public void Restart() => Controller = Boot();

    protected override void Tick()
    {
        Controller.Tick();
        foreach ((ReferenceNode node, TestRadio radio) in _nodes)
        {
            _radio.Sent.ForEach(radio.Hear);
            node.Tick(Milliseconds);
            radio.Sent.ForEach(_radio.Hear);
            radio.Sent.Clear();
        }

        _radio.Sent.Clear();
    }

    private OnboardController Boot() => new(
        new BoardPorts
        {
            Flight = FlightLine,
            Radio = RadioLine,
            Antenna = Pins,
            Clock = this,
            Storage = Storage,
            Entropy = new TestEntropy(_random.NextBytes),
            Authenticator = new TestKey(),
        },
        8);
}
