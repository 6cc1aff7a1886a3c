using System.Text;

namespace UavOnboard.SimHost.Fields;

/// <summary>What a column, a JSON key or a KML datum says about a device.</summary>
internal enum Role
{
    Id,
    X,
    Y,
    Longitude,
    Latitude,
    Activity,
}

/// <summary>A recognised name.</summary>
/// <param name="Rank">
/// Among names for one role the lowest wins, so <c>id</c> comes before <c>name</c>. The user's choice has −1.
/// </param>
internal sealed record Column(string Name, Role Role, Unit? Unit = null, int Rank = 0)
{
    public const int ChosenByUser = -1;

    private static readonly HashSet<string> Fillers =
    [
        "device", "node", "sensor", "mote", "station", "position", "pos", "location", "loc", "coordinate", "coord", "point",
        "local", "gps", "wgs84", "decimal", "in",
    ];

    private static readonly Dictionary<string, (Role Role, int Rank)> Known = Index(
        (Role.Id, 0, "id deviceid devid nodeid sensorid moteid stationid identifier"),
        (Role.Id, 1, "deveui eui deviceeui eui64"),
        (Role.Id, 2, "name devicename nodename sensorname nom nombre nome naam nimi"),
        (Role.Id, 3, "device node sensor mote station"),
        (Role.Id, 4, "label serial serialnumber"),
        (Role.Id, 5, "no nr number"),
        (Role.X, 0, "x xpos posx xcoord east easting xeast eastx ost este"),
        (Role.Y, 0, "y ypos posy ycoord north northing ynorth northy nord norte"),
        (Role.Longitude, 0, "longitude lon lng long longitudee lone longitud longitudine länge laenge längengrad долгота 经度 経度"),
        (Role.Latitude, 0, "latitude lat latituden latn latitud latitudine breite breitengrad широта 纬度 緯度"),
        (Role.Activity, 0,
            "activity activityfactor activityprobability aktivität aktivitaet activité activite actividad attività"),
        (Role.Activity, 1, "dutycycle duty probability prob activationprobability transmitprobability txprobability txprob"));

    /// <summary>
    /// Knows a name in any letter case, with any punctuation, and with a unit: <c>x_m</c>, <c>X Position (ft)</c>.
    /// </summary>
    public static Column? Recognise(string name, IReadOnlyDictionary<Role, string> chosen)
    {
        List<string> words = Words(name);
        Unit? unit = words.Select(Unit.Named).FirstOrDefault(found => found is not null);
        foreach ((Role role, string wanted) in chosen)
        {
            if (wanted.Length > 0 && string.Equals(wanted, name.Trim(), StringComparison.OrdinalIgnoreCase))
            {
                return new Column(name.Trim(), role, unit?.Suits(role) == true ? unit : null, ChosenByUser);
            }
        }

        words.RemoveAll(word => Unit.Named(word) is not null);
        bool isKnown = Known.TryGetValue(string.Concat(words), out (Role Role, int Rank) match)
            || Known.TryGetValue(string.Concat(words.Where(word => !Fillers.Contains(word))), out match);
        return isKnown && !chosen.ContainsKey(match.Role) && unit?.Suits(match.Role) != false
            ? new Column(name.Trim(), match.Role, unit, match.Rank)
            : null;
    }

    /// <summary>Whether an unknown name was probably meant to be <c>activity</c>.</summary>
    public static bool ResemblesActivity(string name)
    {
        string plain = string.Concat(Words(name));
        return plain.StartsWith("activity", StringComparison.Ordinal) || Spelling.Nearest(plain, ["activity"]) is not null;
    }

    /// <summary>Splits at punctuation and at the capitals of camelCase.</summary>
    private static List<string> Words(string name)
    {
        var spaced = new StringBuilder();
        char previous = ' ';
        foreach (char c in Spelling.Plain(name))
        {
            spaced.Append(char.IsUpper(c) && char.IsLower(previous) ? " " : "");
            spaced.Append(c is '%' or '°' ? $" {c} " : char.IsLetterOrDigit(c) ? char.ToLowerInvariant(c).ToString() : " ");
            previous = c;
        }

        return [.. spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    }

    private static Dictionary<string, (Role, int)> Index(params (Role Role, int Rank, string Names)[] groups)
    {
        Dictionary<string, (Role, int)> index = [];
        foreach ((Role role, int rank, string names) in groups)
        {
            foreach (string name in names.Split(' '))
            {
                index.Add(name, (role, rank));
            }
        }

        return index;
    }
}
