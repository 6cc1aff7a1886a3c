using System.CommandLine;
using System.Globalization;
using UavOnboard.Antenna;
using UavOnboard.Control;
using UavOnboard.Planning;
using UavOnboard.Settings;
using UavOnboard.SimHost.Commands;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Output;
using UavOnboard.SimHost.Planning;
using UavOnboard.SimHost.World.Aircraft;
using UavOnboard.SimHost.World.Board;
using UavOnboard.SimHost.World.Mavlink;

namespace UavOnboard.SimHost.Flight;

/// <summary>The options of a command that flies: the simulated world, the firmware's settings and the log.</summary>
internal sealed class FlightOptions
{
    /// <summary>Enough to watch the board refuse nodes. More would only fill the radio with reports.</summary>
    public const int MostNodes = 4 * SimulatedBoard.Capacity;

    private readonly NumberOption<double> _seconds = new("--seconds", "N", "How long to fly.", 1, 86_400, 600);
    private readonly NumberOption<double> _wind = new("--wind", "M_PER_S", "The steady wind.", 0, 30, 0);
    private readonly NumberOption<double> _gust =
        new("--gust", "M_PER_S", "The most that gusts add to it, from any side.", 0, 15, 0);
    private readonly NumberOption<double> _windFrom = new("--wind-from", "DEG", "Where the wind comes from.", 0, 360, 270);
    private readonly NumberOption<double> _radioLoss =
        new("--radio-loss", "P", "The share of control-radio frames lost.", 0, 1, 0);
    private readonly NumberOption<int> _seed = new("--seed", "N", "The same seed gives the same flight.", 0, int.MaxValue, 1);
    private readonly ChoiceOption _simulate = new("--simulate", "The autopilot to play.", ["arducopter", "px4"], "arducopter");
    private readonly NumberOption<double> _fence =
        new("--fence", "M", "A ceiling that the simulated autopilot enforces.", 15, 10_000);
    private readonly Option<bool> _busyLink =
        new("--busy-link") { Description = "Add 4.1 kB/s of telemetry that nobody asked for." };
    private readonly Option<bool> _gimbal =
        new("--gimbal") { Description = "Keep the antenna pointing down, however the aircraft leans." };
    private readonly OutputFileOption _tlog =
        new("--tlog", "FILE", "Write the MAVLink traffic as a log that ground stations open.");

    private readonly ChoiceOption _antenna = new(
        "--antenna", "pwm sets any beam, and is the default. gpio switches between those of --beams, or else eight.",
        ["pwm", "gpio"]);

    private readonly Option<string[]> _parameters = new("--param")
    {
        HelpName = "NAME=VALUE",
        Description = "Set a firmware setting, such as POWER_STEP=1. Repeatable.",
    };

    public FlightOptions(Command command)
    {
        Array.ForEach<Option>(
            [_seconds, _seed, _tlog, _radioLoss, _antenna, _gimbal, _parameters, .. AircraftOptions], command.Add);
    }

    /// <summary>The options that only a simulated aircraft can heed.</summary>
    public IReadOnlyList<Option> AircraftOptions => [_wind, _gust, _windFrom, _simulate, _fence, _busyLink];

    public double Seconds(ParseResult parsed) => parsed.GetValue(_seconds);

    /// <summary>The file of <c>--tlog</c>, if one was asked for.</summary>
    public Stream? OpenTlog(ParseResult parsed) => parsed.GetValue(_tlog) is string path ? OutputFile.Create(path) : null;

    public AircraftSetup Aircraft(ParseResult parsed) => new()
    {
        Autopilot = parsed.GetValue(_simulate) == "px4" ? AutopilotKind.Px4 : AutopilotKind.ArduCopter,
        Weather = new Weather(parsed.GetValue(_wind), parsed.GetValue(_gust), parsed.GetValue(_windFrom)),
        HasOtherTelemetry = parsed.GetValue(_busyLink),
        FenceHeightMeters = parsed.GetResult(_fence) is null ? double.PositiveInfinity : parsed.GetValue(_fence),
    };

    /// <summary>The flight of a scenario. Its own scenario has the antenna that was chosen.</summary>
    public FlightSetup Setup(ParseResult parsed, Scenario scenario)
    {
        RequireFlyable(scenario);
        scenario = scenario with { Parameters = WithKind(scenario.Parameters, parsed.GetValue(_antenna)) };
        (Setting Setting, double Value)[] changes = [.. (parsed.GetValue(_parameters) ?? []).Select(Read)];
        SettingValues settings =
            FirmwareSettings.For(scenario, [(Setting.AntennaOnGimbal, parsed.GetValue(_gimbal) ? 1 : 0), .. changes]);
        double radius = settings.Get(Setting.RadiusMaxMeters);
        if (radius > new SettingValues().Get(Setting.RadiusMaxMeters)
            && !changes.Any(change => change.Setting == Setting.RadiusMaxMeters))
        {
            parsed.Note($"RADIUS_MAX is raised to {radius} m to hold the field. A board needs the same.");
        }

        return new FlightSetup(scenario, settings, parsed.GetValue(_seed)) { RadioLossShare = parsed.GetValue(_radioLoss) };
    }

    private static void RequireFlyable(Scenario scenario)
    {
        if (scenario.Devices.Count > MostNodes)
        {
            throw new UserException(
                $"The field has {scenario.Devices.Count} devices. The board holds {SimulatedBoard.Capacity}, "
                + $"and a flight simulates {MostNodes} at most. Split the field, or use 'uav-sim plan' alone.");
        }

        if (Math.Abs(scenario.Home?.LatitudeDegrees ?? 0) * MavlinkCodes.UnitsPerDegree > LocalFrame.OriginLatitudeLimitE7)
        {
            throw new UserException("Home is within a degree of a pole, where the firmware does not fly.");
        }

        Device farthest = scenario.Devices.MaxBy(device => double.Hypot(device.EastMeters, device.NorthMeters))!;
        double meters = double.Hypot(farthest.EastMeters, farthest.NorthMeters);
        double reach = new SettingValues().Max(Setting.RadiusMaxMeters);
        if (meters > reach)
        {
            throw new UserException(
                $"Device {SafeText.Shorten(farthest.Id)} is {meters / 1000:F1} km from home, and the firmware flies "
                + $"{reach / 1000} km at most. Measure x_m and y_m from the take-off point, or move --home.");
        }
    }

    private static PlanParameters WithKind(PlanParameters parameters, string? kind) => (kind, parameters.FixedBeamCount) switch
    {
        ("pwm", > 0) =>
            throw new UserException("The field has fixed beams, which --antenna pwm cannot set. Leave out one of the two."),
        ("gpio", 0) => parameters.WithFixedBeams(SpreadBeams(parameters.BeamMinDegrees, parameters.BeamMaxDegrees)),
        _ => parameters,
    };

    /// <summary>As many beams as the select lines can choose, in equal ratios.</summary>
    private static IEnumerable<double> SpreadBeams(double narrowest, double widest) =>
        Enumerable.Range(0, AntennaCalibration.MaxPoints - 1)
            .Select(step => narrowest * Math.Pow(widest / narrowest, step / (AntennaCalibration.MaxPoints - 1.0)))
            .Append(widest);

    private static (Setting, double) Read(string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [string name, string number]
            || !double.TryParse(number, CultureInfo.InvariantCulture, out double value) || number.Contains(','))
        {
            throw new UserException($"--param takes NAME=NUMBER, not '{text}'.");
        }

        var table = new SettingValues();
        return table.Find(name.ToUpperInvariant()) is Setting setting
            ? (setting, value)
            : throw new UserException(
                $"The firmware has no setting '{name}'. It has {string.Join(", ", FirmwareSettings.All.Select(table.Name))}.");
    }
}
