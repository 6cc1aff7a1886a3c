using System.Text.Json.Nodes;
using UavOnboard.Planning;
using UavOnboard.SimHost.Output;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Fields;

/// <summary>The keys that set a scenario's parameters, in a file or with <c>--set</c>. Their ranges are the firmware's.</summary>
internal static class ScenarioKeys
{
    public const string FixedBeams = "fixed_beams_deg";

    private const string Environment = "environment";

    // In the order of Surroundings.
    public static readonly string[] Environments = ["suburban", "urban", "dense-urban", "highrise"];

    public static NumberKey Sinr { get; } = new("sinr_db", -60, 60, p => ref p.SinrDb);

    public static NumberKey PowerMin { get; } = new("power_min_mw", 0.001, 100_000, p => ref p.PowerMinMilliwatts);

    public static NumberKey PowerMax { get; } = new("power_max_mw", 0.001, 100_000, p => ref p.PowerMaxMilliwatts);

    public static NumberKey HeightMin { get; } = new("height_min_m", 1, 10_000, p => ref p.HeightMinMeters);

    public static NumberKey HeightMax { get; } = new("height_max_m", 1, 10_000, p => ref p.HeightMaxMeters);

    public static NumberKey BeamMin { get; } = new("beam_min_deg", 0.5, 180, p => ref p.BeamMinDegrees);

    public static NumberKey BeamMax { get; } = new("beam_max_deg", 0.5, 180, p => ref p.BeamMaxDegrees);

    public static NumberKey PointingMargin { get; } = new("pointing_margin_deg", 0, 89, p => ref p.PointingMarginDegrees);

    public static IReadOnlyList<NumberKey> Numbers { get; } =
    [
        new("carrier_ghz", 0.01, 100, p => ref p.CarrierGigahertz),
        new("path_loss_exponent", 1, 6, p => ref p.PathLossExponent),
        new("noise_dbm", -200, 30, p => ref p.NoiseDbm),
        Sinr, PowerMin, PowerMax, HeightMin, HeightMax, BeamMin, BeamMax,
        new("edge_margin_m", 0, 1000, p => ref p.EdgeMarginMeters),
        PointingMargin,
    ];

    public static IEnumerable<string> Names => Numbers.Select(key => key.Name).Prepend(Environment).Append(FixedBeams);

    public static void Set(PlanParameters parameters, string key, string value)
    {
        if (key == Environment)
        {
            int index = Array.FindIndex(Environments, name => Spelling.Keyword(name) == Spelling.Keyword(value));
            parameters.Environment = index >= 0
                ? (Surroundings)index
                : throw new UserException(
                    $"{key} must be one of {string.Join(", ", Environments)}, not '{SafeText.Shorten(value)}'.");
        }
        else if (key == FixedBeams)
        {
            NumberKey beam = BeamMin with { Name = $"each of {key}" };
            parameters.SetFixedBeams(value.Length == 0 ? [] : value.Split(',').Select(beam.Read));
        }
        else
        {
            NumberKey number = Numbers.FirstOrDefault(known => known.Name == key) ?? throw Unknown(key, Names);
            number.Place(parameters) = number.Read(value);
        }
    }

    public static UserException Unknown(string key, IEnumerable<string> known) => new(
        $"there is no key '{SafeText.Shorten(key)}'."
        + (Spelling.Suggestion(key.ToLowerInvariant(), known) ?? $" The keys are {string.Join(", ", known)}."));

    /// <summary>Refuses keys that contradict one another.</summary>
    public static void CheckTogether(PlanParameters parameters)
    {
        foreach (NumberKey[] pair in (NumberKey[][])[[PowerMin, PowerMax], [HeightMin, HeightMax], [BeamMin, BeamMax]])
        {
            if (pair[0].Place(parameters) > pair[1].Place(parameters))
            {
                throw new UserException(
                    $"{pair[0].Name} ({pair[0].Place(parameters)}) is above {pair[1].Name} ({pair[1].Place(parameters)}).");
            }
        }

        if (parameters.FixedBeamCount > 0 && !parameters.UsableFixedBeams().Any())
        {
            throw new UserException(
                $"no fixed beam lies between {BeamMin.Name} ({parameters.BeamMinDegrees}) and {BeamMax.Name} " +
                $"({parameters.BeamMaxDegrees}).");
        }
    }

    /// <summary>Every key with its value, as a scenario file holds them.</summary>
    public static JsonObject ToJson(PlanParameters parameters)
    {
        var json = new JsonObject { [Environment] = Environments[(int)parameters.Environment] };
        foreach (NumberKey key in Numbers)
        {
            json[key.Name] = key.Place(parameters);
        }

        if (parameters.FixedBeamCount > 0)
        {
            json[FixedBeams] = new JsonArray([.. parameters.UsableFixedBeams().Select(JsonNode (beam) => beam)]);
        }

        return json;
    }
}

/// <summary>Where a key's value is kept.</summary>
internal delegate ref double ParameterPlace(PlanParameters parameters);

/// <summary>A scenario key whose value is a number.</summary>
internal sealed record NumberKey(string Name, double Least, double Most, ParameterPlace Place)
{
    public double Read(string text) =>
        NumberReader.TryPlain(Spelling.Plain(text), out double value) && value >= Least && value <= Most
        ? value
        : throw new UserException($"{Name} must be a number from {Least} to {Most}, not '{SafeText.Shorten(text)}'.");
}
