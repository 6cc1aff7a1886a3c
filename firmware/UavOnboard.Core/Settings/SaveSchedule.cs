namespace UavOnboard.Settings;

/// <summary>
/// Decides when changed settings are saved: soon for a person at a ground station, seldom for a runaway script.
/// </summary>
public sealed class SaveSchedule
{
    /// <summary>How many saves may follow one another closely.</summary>
    public const int Burst = 30;

    /// <summary>A save waits for this much quiet, so that a whole parameter file is one write.</summary>
    private const int QuietMilliseconds = 500;

    /// <summary>Changes that keep coming are saved after this long.</summary>
    private const int LongestWaitMilliseconds = 5000;

    /// <summary>After a burst, the time that earns one more save.</summary>
    private const int RefillMilliseconds = 60_000;

    private const int RetryMilliseconds = 10_000;

    private readonly SettingValues _values;
    private int _revision;
    private bool _isPending;
    private int _firstChangeAt;
    private int _lastChangeAt;
    private int _savesLeft = Burst;
    private int _refilledAt;

    /// <summary>Takes the present values as saved.</summary>
    public SaveSchedule(SettingValues values)
    {
        _values = values;
        _revision = values.Revision;
    }

    /// <summary>True when it is time to save. The save then counts as made.</summary>
    public bool IsDue(int now)
    {
        if (_revision != _values.Revision)
        {
            _revision = _values.Revision;
            Await(now);
        }

        if (!_isPending || (now - _lastChangeAt < QuietMilliseconds && now - _firstChangeAt < LongestWaitMilliseconds))
        {
            return false;
        }

        int idle = now - _refilledAt;
        int earned = idle < 0 ? Burst : idle / RefillMilliseconds;
        if (earned > 0)
        {
            _savesLeft = _savesLeft + earned < Burst ? _savesLeft + earned : Burst;
            _refilledAt = now;
        }

        if (_savesLeft == 0)
        {
            return false;
        }

        _savesLeft--;
        _isPending = false;
        return true;
    }

    /// <summary>Asks for another try at a save that failed. It is not soon, as each may stall the loop on an erase.</summary>
    public void Retry(int now) => Await(now + RetryMilliseconds);

    private void Await(int changeAt)
    {
        _lastChangeAt = changeAt;
        if (!_isPending)
        {
            _isPending = true;
            _firstChangeAt = changeAt;
        }
    }
}
