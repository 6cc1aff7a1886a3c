using System.Net.Sockets;
using System.Text.Json.Nodes;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Links;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Aircraft;

namespace UavOnboard.SimHost.Tests.Links;

/// <summary><c>fly --autopilot</c>, with the simulated aircraft listening on loopback as a SITL does.</summary>
public sealed class OutsideAutopilotTests : IDisposable
{
    private const double Speedup = 3;

    private readonly ScratchFolder _folder = new();
    private readonly Socket _listener = Loopback.Listen();
    private readonly CancellationTokenSource _switchOff = new();
    private readonly SimulatedAircraft _aircraft =
        new(new AircraftSetup { SystemId = 9 }, new GeoPoint(-33.9, 151.2), new Random(1));
    private readonly Thread _autopilot;
    private readonly string _field;
    private volatile bool _shouldHangUp;

    public OutsideAutopilotTests()
    {
        _field = _folder.Write("field.json", """
            {"height_min_m": 9, "height_max_m": 10, "devices": [{"id": 1, "x_m": -6, "y_m": 4, "activity": 0.1}]}
            """);
        _autopilot = new Thread(Serve) { IsBackground = true };
        _autopilot.Start();
    }

    private string Link => $"tcp:{_listener.LocalEndPoint}";

    public void Dispose()
    {
        _switchOff.Cancel();
        _autopilot.Join();
        _switchOff.Dispose();
        _listener.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void The_field_is_laid_around_the_autopilots_home_and_the_flight_outlasts_a_dropped_link()
    {
        using var fly = new UavSimProcess("fly", _field, "--autopilot", Link, "--json");
        fly.AwaitProgress("controller:");
        _shouldHangUp = true;
        fly.AwaitProgress("Reconnected");
        fly.AwaitProgress("Hovering");
        Eventually.True(() => (_aircraft.Truth.Position - new Vector(-6, 4)).Flat.Length < 0.5);

        UavSim run = fly.Interrupt();

        Assert.True(run.Status == 0, run.Output + run.Error);
        JsonObject result = run.Json;
        Assert.InRange(double.Hypot((double)result["x_m"]! + 6, (double)result["y_m"]! - 4), 0, 2);
        Assert.True((double)result["arrived_s"]! > 0);
    }

    [Fact]
    public void A_flight_that_ends_without_its_autopilot_says_that_its_figures_are_old()
    {
        using var fly = new UavSimProcess("fly", _field, "--autopilot", Link, "--json");
        fly.AwaitProgress("controller:");
        _switchOff.Cancel();
        fly.AwaitProgress("Lost tcp:");

        // A position counts as old after three seconds.
        Thread.Sleep(5000);
        UavSim run = fly.Interrupt();

        Assert.Equal((1, "failed"), (run.Status, (string?)run.Json["status"]));
        Assert.Contains("gave no position", (string?)run.Json["message"], StringComparison.Ordinal);
    }

    [Fact]
    public void A_field_far_from_the_autopilots_home_is_refused()
    {
        UavSim run = UavSim.Run("fly", _field, "--autopilot", Link, "--home", "-33.8,151.2");

        Assert.Equal((1, ""), (run.Status, run.Output));
        Assert.Contains("from the autopilot's home at -33.90000,151.20000", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_silent_link_and_options_for_the_simulated_aircraft_are_refused()
    {
        using Socket mute = Loopback.Listen();

        UavSim silent = UavSim.Run("fly", _field, "--autopilot", $"tcp:{mute.LocalEndPoint}", "--seconds", "1");

        Assert.Equal((1, ""), (silent.Status, silent.Output));
        Assert.Contains("No autopilot's heartbeat", silent.Error, StringComparison.Ordinal);
        UavSim.Run("fly", _field, "--autopilot", Link, "--wind", "5").AssertRefused("--wind is for the simulated aircraft");
    }

    /// <summary>Flies the aircraft, and carries its bytes to whoever is connected.</summary>
    private void Serve()
    {
        byte[] buffer = new byte[4096];
        Socket? client = null;
        foreach (double seconds in RealTime.Ticks(_switchOff.Token))
        {
            _aircraft.Step(Speedup * seconds);
            int count = _aircraft.Port.Read(buffer, 0, buffer.Length);
            client ??= _listener.Poll(0, SelectMode.SelectRead) ? _listener.Accept() : null;
            if (client is null)
            {
                continue;
            }

            client.Send(buffer, 0, count, SocketFlags.None, out SocketError error);
            if (error == SocketError.Success && client.Available > 0)
            {
                _aircraft.Port.Write(buffer, 0, client.Receive(buffer, 0, buffer.Length, SocketFlags.None, out error));
            }

            if (_shouldHangUp || error != SocketError.Success)
            {
                client.Dispose();
                (client, _shouldHangUp) = (null, false);
            }
        }

        client?.Dispose();
    }
}
