namespace UavOnboard.Control.Flight;

/// <summary>Whether something happened lately. Once stale it stays so, even when the clock comes round again.</summary>
internal sealed class Freshness
{
    private readonly int _lifeMilliseconds;
    private int _at;
    private bool _isFresh;

    public Freshness(int lifeMilliseconds)
    {
        _lifeMilliseconds = lifeMilliseconds;
    }

    public void Renew(int now)
    {
        _at = now;
        _isFresh = true;
    }

    public void Expire() => _isFresh = false;

    public bool Holds(int now)
    {
        int age = now - _at;
        if (age < 0 || age >= _lifeMilliseconds)
        {
            _isFresh = false;
        }

        return _isFresh;
    }
}
