namespace UavOnboard.Settings;

/// <summary>The present value of every setting. Each is always within its range, and the ordering rules always hold.</summary>
public sealed class SettingValues : ISettingRows
{
    /// <summary>How many settings there are.</summary>
    public const int Count = (int)Setting.Count;

    /// <summary>Changes whenever a value does, so that users can cache what they derive.</summary>
    public int Revision;

    private const byte Unbounded = byte.MaxValue;
    private const float SmallestNormal = 1.17549435e-38f;

    // Single precision, as MAVLink carries them: what a ground station reads back is exactly what is in force.
    private readonly float[] _values = new float[Count];
    private readonly float[] _min = new float[Count];
    private readonly float[] _max = new float[Count];
    private readonly bool[] _whole = new bool[Count];
    private readonly byte[] _upper = new byte[Count];
    private readonly byte[] _lower = new byte[Count];
    private readonly string[] _names = new string[Count];

    /// <summary>Starts from the defaults.</summary>
    public SettingValues()
    {
        SettingsTable.Describe(this);
    }

    public double Get(Setting setting) => _values[(int)setting];

    public int GetWhole(Setting setting) => (int)_values[(int)setting];

    public string Name(Setting setting) => _names[(int)setting];

    public double Min(Setting setting) => _min[(int)setting];

    public double Max(Setting setting) => _max[(int)setting];

    /// <summary>
    /// Changes a value, or says why not. To move both limits of a pair in any order, set both and then both again.
    /// </summary>
    public SetResult Set(Setting setting, float value)
    {
        SetResult result = Check(setting, value);
        if (result != SetResult.Accepted)
        {
            return result;
        }

        if (Obstacle(setting, value) != Setting.Count)
        {
            return SetResult.OutOfOrder;
        }

        if (_values[(int)setting] != value)
        {
            _values[(int)setting] = value;
            Revision++;
        }

        return SetResult.Accepted;
    }

    /// <summary>The setting whose ordering rule forbids this value, or <see cref="Setting.Count"/> when none does.</summary>
    public Setting Obstacle(Setting setting, float value)
    {
        int upper = _upper[(int)setting];
        if (upper != Unbounded && value > _values[upper])
        {
            return (Setting)upper;
        }

        int lower = _lower[(int)setting];
        return lower != Unbounded && value < _values[lower] ? (Setting)lower : Setting.Count;
    }

    public void Number(Setting setting, string name, string unit, float standard, float min, float max, string meaning)
    {
        int row = (int)setting;
        _names[row] = name;
        _values[row] = standard;
        _min[row] = min;
        _max[row] = max;
        _upper[row] = Unbounded;
        _lower[row] = Unbounded;
    }

    public void Whole(Setting setting, string name, string unit, float standard, float min, float max, string meaning)
    {
        Number(setting, name, unit, standard, min, max, meaning);
        _whole[(int)setting] = true;
    }

    public void Ordered(Setting lower, Setting upper)
    {
        _upper[(int)lower] = (byte)upper;
        _lower[(int)upper] = (byte)lower;
    }

    private SetResult Check(Setting setting, float value)
    {
        int row = (int)setting;
        if (double.IsNaN(value) || value < _min[row] || value > _max[row])
        {
            return SetResult.OutOfRange;
        }

        // What a ground station sends when it packs an integer's bytes into the float.
        if (value != 0 && value < SmallestNormal && value > -SmallestNormal)
        {
            return SetResult.OutOfRange;
        }

        return _whole[row] && value != (int)value ? SetResult.NotWhole : SetResult.Accepted;
    }
}
