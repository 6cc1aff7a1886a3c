using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Fields;

/// <summary>Checks a draft's devices, and gives each an id, a position in metres and an activity.</summary>
internal static class ScenarioBuilder
{
    /// <summary>The mean of the paper's activities.</summary>
    public const double UsualActivity = 0.25;

    // Longer numbers, such as a DevEUI without letters, would lose digits in a JSON reader.
    private const int LongestNumericId = 15;

    private const string NoActivity = "this device has no activity. Fill it in, or give --activity.";

    public static Scenario Build(FieldDraft draft)
    {
        if (draft.Rows.Count == 0)
        {
            throw new UserException("there are no devices in the file.");
        }

        if (draft.UnmetColumns.Values.FirstOrDefault() is string unmet)
        {
            throw new UserException($"there is no column '{SafeText.Shorten(unmet)}', which --column names.");
        }

        var numbers = new NumberReader(draft);
        Positions positions = Positions.Read(draft, numbers);
        string[] ids = ReadIds(draft);
        double[] activities = ReadActivities(draft, numbers);
        bool allNumeric = Array.TrueForAll(ids, id => IsPlainInteger(WithoutPointZero(id)));
        var devices = new Device[ids.Length];
        for (int k = 0; k < devices.Length; k++)
        {
            devices[k] = new Device(ids[k], positions.EastMeters[k], positions.NorthMeters[k], activities[k])
            {
                IdIsNumber = draft.Rows[k].IdIsNumber ?? allNumeric,
            };
        }

        return new Scenario(draft.Name, draft.Parameters, devices, positions.Home);
    }

    private static bool IsPlainInteger(string id) =>
        id.Length <= LongestNumericId && (id is "0" or [>= '1' and <= '9', ..])
            && !id.AsSpan().ContainsAnyExceptInRange('0', '9');

    /// <summary>Data-frame libraries write the id 12 as 12.0.</summary>
    private static string WithoutPointZero(string id) => id is [.. string whole, '.', '0'] && IsPlainInteger(whole) ? whole : id;

    private static string[] ReadIds(FieldDraft draft)
    {
        IReadOnlyList<DeviceRow> rows = draft.Rows;
        bool hasIds = rows.Any(row => row.Id is not null);
        if (!hasIds)
        {
            draft.Note("no ids are given, so the devices are numbered from 1. Name a column with --column id=NAME.");
        }

        string[] ids = new string[rows.Count];
        Dictionary<string, int> firstLines = [];
        for (int k = 0; k < ids.Length; k++)
        {
            DeviceRow row = rows[k];
            ids[k] = row.Id
                ?? (hasIds ? throw FieldDraft.Fault(row.Line, "this device has no id, though others have one.") : $"{k + 1}");
            if (!firstLines.TryAdd(Identity(ids[k]), row.Line))
            {
                throw FieldDraft.Fault(row.Line,
                    $"the id '{SafeText.Shorten(ids[k])}' is repeated from line {firstLines[Identity(ids[k])]}. " +
                    "Change one, take the ids from elsewhere with --column id=NAME, or have them numbered with --column id=");
            }
        }

        return ids;
    }

    /// <summary>A DevEUI is the same device in either letter case, and with or without separators.</summary>
    private static string Identity(string id) =>
        id.Length is 16 or 23 && id.Where(c => c is not ('-' or ':' or ' ')).ToArray() is { Length: 16 } hex
            && hex.All(char.IsAsciiHexDigit)
            ? new string(hex).ToUpperInvariant()
            : WithoutPointZero(id);

    private static double[] ReadActivities(FieldDraft draft, NumberReader numbers)
    {
        IReadOnlyList<DeviceRow> rows = draft.Rows;
        double? fallback = draft.Request.Activity;
        if (fallback is null && rows.All(row => row.Activity is null))
        {
            fallback = UsualActivity;
            draft.Note($"no activity is given, so every device gets {UsualActivity}. Choose another with --activity.");
        }

        double[] activities = new double[rows.Count];
        bool mayBePercent = draft.Separator is not null && rows.Count > 1;
        for (int k = 0; k < rows.Count; k++)
        {
            (activities[k], Unit? unit) = rows[k].Activity is Cell cell
                ? numbers.Read(cell, rows[k].Line)
                : (fallback ?? throw FieldDraft.Fault(rows[k].Line, NoActivity), Unit.Fraction);
            mayBePercent &= unit is null && activities[k] is 0 or (>= 1 and <= 100);
        }

        if (mayBePercent && activities.Max() >= 2)
        {
            draft.Note("every activity lies from 1 to 100, so they are read as percentages.");
            return Array.ConvertAll(activities, Unit.Percent.Convert);
        }

        int bad = Array.FindIndex(activities, activity => activity is < 0 or > 1);
        return bad < 0 ? activities : throw FieldDraft.Fault(rows[bad].Line,
            $"{rows[bad].Activity} must lie from 0 to 1, " +
            "or from 0 % to 100 % with the % sign in the cell or in the column's name.");
    }
}
