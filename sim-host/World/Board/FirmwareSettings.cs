using UavOnboard.Antenna;
using UavOnboard.Planning;
using UavOnboard.Ports;
using UavOnboard.Settings;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.World.Board;

/// <summary>What a user would set on the board to fly a scenario.</summary>
internal static class FirmwareSettings
{
    private const int NarrowestPulseMicroseconds = 1100;

    // The simulated PWM antenna doubles its beam in 100 steps, so a step is 0.7 %.
    private const double StepsPerDoubling = 100;

    // Room for a hover point above a corner of the field, and for home to move a little.
    private const double RadiusSpareMeters = 50;

    /// <summary>Every setting.</summary>
    public static IEnumerable<Setting> All => Enum.GetValues<Setting>().Where(setting => setting != Setting.Count);

    /// <summary>The scenario's radio and limits, an antenna with just its beams, a radius that holds it, and ENABLE.</summary>
    /// <param name="changes">Values that replace those.</param>
    public static SettingValues For(Scenario scenario, params IEnumerable<(Setting Setting, double Value)> changes)
    {
        var settings = new SettingValues();
        PlanParameters parameters = scenario.Parameters;
        double reach = double.Hypot(
            scenario.Devices.Max(device => Math.Abs(device.EastMeters)),
            scenario.Devices.Max(device => Math.Abs(device.NorthMeters)));
        var wanted = new Dictionary<Setting, double>
        {
            [Setting.Enable] = 1,
            [Setting.RadiusMaxMeters] = Math.Clamp(
                Math.Ceiling(reach + RadiusSpareMeters),
                settings.Get(Setting.RadiusMaxMeters),
                settings.Max(Setting.RadiusMaxMeters)),
            [Setting.HeightMinMeters] = parameters.HeightMinMeters,
            [Setting.HeightMaxMeters] = parameters.HeightMaxMeters,
            [Setting.Environment] = (int)parameters.Environment,
            [Setting.CarrierGigahertz] = parameters.CarrierGigahertz,
            [Setting.PathLossExponent] = parameters.PathLossExponent,
            [Setting.NoiseDbm] = parameters.NoiseDbm,
            [Setting.SinrDb] = parameters.SinrDb,
            [Setting.PowerMinMilliwatts] = parameters.PowerMinMilliwatts,
            [Setting.PowerMaxMilliwatts] = parameters.PowerMaxMilliwatts,
            [Setting.BeamMinDegrees] = parameters.BeamMinDegrees,
            [Setting.BeamMaxDegrees] = parameters.BeamMaxDegrees,
            [Setting.EdgeMarginMeters] = parameters.EdgeMarginMeters,
            [Setting.PointingMarginDegrees] = parameters.PointingMarginDegrees,
        };
        foreach ((Setting setting, double value) in AntennaTable(parameters).Concat(changes))
        {
            wanted[setting] = value;
        }

        SetAll(settings, wanted);
        return settings;
    }

    /// <summary>Saves the settings as the firmware itself would, for a board to boot from.</summary>
    public static void StoreIn(this SettingValues settings, IStorage storage)
    {
        var stored = new SettingValues();
        var store = new SettingsStore(storage, stored);
        store.Load();
        SetAll(stored, All.ToDictionary(setting => setting, settings.Get));
        store.Save();
    }

    /// <summary>Every setting as a MAVLink parameter.</summary>
    public static IReadOnlyList<(string Name, float Value)> ToParameters(this SettingValues settings) =>
        [.. All.Select(setting => (settings.Name(setting), (float)settings.Get(setting)))];

    public static Setting? Find(this SettingValues settings, string name) =>
        All.Cast<Setting?>().FirstOrDefault(setting => settings.Name(setting!.Value) == name);

    private static void SetAll(SettingValues settings, Dictionary<Setting, double> wanted)
    {
        // One limit of a pair may have to wait for the other, so only the second round's refusals count.
        foreach ((Setting setting, double value) in wanted)
        {
            settings.Set(setting, (float)value);
        }

        foreach ((Setting setting, double value) in wanted)
        {
            SetOrRefuse(settings, setting, value);
        }
    }

    private static void SetOrRefuse(SettingValues settings, Setting setting, double value)
    {
        string? demand = settings.Set(setting, (float)value) switch
        {
            SetResult.Accepted => null,
            SetResult.NotWhole => "it must be a whole number",
            SetResult.OutOfOrder when settings.Obstacle(setting, (float)value) is var other =>
                $"it would cross {settings.Name(other)}, which is {(float)settings.Get(other)}",
            _ => $"it must be from {(float)settings.Min(setting)} to {(float)settings.Max(setting)}",
        };
        if (demand is not null)
        {
            throw new UserException($"The firmware does not take {value} for {settings.Name(setting)}: {demand}.");
        }
    }

    private static IEnumerable<(Setting, double)> AntennaTable(PlanParameters parameters)
    {
        bool isSwitched = parameters.FixedBeamCount > 0;
        double[] beams = isSwitched
            ? [.. parameters.UsableFixedBeams()]
            : [.. new[] { parameters.BeamMinDegrees, parameters.BeamMaxDegrees }.Distinct()];
        if (beams.Length > AntennaCalibration.MaxPoints)
        {
            throw new UserException($"Three select lines choose among {AntennaCalibration.MaxPoints} beams, not {beams.Length}.");
        }

        yield return (Setting.AntennaKind, (int)(isSwitched ? AntennaKind.Switched : AntennaKind.Pwm));
        for (int point = 0; point < AntennaCalibration.MaxPoints; point++)
        {
            bool exists = point < beams.Length;
            double steps = exists ? Math.Ceiling(StepsPerDoubling * Math.Log2(beams[point] / beams[0])) : 0;
            yield return (Setting.AntennaBeam1Degrees + point, exists ? beams[point] : 0);
            yield return (
                Setting.AntennaPulse1Microseconds + point,
                exists ? NarrowestPulseMicroseconds + (steps * AntennaCalibration.PulseStepMicroseconds) : 0);
        }
    }
}
