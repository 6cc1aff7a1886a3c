using System.Security.Cryptography;
using UavOnboard.Control;
using UavOnboard.Ports;
using UavOnboard.SimHost.World.Board;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Links.Bench;

/// <summary>The firmware on this computer, with real lines, storage and randomness. It has no antenna pins.</summary>
internal sealed class DesktopBoard
{
    // The firmware stores a change after half a second of quiet.
    private const int StoringMilliseconds = 1000;

    private readonly SimulatedClock _clock = new();
    private readonly FrameParser _sent = new();
    private readonly OnboardController _controller;

    public DesktopBoard(ISerialLine flight, ISerialLine radio, byte[] key, IStorage storage)
    {
        var ports = new BoardPorts
        {
            Flight = new TappedLine(flight, _sent),
            Radio = radio,
            Antenna = new UnwiredPins(),
            Clock = _clock,
            Storage = storage,
            Entropy = new SystemEntropy(),
            Authenticator = new HmacAuthenticator(key),
        };
        _controller = new OnboardController(ports, SimulatedBoard.Capacity);
    }

    public int FaultCount => _controller.FaultCount;

    public void Step(double seconds)
    {
        _clock.Seconds = seconds;
        _controller.Tick();
    }

    /// <summary>Runs on until a setting that was changed a moment ago has had its turn to be stored.</summary>
    public void FinishStoring()
    {
        for (int waited = 0; waited <= StoringMilliseconds; waited += OnboardController.TickMilliseconds)
        {
            Thread.Sleep(OnboardController.TickMilliseconds);
            Step(_clock.Seconds + (OnboardController.TickMilliseconds / 1000.0));
        }
    }

    /// <summary>What the firmware has told the ground station since the last call.</summary>
    public IEnumerable<string> TakeStatusLines()
    {
        while (_sent.Next() is { } frame)
        {
            if (frame.As(MessageTypes.StatusText) is { } status)
            {
                yield return status.Text("text");
            }
        }
    }

    private sealed class TappedLine(ISerialLine line, FrameParser tap) : ISerialLine
    {
        public int Read(byte[] buffer, int offset, int count) => line.Read(buffer, offset, count);

        public void Write(byte[] buffer, int offset, int count)
        {
            line.Write(buffer, offset, count);
            tap.Append(buffer.AsSpan(offset, count));
        }
    }

    private sealed class UnwiredPins : IAntennaPins
    {
        public void SetPulse(int microseconds)
        {
        }

        public void SetLines(int pattern)
        {
        }
    }

    private sealed class SystemEntropy : IEntropy
    {
        public void Fill(byte[] buffer) => RandomNumberGenerator.Fill(buffer);
    }
}
