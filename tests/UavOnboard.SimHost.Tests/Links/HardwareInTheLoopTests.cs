using System.Text.Json.Nodes;
using UavOnboard.Settings;
using UavOnboard.SimHost.Links;
using UavOnboard.SimHost.World.Board;

namespace UavOnboard.SimHost.Tests.Links;

/// <summary><c>hil</c> and <c>board</c> as users run them.</summary>
public sealed class HardwareInTheLoopTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly string _field;
    private readonly string _key;

    public HardwareInTheLoopTests()
    {
        // Just past the end of the take-off, so that the flight is short.
        _field = _folder.Write("field.json", """
            {"height_min_m": 9, "height_max_m": 10, "devices": [
              {"id": 1, "x_m": 3, "y_m": 0, "activity": 0.1}, {"id": 2, "x_m": 3, "y_m": 1, "activity": 0.2}]}
            """);
        KeyFile.Create(_key = _folder.PathOf("network.key"));
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Two_processes_fly_over_serial_ports_and_the_board_keeps_its_stored_settings()
    {
        using var flight = new NullModem();
        using var radio = new NullModem();
        var storage = new FolderStorage(_folder.PathOf("settings"));
        var owners = new SettingValues();
        owners.Set(Setting.HeightMaxMeters, 95);

        // With an id to use, the board does not start with three seconds of silence.
        owners.Set(Setting.AutopilotId, 7);
        owners.StoreIn(storage);

        using var board = new UavSimProcess(
            "board", "--flight-port", flight.Left, "--radio-port", radio.Left, "--key-file", _key,
            "--settings", _folder.PathOf("settings"));
        board.AwaitProgress("running");
        using var hil = new UavSimProcess(
            "hil", _field, "--flight-port", flight.Right, "--radio-port", radio.Right, "--key-file", _key, "--hover", "1",
            "--json", "--report", _folder.PathOf("hil.html"));
        UavSim test = hil.AwaitEnd();
        UavSim firmware = board.Interrupt();

        Assert.True(test.Status == 0, test.Output + test.Error);
        JsonObject result = test.Json;
        Assert.Equal(("pass", 6), ((string?)result["verdict"], result["reasons"]!.AsArray().Count));
        Assert.InRange((double)result["x_m"]!, 1, 5);
        Assert.All(result["devices"]!.AsArray(), device => Assert.True((double)device!["sinr_db"]! >= -16));
        Assert.Contains("PASS", File.ReadAllText(_folder.PathOf("hil.html")), StringComparison.Ordinal);

        Assert.Equal(0, firmware.Status);
        Assert.Contains("Hovering", firmware.Error, StringComparison.Ordinal);
        var stored = new SettingValues();
        new SettingsStore(storage, stored).Load();
        Assert.Equal(owners.ToParameters(), stored.ToParameters());
    }

    [Fact]
    public void Bad_ports_and_keys_get_one_line()
    {
        (string one, string other) = (_folder.PathOf("ttyA"), _folder.PathOf("ttyB"));
        foreach (string[] command in (string[][])[["hil", _field], ["board"]])
        {
            UavSim.Run([.. command, "--flight-port", one, "--radio-port", other]).AssertRefused("--key-file");
            UavSim.Run([.. command, "--flight-port", one, "--radio-port", other, "--key-file", _field])
                .AssertRefused("not a key file");
            UavSim.Run([.. command, "--flight-port", one, "--radio-port", one, "--key-file", _key])
                .AssertRefused("two serial ports");
            UavSim.Run([.. command, "--flight-port", one, "--radio-port", other, "--key-file", _key])
                .AssertRefused("ttyA", "no such port");
        }
    }
}
