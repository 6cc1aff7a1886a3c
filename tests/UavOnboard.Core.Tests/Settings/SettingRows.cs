using UavOnboard.Settings;

namespace UavOnboard.Core.Tests.Settings;

internal sealed record SettingRow(
    Setting Setting, string Name, string Unit, float Default, float Min, float Max, bool IsWhole, string Meaning);

/// <summary>The settings table with all its columns.</summary>
internal sealed class SettingRows : ISettingRows
{
    private SettingRows() => SettingsTable.Describe(this);

    public static SettingRows Table { get; } = new();

    public List<SettingRow> Rows { get; } = [];

    public List<(Setting Lower, Setting Upper)> Rules { get; } = [];

    public void AssertKeptBy(SettingValues values)
    {
        Assert.All(Rows, row => Assert.InRange(values.Get(row.Setting), row.Min, row.Max));
        Assert.All(Rows.Where(row => row.IsWhole), row => Assert.True(double.IsInteger(values.Get(row.Setting))));
        Assert.All(Rules, rule => Assert.True(values.Get(rule.Lower) <= values.Get(rule.Upper)));
    }

    public void Number(Setting setting, string name, string unit, float standard, float min, float max, string meaning) =>
        Rows.Add(new SettingRow(setting, name, unit, standard, min, max, false, meaning));

    public void Whole(Setting setting, string name, string unit, float standard, float min, float max, string meaning) =>
        Rows.Add(new SettingRow(setting, name, unit, standard, min, max, true, meaning));

    public void Ordered(Setting lower, Setting upper) => Rules.Add((lower, upper));
}
