using UavOnboard.Settings;

namespace UavOnboard.Core.Tests.Settings;

public class SettingsTableTests
{
    private static readonly List<SettingRow> Rows = SettingRows.Table.Rows;

    [Fact]
    public void Each_setting_has_one_row_with_a_name_that_MAVLink_and_storage_can_tell_apart()
    {
        Assert.Equal(Enumerable.Range(0, SettingValues.Count), Rows.Select(row => (int)row.Setting));
        Assert.All(Rows, row => Assert.Matches("^[A-Z][A-Z0-9_]{0,15}$", row.Name));
        Assert.Distinct(Rows.Select(row => Convert.ToHexString(TestStorage.Hash(row.Name.Select(letter => (byte)letter)))));
        Assert.InRange(Rows.Count, 1, SettingsStore.MaxRecords);
    }

    [Fact]
    public void The_defaults_keep_the_ranges_and_rules_and_do_not_enable_steering()
    {
        var values = new SettingValues();

        SettingRows.Table.AssertKeptBy(values);
        Assert.Equal(0, values.Get(Setting.Enable));

        // Loading and checking rely on a setting being in one rule at most.
        Assert.Distinct(SettingRows.Table.Rules.SelectMany(rule => new[] { rule.Lower, rule.Upper }));
    }

    [Fact]
    public void The_manual_holds_the_table()
    {
        static string Kind(SettingRow row) => row.IsWhole ? ", whole" : "";
        string expected = string.Concat(Rows.Select(row => FormattableString.Invariant(
            $"| `{row.Name}` | {row.Unit} | {row.Default} | {row.Min} to {row.Max}{Kind(row)} | {row.Meaning} |\n")));
        const string Head = "| Name | Unit | Default | Range | Meaning |\n|---|---|---|---|---|\n";
        string manual = File.ReadAllText(Repository.File("docs/settings.md"));

        Assert.True(
            manual.Contains(Head + expected + "\n", StringComparison.Ordinal), $"docs/settings.md needs these rows:\n{expected}");
        Assert.All(
            SettingRows.Table.Rules,
            rule => Assert.Contains(
                $"`{Rows[(int)rule.Lower].Name}` ≤ `{Rows[(int)rule.Upper].Name}`", manual, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Setting.HeightMaxMeters, float.NaN, SetResult.OutOfRange)]
    [InlineData(Setting.HeightMaxMeters, float.PositiveInfinity, SetResult.OutOfRange)]
    [InlineData(Setting.NoiseDbm, float.NegativeInfinity, SetResult.OutOfRange)]
    [InlineData(Setting.EdgeMarginMeters, 7e-45f, SetResult.OutOfRange)]
    [InlineData(Setting.Enable, 2, SetResult.OutOfRange)]
    [InlineData(Setting.Enable, 0.5f, SetResult.NotWhole)]
    [InlineData(Setting.HeightMaxMeters, 39.9f, SetResult.OutOfOrder)]
    [InlineData(Setting.HeightMinMeters, 120.1f, SetResult.OutOfOrder)]
    public void A_bad_value_is_refused_and_changes_nothing(Setting setting, float value, SetResult expected)
    {
        var values = new SettingValues();

        Assert.Equal(expected, values.Set(setting, value));
        Assert.Equal((Rows[(int)setting].Default, 0), (values.Get(setting), values.Revision));
    }

    [Fact]
    public void Limits_may_meet_and_only_a_new_value_is_a_new_revision()
    {
        var values = new SettingValues();

        Assert.Equal(SetResult.Accepted, values.Set(Setting.HeightMaxMeters, 40));
        Assert.Equal(SetResult.Accepted, values.Set(Setting.HeightMaxMeters, 40));
        Assert.Equal((40, 1), (values.Get(Setting.HeightMaxMeters), values.Revision));
    }
}
