using System.Text.Json;
using UavOnboard.Planning;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.Bench;

/// <summary>A field, and its least worst energy where that is known.</summary>
internal sealed record Case(Scenario Scenario, double? OptimumMilliwatts = null);

/// <summary>Reads one case a line: a name, a scenario and, if known, the optimum.</summary>
internal static class CaseFile
{
    public static IEnumerable<Case> Read(string path) => File.ReadLines(path).Select(line => Parse(JsonElement.Parse(line)));

    private static Case Parse(JsonElement line)
    {
        JsonElement s = line.GetProperty("scenario");
        double N(string key) => s.GetProperty(key).GetDouble();
        var parameters = new PlanParameters
        {
            Environment = Enum.Parse<Surroundings>(s.GetProperty("environment").GetString()!.Replace("-", ""), true),
            CarrierGigahertz = N("carrier_ghz"),
            PathLossExponent = N("path_loss_exponent"),
            NoiseDbm = N("noise_dbm"),
            SinrDb = N("sinr_db"),
            PowerMinMilliwatts = N("power_min_mw"),
            PowerMaxMilliwatts = N("power_max_mw"),
            HeightMinMeters = N("height_min_m"),
            HeightMaxMeters = N("height_max_m"),
            BeamMinDegrees = N("beam_min_deg"),
            BeamMaxDegrees = N("beam_max_deg"),
            EdgeMarginMeters = N("edge_margin_m"),
            PointingMarginDegrees = N("pointing_margin_deg"),
        };
        Device[] devices = [.. s.GetProperty("devices").EnumerateArray().Select(d => new Device(
            d.GetProperty("id").ToString(), d.GetProperty("x_m").GetDouble(), d.GetProperty("y_m").GetDouble(), d.GetProperty("activity").GetDouble()))];
        return new Case(
            new Scenario(line.GetProperty("name").ToString(), parameters, devices),
            line.TryGetProperty("optimum", out JsonElement optimum) && optimum.TryGetProperty("worst_energy_mw", out JsonElement energy)
                ? energy.GetDouble()
                : null);
    }
}
