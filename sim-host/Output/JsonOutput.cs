using System.Text.Json.Nodes;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Output;

/// <summary>Prints the one object of <c>--json</c>.</summary>
internal static class JsonOutput
{
    /// <summary>One line of ASCII, with numbers in full precision.</summary>
    public static void Print(TextWriter output, JsonObject result) => output.WriteLine(result.ToJsonString());

    public static JsonObject ToJson(this Result result)
    {
        var json = new JsonObject { ["status"] = result.Status };
        if (result.Service is not { Pose: var pose } service)
        {
            return json.Merge(result.Json);
        }

        json["method"] = null;
        json["x_m"] = Number(pose.EastMeters);
        json["y_m"] = Number(pose.NorthMeters);
        json["height_m"] = Number(pose.HeightMeters);
        json["beam_deg"] = Number(pose.BeamDegrees);
        json["worst_energy_mw"] = Number(service.WorstEnergyMilliwatts);
        json["battery_days"] = Number(result.Battery.LifeDays(service.WorstEnergyMilliwatts));
        if (result.Scenario.Home is GeoPoint home)
        {
            json.Merge(new TangentPlane(home).ToGeo(pose.EastMeters, pose.NorthMeters).ToJson())["home"] = home.ToJson();
        }

        json.Merge(result.Json)["devices"] = new JsonArray([.. result.Devices.Select(device => new JsonObject
        {
            ["id"] = device.Device.IdToJson(),
            ["power_mw"] = Number(device.PowerMilliwatts),
            ["sinr_db"] = Number(device.SinrDb),
        })]);
        return json;
    }

    /// <summary>Copies keys into <paramref name="target"/>. One that it has already keeps its place.</summary>
    public static JsonObject Merge(this JsonObject target, JsonObject source)
    {
        foreach ((string key, JsonNode? value) in source)
        {
            target[key] = value?.DeepClone();
        }

        return target;
    }

    /// <summary>The number, or null for what JSON cannot hold: NaN and the infinities.</summary>
    public static JsonNode? Number(double? value) =>
        value is double number && double.IsFinite(number) ? JsonValue.Create(number) : null;

    /// <summary>A number where the user's file had one, digit for digit, and otherwise a string.</summary>
    public static JsonNode IdToJson(this Device device) => device.IdIsNumber ? JsonNode.Parse(device.Id)! : device.Id;

    public static JsonObject ToJson(this GeoPoint point) =>
        new() { ["latitude_deg"] = point.LatitudeDegrees, ["longitude_deg"] = point.LongitudeDegrees };
}
