using System.Text.Json.Nodes;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Fields.Formats;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Output;

/// <summary>A plan for a spreadsheet or a map. Both forms can be read back as a field.</summary>
internal static class Exports
{
    private const int FootprintCorners = 72;

    // A beam near 180° reaches the horizon, and a polygon cannot.
    private const double LargestFootprintMeters = 50_000;

    public static string Csv(Result result)
    {
        TangentPlane? plane = result.Scenario.Home is GeoPoint home ? new(home) : null;
        object?[] Geo(Device device) => plane?.ToGeo(device.EastMeters, device.NorthMeters) is GeoPoint point
            ? [point.LatitudeDegrees, point.LongitudeDegrees]
            : [];

        object?[] header =
        [
            "id", "x_m", "y_m", .. plane is null ? [] : (string[])["latitude_deg", "longitude_deg"],
            "activity", "power_mw", "sinr_db", "energy_mw", "battery_days",
        ];

        // The mark tells Excel that the names are UTF-8.
        return "\ufeff" + CsvText.From(result.Devices.Select(object?[] (row) =>
        [
            row.Device.Id, row.Device.EastMeters, row.Device.NorthMeters, .. Geo(row.Device),
            row.Device.Activity, row.PowerMilliwatts, row.SinrDb, row.EnergyMilliwatts, row.LifeDays,
        ]).Prepend(header));
    }

    /// <summary>The beam's footprint, the devices and the hover point (RFC 7946).</summary>
    public static string GeoJson(Result result, GeoPoint home)
    {
        var plane = new TangentPlane(home);
        Deployment pose = result.Service!.Pose;
        JsonObject Point(double east, double north) => Geometry("Point", Position(plane.ToGeo(east, north)));

        JsonNode[] features =
        [
            Feature(Footprint(plane, pose), new() { ["kind"] = "footprint", ["radius_m"] = pose.FootprintMeters }),
            .. result.Devices.Select(row => Feature(Point(row.Device.EastMeters, row.Device.NorthMeters), new()
            {
                ["kind"] = "device",
                ["id"] = row.Device.IdToJson(),
                ["activity"] = row.Device.Activity,
                ["power_mw"] = row.PowerMilliwatts,
                ["sinr_db"] = JsonOutput.Number(row.SinrDb),
                ["energy_mw"] = row.EnergyMilliwatts,
                ["battery_days"] = JsonOutput.Number(row.LifeDays),
            })),
            Feature(Point(pose.EastMeters, pose.NorthMeters), new()
            {
                ["kind"] = GeoJsonReader.HoverPointKind,
                ["height_m"] = pose.HeightMeters,
                ["beam_deg"] = pose.BeamDegrees,
                ["worst_energy_mw"] = result.Service.WorstEnergyMilliwatts,
            }),
        ];
        return new JsonObject { ["type"] = "FeatureCollection", ["features"] = new JsonArray(features) }.ToJsonString() + "\n";
    }

    private static JsonObject Footprint(TangentPlane plane, Deployment pose)
    {
        double radius = Math.Min(pose.FootprintMeters, LargestFootprintMeters);
        double middle = plane.ToGeo(pose.EastMeters, pose.NorthMeters).LongitudeDegrees;
        GeoPoint[] ring = [.. Enumerable.Range(0, FootprintCorners + 1)
            .Select(corner => double.SinCosPi(2.0 * (corner % FootprintCorners) / FootprintCorners))
            .Select(turn => plane.ToGeo(pose.EastMeters + (radius * turn.CosPi), pose.NorthMeters + (radius * turn.SinPi)))
            .Select(
                point => point with { LongitudeDegrees = middle + Math.IEEERemainder(point.LongitudeDegrees - middle, 360) })];

        // A shape across the date line must be cut there, or maps draw it round the world.
        JsonArray[] parts = [.. ((double[])[0, -360, 360])
            .Where(shift => ring.Any(point => Math.Abs(point.LongitudeDegrees + shift) < 180))
            .Select(shift => ring.Select(
                point => Position(point with { LongitudeDegrees = Math.Clamp(point.LongitudeDegrees + shift, -180, 180) })))
            .Select(corners => new JsonArray(new JsonArray([.. corners])))];
        return parts is [JsonArray whole] ? Geometry("Polygon", whole) : Geometry("MultiPolygon", new JsonArray(parts));
    }

    private static JsonArray Position(GeoPoint point) => new(point.LongitudeDegrees, point.LatitudeDegrees);

    private static JsonObject Geometry(string type, JsonArray coordinates) =>
        new() { ["type"] = type, ["coordinates"] = coordinates };

    private static JsonObject Feature(JsonObject geometry, JsonObject properties) =>
        new() { ["type"] = "Feature", ["geometry"] = geometry, ["properties"] = properties };
}
