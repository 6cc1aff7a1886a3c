namespace UavOnboard.Settings;

/// <summary>
/// Receives <see cref="SettingsTable"/> row by row, so that the board keeps in memory only the columns it needs.
/// </summary>
public interface ISettingRows
{
    /// <summary>A setting that takes any number from <paramref name="min"/> to <paramref name="max"/>.</summary>
    void Number(Setting setting, string name, string unit, float standard, float min, float max, string meaning);

    /// <summary>A setting that takes whole numbers only.</summary>
    void Whole(Setting setting, string name, string unit, float standard, float min, float max, string meaning);

    /// <summary>A rule: <paramref name="lower"/> may not exceed <paramref name="upper"/>.</summary>
    void Ordered(Setting lower, Setting upper);
}
