namespace UavOnboard.SimHost.Output;

/// <summary>Numbers as people read them.</summary>
internal static class Figure
{
    private const double DaysPerYear = 365.25;

    /// <summary>Significant digits, with an exponent only for the very small and the very large.</summary>
    public static string Rounded(double value, int digits = 4) => Math.Abs(value) switch
    {
        0 => "0",
        >= 1e-5 and < 1e9 and double size =>
            value.ToString($"N{Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size) + 1e-9))}", null),
        _ => value.ToString("0.##e0", null),
    };

    public static string Power(double milliwatts) => $"{Rounded(milliwatts)} mW";

    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    /// <summary>Rounded down, so that 100 % means all.</summary>
    public static string Share(double share) => $"{Math.Floor((share * 1000) + 1e-9) / 10:0.#} %";

    public static string Life(double days) =>
        double.IsFinite(days) ? $"{Rounded(days / UnitOfLife(days).Days, 3)} {UnitOfLife(days).Name}" : "unlimited";

    public static (string Name, double Days) UnitOfLife(double days) => days switch
    {
        < 2 => ("hours", 1 / 24.0),
        < 2 * DaysPerYear => ("days", 1),
        _ => ("years", DaysPerYear),
    };

    public static string Place(double eastMeters, double northMeters) =>
        $"{Math.Abs(eastMeters):N1} m {(eastMeters <= -0.05 ? "west" : "east")}, " +
        $"{Math.Abs(northMeters):N1} m {(northMeters <= -0.05 ? "south" : "north")}";
}
