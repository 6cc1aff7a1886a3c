using UavOnboard.Settings;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Board;

namespace UavOnboard.SimHost.Flight;

/// <summary>What a flight needs, whichever aircraft and board fly it.</summary>
/// <param name="Scenario">The nodes, and the channel as it really is.</param>
/// <param name="Settings">What the board holds when the flight starts.</param>
internal sealed record FlightSetup(Scenario Scenario, SettingValues Settings, int Seed = 1)
{
    /// <summary>For a field that does not say where it is: Oulu, Finland.</summary>
    public static readonly GeoPoint DefaultHome = new(65.059, 25.466);

    /// <summary>The scenario with the settings that <see cref="FirmwareSettings.For"/> gives it.</summary>
    public FlightSetup(Scenario scenario, int seed = 1)
        : this(scenario, FirmwareSettings.For(scenario), seed)
    {
    }

    /// <summary>The origin of the nodes' positions.</summary>
    public GeoPoint Origin => Scenario.Home ?? DefaultHome;

    /// <summary>The network key. The one made from the seed is for a board inside this process only.</summary>
    public byte[] Key { get; init; } = Chance.Digest(Seed, "key");

    /// <summary>The share of control-radio frames that each receiver misses, apart from collisions.</summary>
    public double RadioLossShare { get; init; }

    /// <summary>Where to write every MAVLink frame of the companion port, if anywhere.</summary>
    public Stream? Tlog { get; init; }

    /// <summary>A generator for one part of the world. The same seed and part give the same draws.</summary>
    public Random RandomFor(string part) => Chance.Seeded(Seed, part);
}
