using System.Text.Json;
using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Fields.Formats;

/// <summary>Reads the points of a GeoJSON file (RFC 7946), with each one's id and activity from its properties.</summary>
internal sealed class GeoJsonReader
{
    /// <summary>The <c>kind</c> of the one point in an exported plan that is not a device.</summary>
    public const string HoverPointKind = "hover_point";

    private static readonly string[] Wgs84Names = ["CRS84", "4326", "4979"];

    private readonly JsonSource _json;
    private readonly FieldDraft _draft;
    private readonly KeyedColumns _keyed;
    private int _shapes;

    private GeoJsonReader(JsonSource json, FieldDraft draft) =>
        (_json, _draft, _keyed) = (json, draft, new(draft, holdPosition: false));

    public static bool Recognises(JsonSource json) =>
        json.Root.ValueKind == JsonValueKind.Object && json.Members(json.Root, "the file") is var members
        && !members.ContainsKey("devices") && (members.ContainsKey("type") || members.ContainsKey("features"));

    public static void Read(JsonSource json, FieldDraft draft)
    {
        var reader = new GeoJsonReader(json, draft);
        reader.ReadObject(json.Root, []);
        reader._keyed.NoteShapes(reader._shapes);
    }

    private void ReadObject(JsonElement item, OrderedDictionary<string, JsonElement> properties)
    {
        OrderedDictionary<string, JsonElement> members = _json.Members(item, "a feature or a geometry");
        JsonElement Required(string key) =>
            members.TryGetValue(key, out JsonElement value) && value.ValueKind != JsonValueKind.Null
            ? value
            : throw _json.Fault(item, $"this GeoJSON object has no '{key}'.");

        if (members.TryGetValue("crs", out JsonElement crs)
            && _json.Text(crs) is { Length: > 0 } name && !Wgs84Names.Any(name.Contains))
        {
            throw _json.Fault(crs, "the coordinates are not WGS 84 longitude and latitude. Export the layer as EPSG:4326.");
        }

        string type = _json.Text(Required("type"));
        switch (Spelling.Keyword(type))
        {
            case "featurecollection":
                ReadEach("features", feature => ReadObject(feature, []));
                break;
            case "geometrycollection":
                ReadEach("geometries", geometry => ReadObject(geometry, properties));
                break;
            case "feature":
                ReadObject(Required("geometry"), PropertiesOf(members));
                break;
            case "multipoint":
                ReadEach("coordinates", position => ReadPoint(position, properties));
                break;
            case "point":
                ReadPoint(Required("coordinates"), properties);
                break;
            case "linestring" or "multilinestring" or "polygon" or "multipolygon":
                _shapes++;
                break;
            default:
                throw _json.Fault(item, $"GeoJSON has no type '{SafeText.Shorten(type)}'.");
        }

        void ReadEach(string key, Action<JsonElement> read)
        {
            foreach (JsonElement part in _json.Items(Required(key), key))
            {
                read(part);
            }
        }
    }

    private OrderedDictionary<string, JsonElement> PropertiesOf(OrderedDictionary<string, JsonElement> feature)
    {
        OrderedDictionary<string, JsonElement> properties =
            feature.TryGetValue("properties", out JsonElement given) && given.ValueKind != JsonValueKind.Null
                ? _json.Members(given, "properties")
                : [];
        foreach (string empty in properties.Keys.Where(key => properties[key].ValueKind == JsonValueKind.Null).ToList())
        {
            properties.Remove(empty);
        }

        // A feature's own id is often a counter that the exporter made up, so any id or name among the properties comes first.
        if (feature.TryGetValue("id", out JsonElement id) && _keyed.Of(_json.LineOf(id), [.. properties.Keys])[Role.Id] is null)
        {
            properties.TryAdd("id", id);
        }

        return properties;
    }

    private void ReadPoint(JsonElement position, OrderedDictionary<string, JsonElement> properties)
    {
        if (properties.TryGetValue("kind", out JsonElement kind) && _json.Text(kind) == HoverPointKind)
        {
            return;
        }

        int line = _json.LineOf(position);
        if (_json.Items(position, "coordinates").Take(2).Select(_json.Text).ToList() is not [string longitude, string latitude])
        {
            throw FieldDraft.Fault(line, "a point's coordinates must be [longitude, latitude].");
        }

        DeviceRow row = _keyed.PointRow(line, longitude, latitude, properties.Keys, [.. properties.Values.Select(_json.Text)]);
        int idIndex = _keyed.Of(line, properties.Keys).IndexOf(Role.Id);
        _draft.Add(row.Id is null ? row : row with { IdIsNumber = _json.IsNumericId(properties.GetAt(idIndex).Value) });
    }
}
