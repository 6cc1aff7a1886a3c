using UavOnboard.Settings;

namespace UavOnboard.Core.Tests.Settings;

public class SettingsStoreTests
{
    private readonly TestStorage _storage = new();

    [Fact]
    public void A_slot_of_version_1_loads_though_it_lacks_settings_and_has_an_unknown_one()
    {
        // Generation 9: HEIGHT_MIN 150, A_LATER_SETTING 7, HEIGHT_MAX 300, ENABLE 1, SINR_DB -12.5. These bytes
        // must load for ever.
        _storage.Slots[1] = Convert.FromHexString(
            "5553010509000000e140c7a500001643d25351770000e040cfe0db57000096438e76d82e0000803fdc45eba7000048c1040e10bc");

        (SettingValues values, _, LoadResult result) = _storage.Boot();

        Assert.Equal(LoadResult.Loaded, result);
        Assert.Equal(
            [150, 300, 1, -12.5, 500],
            new[] { Setting.HeightMinMeters, Setting.HeightMaxMeters, Setting.Enable, Setting.SinrDb, Setting.PowerMaxMilliwatts }
                .Select(values.Get));
    }

    [Fact]
    public void A_save_is_in_the_documented_format()
    {
        Assert.Equal(LoadResult.Empty, _storage.Boot().Result);

        Save(Setting.SinrDb, -3.25f);

        Assert.Equal(
            TestStorage.Image(
                1, [.. SettingRows.Table.Rows.Select(row => (row.Name, row.Setting == Setting.SinrDb ? -3.25f : row.Default))]),
            _storage.Slots[0]);
    }

    [Theory]
    [InlineData("shortened")]
    [InlineData("erased")]
    [InlineData("overwritten")]
    public void A_power_cut_at_any_byte_leaves_the_last_save_or_the_new_one(string rest)
    {
        Save(Setting.HeightMaxMeters, 50);
        int length = _storage.Slots[0].Length;
        for (int cut = 0; cut <= length; cut++)
        {
            Save(Setting.HeightMaxMeters, 100 + cut);
            _storage.Tear = (old, image) => rest switch
            {
                "shortened" => image[..cut],
                "erased" => [.. image[..cut], .. Enumerable.Repeat((byte)0xFF, length - cut)],
                _ => [.. image[..cut], .. old.Skip(cut)],
            };

            // Twice, as a second cut must not fall on the only whole slot.
            Save(Setting.HeightMaxMeters, 5000);
            Save(Setting.HeightMaxMeters, 5000);
            _storage.Tear = null;

            (SettingValues values, _, LoadResult result) = _storage.Boot();
            Assert.Equal(LoadResult.Loaded, result);
            Assert.Contains(values.Get(Setting.HeightMaxMeters), (double[])[cut == length ? 5000 : 100 + cut, 5000]);
        }
    }

    [Theory]
    [InlineData(5, 4)]
    [InlineData(int.MinValue, int.MaxValue)]
    [InlineData(0, -1)]
    public void The_newer_generation_wins_in_either_slot_and_across_the_wrap(int newer, int older)
    {
        for (int slot = 0; slot < 2; slot++)
        {
            _storage.Slots[slot] = TestStorage.Image(newer, ("SINR_DB", 2));
            _storage.Slots[1 - slot] = TestStorage.Image(older, ("SINR_DB", 1));

            Assert.Equal(2, _storage.Boot().Values.Get(Setting.SinrDb));
        }
    }

    [Fact]
    public void A_stored_value_that_is_no_longer_allowed_turns_steering_off()
    {
        _storage.Slots[0] = TestStorage.Image(1, ("ENABLE", 1), ("HEIGHT_MAX", 0.5f), ("SINR_DB", -10));

        (SettingValues values, _, LoadResult result) = _storage.Boot();

        Assert.Equal(
            (LoadResult.PartlyRefused, 0, 120, -10),
            (result, values.Get(Setting.Enable), values.Get(Setting.HeightMaxMeters), values.Get(Setting.SinrDb)));
    }

    [Fact]
    public void A_start_is_never_a_trial_whatever_is_stored()
    {
        _storage.Slots[0] = TestStorage.Image(1, ("TRIAL", 1));

        Assert.Equal(0, _storage.Boot().Values.Get(Setting.Trial));
    }

    [Fact]
    public void A_later_format_is_not_guessed_at()
    {
        byte[] body = TestStorage.Image(1, ("ENABLE", 1))[..^4];
        body[2] = 2;
        _storage.Slots[0] = [.. body, .. TestStorage.Hash(body)];

        (SettingValues values, _, LoadResult result) = _storage.Boot();

        Assert.Equal((LoadResult.Unreadable, 0), (result, values.Get(Setting.Enable)));
    }

    [Fact]
    public void What_is_stored_already_is_not_written_again_but_a_failed_write_is()
    {
        (SettingValues values, SettingsStore store, _) = _storage.Boot();
        values.Set(Setting.Enable, 1);
        values.Set(Setting.Enable, 0);
        Assert.Equal((true, 0), (store.Save(), _storage.Writes));

        values.Set(Setting.Enable, 1);
        _storage.Tear = (old, _) => old;
        Assert.False(store.Save());
        _storage.Tear = null;

        Assert.Equal((true, true, 2), (store.Save(), store.Save(), _storage.Writes));
        Assert.Equal(1, _storage.Boot().Values.Get(Setting.Enable));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(int.MaxValue - 100_000)]
    [InlineData(-100_000)]
    public void A_script_that_sets_a_value_every_second_is_saved_about_once_a_minute(int start)
    {
        var values = new SettingValues();
        var schedule = new SaveSchedule(values);
        int saves = 0;
        for (int elapsed = 0; elapsed < 3_600_000; elapsed += 100)
        {
            values.Set(Setting.Enable, elapsed / 1000 % 2);
            saves += schedule.IsDue(start + elapsed) ? 1 : 0;
        }

        Assert.InRange(saves, SaveSchedule.Burst + 58, SaveSchedule.Burst + 60);
    }

    private void Save(Setting setting, float value)
    {
        (SettingValues values, SettingsStore store, _) = _storage.Boot();
        Assert.Equal(SetResult.Accepted, values.Set(setting, value));
        store.Save();
    }
}
