using UavOnboard.Settings;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Faults;

/// <summary>Trouble with the board's power, and settings that change in flight.</summary>
internal static class BoardFaults
{
    public static IEnumerable<double> Reboot(FaultFlight flight, Random random)
    {
        flight.Board.SwitchOff();
        yield return random.Between(0.1, 8);
        flight.RestartBoard();

        // Listing the settings lets the rules see what survived.
        yield return 3;
        flight.Aircraft.GroundStation.Ask(MessageTypes.ParamRequestList.Create());
        yield return 5;
    }

    public static IEnumerable<double> PowerCutInSave(FaultFlight flight, Random random)
    {
        const double PatienceSeconds = 30;
        flight.Board.Storage.CutsNextWrite = true;
        (Setting setting, double value) =
            random.Happens(0.3) ? (Setting.Enable, 0) : TighterLimit(flight.Plan.Setup.Settings, random);
        flight.Change(setting, value);
        for (double end = flight.Run.Seconds + PatienceSeconds; flight.Board.Storage.CutsNextWrite && flight.Run.Seconds < end;)
        {
            yield return Fault.NextStep;
        }

        flight.Board.Storage.CutsNextWrite = false;
        foreach (double wait in Reboot(flight, random))
        {
            yield return wait;
        }

        flight.Restore(setting);
    }

    /// <summary>A pass that uses its whole budget of instructions takes the ESP32 an estimated 100 ms.</summary>
    public static IEnumerable<double> SlowLoop(FaultFlight flight, Random random)
    {
        flight.Board.PassSeconds = random.Between(0.04, 0.1);
        yield return random.Between(10, 90);
        flight.Board.PassSeconds = 0;
    }

    public static IEnumerable<double> Disable(FaultFlight flight, Random random) =>
        ChangeFor(flight, (Setting.Enable, 0), random.Between(0.5, 20));

    public static IEnumerable<double> TightenLimits(FaultFlight flight, Random random) =>
        ChangeFor(flight, TighterLimit(flight.Plan.Setup.Settings, random), random.Between(5, 40));

    private static IEnumerable<double> ChangeFor(FaultFlight flight, (Setting Setting, double Value) change, double seconds)
    {
        flight.Change(change.Setting, change.Value);
        yield return seconds;
        flight.Restore(change.Setting);
    }

    /// <summary>Each limit keeps to its own side of its pair's middle, so that two faults at once cannot cross them.</summary>
    private static (Setting, double) TighterLimit(SettingValues settings, Random random)
    {
        (Setting, double) Toward(Setting limit, Setting other) =>
            (limit, double.Lerp(settings.Get(limit), settings.Get(other), random.Between(0.2, 0.5)));

        return random.Next(5) switch
        {
            0 => Toward(Setting.HeightMaxMeters, Setting.HeightMinMeters),
            1 => Toward(Setting.HeightMinMeters, Setting.HeightMaxMeters),
            2 => (Setting.PowerMaxMilliwatts, settings.Get(Setting.PowerMinMilliwatts) * random.Between(1, 3)),
            3 => Toward(Setting.BeamMaxDegrees, Setting.BeamMinDegrees),
            _ => (Setting.RadiusMaxMeters, random.Between(10, 120)),
        };
    }
}
