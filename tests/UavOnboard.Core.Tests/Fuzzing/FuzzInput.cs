namespace UavOnboard.Core.Tests.Fuzzing;

/// <summary>
/// Spends a fuzzer's bytes on choices, with a taste for the values that break things. Past the end they are zero.
/// </summary>
internal sealed class FuzzInput(byte[] bytes)
{
    private static readonly int[] Integers =
        [0, 1, -1, 2, 4, 6 << 16, 40_000, 890_000_000, 900_000_001, 1_800_000_000, -1_800_000_000, int.MaxValue, int.MinValue];

    private static readonly float[] Floats =
        [0, -0f, 1, -1, 0.5f, 3.1415927f, 1e-40f, 1e-30f, 1e30f, float.MaxValue, float.NaN, float.PositiveInfinity,
            float.NegativeInfinity];

    private int _at;

    public bool IsSpent => _at >= bytes.Length;

    public byte Byte() => IsSpent ? default : bytes[_at++];

    public byte[] Bytes(int count) => [.. Enumerable.Range(0, count).Select(_ => Byte())];

    public int Below(int limit) => Byte() % limit;

    public T Pick<T>(IReadOnlyList<T> items) => items[Below(items.Count)];

    public int Integer() => Below(3) == 0 ? BitConverter.ToInt32(Bytes(4)) : Pick(Integers);

    public float Float() => Below(3) == 0 ? BitConverter.ToSingle(Bytes(4)) : Pick(Floats);

    /// <summary>Mostly a value that a setting allows, often at the end of its range.</summary>
    public float ValueFor(Settings.SettingRow row) => Below(6) switch
    {
        0 => Float(),
        1 => row.Min,
        2 => row.Max,
        3 => row.Default,
        4 => MathF.Round(row.Default * Byte() / 64),
        _ => MathF.Round(float.Lerp(row.Min, row.Max, Byte() / 255f), row.IsWhole ? 0 : 3),
    };
}
