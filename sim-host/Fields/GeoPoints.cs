using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Fields;

/// <summary>A point as people copy it from a map: <c>-33.8568, 151.2153</c>.</summary>
internal static class GeoPoints
{
    /// <param name="what">The option or key, for the message.</param>
    public static GeoPoint Parse(string text, string what) =>
        Spelling.Plain(text).Split(',', StringSplitOptions.TrimEntries) is [string first, string second]
        && NumberReader.TryPlain(first, out double latitude) && NumberReader.TryPlain(second, out double longitude)
        && Math.Abs(latitude) <= 90 && Math.Abs(longitude) <= 180
            ? new GeoPoint(latitude, longitude)
            : throw new UserException(
                $"{what} must be a latitude (-90 to 90) and a longitude (-180 to 180), as in 65.059,25.466, " +
                $"not '{SafeText.Shorten(text)}'.");

    /// <summary>To a centimetre.</summary>
    public static string ToText(this GeoPoint point) => $"{point.LatitudeDegrees:F7}, {point.LongitudeDegrees:F7}";
}
