using UavOnboard.BoardModel.Metering;
using UavOnboard.Control;
using UavOnboard.Ports;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Board;

namespace UavOnboard.Bench;

/// <summary>The heap that a controller holds once it is built, with the core's static fields, by nanoCLR's layout.</summary>
internal sealed class MemoryCost(int capacity)
{
    private readonly IReadOnlyDictionary<Type, long> _bytesByType = HeapCensus.Take(new OnboardController(IdlePorts(), capacity));

    public Budget Budget => new($"Bytes of heap for {capacity} devices", _bytesByType.Values.Sum(), 32 * 1024);

    public void Print(TextWriter output, int rows)
    {
        output.WriteLine(Budget);
        foreach (var folder in _bytesByType.GroupBy(type => type.Key.Namespace)
            .OrderBy(folder => folder.Key, StringComparer.Ordinal))
        {
            output.WriteLine($"{folder.Key,-52}{folder.Sum(type => type.Value),12:N0}");
            foreach ((Type type, long bytes) in folder.OrderByDescending(type => type.Value).Take(rows))
            {
                output.WriteLine($"  {type.Name,-42}{bytes,8:N0}");
            }
        }
    }

    /// <summary>A board with a key, on whose lines nothing arrives.</summary>
    public static BoardPorts IdlePorts() => new()
    {
        Flight = new Wire().Near,
        Radio = new Wire().Near,
        Antenna = new SimulatedAntenna(new()),
        Clock = new SimulatedClock(),
        Storage = new MemoryStorage(),
        Entropy = new SeededEntropy(new Random(1)),
        Authenticator = new HmacAuthenticator(new byte[32]),
    };
}
