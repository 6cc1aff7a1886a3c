using System.Text.Json.Nodes;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Output;

/// <summary>Prints the one object of <c>--json</c>.</summary>
internal static class JsonOutput
{
    /// <summary>One line of ASCII, with numbers in full precision.</summary>
    public static void Print(TextWriter output, JsonObject result) => output.WriteLine(result.ToJsonString());

    /// <summary>The number, or null for what JSON cannot hold: NaN and the infinities.</summary>
    public static JsonNode? Number(double? value) => value is double number && double.IsFinite(number) ? number : null;

    /// <summary>A number where the user's file had one, digit for digit, and otherwise a string.</summary>
    public static JsonNode IdToJson(this Device device) => device.IdIsNumber ? JsonNode.Parse(device.Id)! : device.Id;

    public static JsonObject ToJson(this GeoPoint point) =>
        new() { ["latitude_deg"] = point.LatitudeDegrees, ["longitude_deg"] = point.LongitudeDegrees };
}
