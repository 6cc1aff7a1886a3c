using System.Globalization;

namespace UavOnboard.SimHost.Fields;

/// <summary>A unit in a column's name or after a number, with its size in metres, degrees or as a fraction.</summary>
internal sealed record Unit(Role Measures, double Size)
{
    public static readonly Unit Percent = new(Role.Activity, 0.01);

    public static readonly Unit Fraction = new(Role.Activity, 1);

    /// <param name="word">In lower case.</param>
    public static Unit? Named(string word) => word switch
    {
        "m" or "meter" or "meters" or "metre" or "metres" => new(Role.X, 1),
        "km" => new(Role.X, 1000),
        "cm" => new(Role.X, 0.01),
        "mm" => new(Role.X, 0.001),
        "ft" or "feet" => new(Role.X, 0.3048),
        "°" or "deg" or "degree" or "degrees" or "dd" => new(Role.Latitude, 1),
        "%" or "pct" or "percent" or "percentage" => Percent,
        "fraction" => Fraction,
        _ => null,
    };

    public bool Suits(Role role) => Measures == role switch { Role.Y => Role.X, Role.Longitude => Role.Latitude, _ => role };

    /// <summary>Rounds to 15 digits, so that 26.4 % is the very same number as 0.264.</summary>
    public double Convert(double value) =>
        Size == 1
            ? value
            : double.Parse((value * Size).ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
