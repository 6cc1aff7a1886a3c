using System.Runtime.ExceptionServices;
using UavOnboard.Control;
using UavOnboard.Ports;
using UavOnboard.Settings;

namespace UavOnboard.SimHost.World.Board;

/// <summary>The firmware in this process, with its settings stored beforehand and a simulated antenna on its pins.</summary>
internal sealed class SimulatedBoard : IBoard
{
    /// <summary>The nodes that the ESP32's table holds.</summary>
    public const int Capacity = 128;

    private readonly Wire _flight = new();
    private readonly Wire _radio = new();
    private readonly SimulatedAntenna _antenna;
    private readonly BoardPorts _ports;
    private SimulatedClock _clock = new();
    private OnboardController? _controller;
    private int _faultsSeen;

    /// <param name="clockMilliseconds">What the board's clock reads at the start of the flight.</param>
    public SimulatedBoard(SettingValues settings, byte[] key, Random random, int clockMilliseconds = 0)
    {
        _antenna = new SimulatedAntenna(settings);
        Storage = new CuttableStorage(new MemoryStorage(), random.Fork());
        settings.StoreIn(Storage);
        _ports = new BoardPorts
        {
            Flight = _flight.Near,
            Radio = _radio.Near,
            Antenna = _antenna,
            Storage = Storage,
            Entropy = new SeededEntropy(random.Fork()),
            Authenticator = new HmacAuthenticator(key),
        };
        SwitchOn(clockMilliseconds);
    }

    public CuttableStorage Storage { get; }

    public bool IsOn => _controller is not null;

    /// <summary>The least time between two passes of the loop. At 0 there is one on every step.</summary>
    public double PassSeconds { get; set; }

    public ISerialLine FlightPort => _flight.Far;

    public ISerialLine RadioPort => _radio.Far;

    public double BeamDegrees => _antenna.BeamDegrees;

    /// <summary>Boots from what is stored. The clock is given as it would have read at the start of the flight.</summary>
    public void SwitchOn(int clockMilliseconds)
    {
        _flight.Near.Discard();
        _radio.Near.Discard();
        Storage.HasLostPower = false;
        _ports.Clock = _clock = new SimulatedClock(clockMilliseconds) { Seconds = _clock.Seconds };
        (_controller, _faultsSeen) = (new OnboardController(_ports, Capacity), 0);
    }

    /// <summary>What the UARTs had not yet sent is lost. The antenna stays as it is.</summary>
    public void SwitchOff()
    {
        _controller = null;
        _flight.Far.Discard();
        _radio.Far.Discard();
    }

    public void Step(double seconds)
    {
        if (seconds - _clock.Seconds < PassSeconds)
        {
            return;
        }

        _clock.Seconds = seconds;
        _controller?.Tick();
        if (Storage.HasLostPower)
        {
            SwitchOff();
        }

        // The loop catches its own exceptions and flies on. Nothing simulated should cause one, so it is passed to the rules.
        if (_controller is not null && _controller.FaultCount > _faultsSeen)
        {
            _faultsSeen = _controller.FaultCount;
            ExceptionDispatchInfo.Throw(_controller.LastFault);
        }
    }
}
