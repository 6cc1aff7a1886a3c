using System.Text.Json;
using System.Text.Json.Nodes;
using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Fields.Formats;

/// <summary>The scenario format: parameters, and a list of devices. A bare list of devices is read too.</summary>
internal static class ScenarioJson
{
    private const int Version = 1;

    private static readonly string[] OwnKeys = ["devices", "version", "name", "home", "description", "comment"];

    public static void Read(JsonSource json, FieldDraft draft)
    {
        if (json.Root.ValueKind == JsonValueKind.Array)
        {
            ReadDevices(json, json.Root, draft);
            return;
        }

        // A later version may have keys that this one lacks, and the version is then the cause to name.
        OrderedDictionary<string, JsonElement> members = json.Members(json.Root, "a scenario");
        if (members.TryGetValue("version", out JsonElement version)
            && !(NumberReader.TryPlain(json.Text(version), out double number) && number == Version))
        {
            throw json.Fault(version,
                $"the format's version is '{SafeText.Shorten(json.Text(version))}', but this uav-sim reads version {Version}.");
        }

        foreach ((string key, JsonElement value) in members)
        {
            switch (key)
            {
                case "devices":
                    ReadDevices(json, value, draft);
                    break;
                case "name":
                    draft.Name = json.Text(value) is { Length: > 0 } name ? name : draft.Name;
                    break;
                case "version" or "description" or "comment" or ['_' or '$', ..]:
                    break;
                default:
                    ReadSetting(json, key, value, draft);
                    break;
            }
        }
    }

    /// <summary>The scenario with every key spelt out, so that no preset changes it.</summary>
    public static JsonObject Write(Scenario scenario)
    {
        JsonObject json = ScenarioKeys.ToJson(scenario.Parameters);
        if (scenario.Home is GeoPoint home)
        {
            json["home"] = home.ToJson();
        }

        json["devices"] = new JsonArray([.. scenario.Devices.Select(device => new JsonObject
        {
            ["id"] = device.IdToJson(),
            ["x_m"] = device.EastMeters,
            ["y_m"] = device.NorthMeters,
            ["activity"] = device.Activity,
        })]);
        return json;
    }

    private static void ReadSetting(JsonSource json, string key, JsonElement value, FieldDraft draft)
    {
        string text = (key, value.ValueKind) switch
        {
            (ScenarioKeys.FixedBeams, JsonValueKind.Array) => string.Join(',', value.EnumerateArray().Select(json.Text)),
            ("home", _) => HomeText(json, value),
            _ => json.Text(value),
        };
        try
        {
            if (key == "home")
            {
                draft.Home = GeoPoints.Parse(text, key);
            }
            else if (ScenarioKeys.Names.Contains(key))
            {
                ScenarioKeys.Set(draft.Parameters, key, text);
            }
            else
            {
                throw ScenarioKeys.Unknown(key, [.. ScenarioKeys.Names, .. OwnKeys]);
            }
        }
        catch (UserException fault)
        {
            throw json.Fault(value, fault.Message);
        }
    }

    private static string HomeText(JsonSource json, JsonElement home)
    {
        OrderedDictionary<string, JsonElement> members = json.Members(home, "home");
        var columns = new ColumnMap(members.Keys, new FieldRequest(""));
        string Part(Role role) => columns.IndexOf(role) is int index and >= 0
            ? json.Text(members.GetAt(index).Value)
            : throw json.Fault(home, "home needs the keys latitude_deg and longitude_deg.");
        return $"{Part(Role.Latitude)},{Part(Role.Longitude)}";
    }

    private static void ReadDevices(JsonSource json, JsonElement list, FieldDraft draft)
    {
        var keyed = new KeyedColumns(draft, holdPosition: true);
        foreach (JsonElement device in json.Items(list, "devices"))
        {
            int line = json.LineOf(device);
            OrderedDictionary<string, JsonElement> members = json.Members(device, "each device");
            ColumnMap columns = keyed.Of(line, members.Keys);
            DeviceRow row = columns.ToRow(line, [.. members.Values.Select(json.Text)]);
            draft.Add(row.Id is null
                ? row
                : row with { IdIsNumber = json.IsNumericId(members.GetAt(columns.IndexOf(Role.Id)).Value) });
        }
    }
}
