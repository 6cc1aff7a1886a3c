using UavOnboard.Planning;

namespace UavOnboard.Control;

/// <summary>
/// Metres east and north of an origin, from latitude and longitude in degrees × 10⁷, with the WGS 84 scale at the origin.
/// Aircraft and nodes share the frame, so its distortion (0.03 % at 1 km north, at latitude 65°) all but cancels.
/// </summary>
public sealed class LocalFrame
{
    /// <summary>Nearer a pole than this, east and north turn too fast for a flat frame.</summary>
    public const int OriginLatitudeLimitE7 = 890_000_000;

    private const int QuarterTurnE7 = 900_000_000;
    private const int HalfTurnE7 = 1_800_000_000;
    private const long TurnE7 = 3_600_000_000;
    private const double RadiansPerE7 = Units.RadiansPerDegree / 1e7;
    private const double EquatorRadiusMeters = 6378137;
    private const double EccentricitySquared = 0.00669437999014;

    private double _eastMetersPerE7;
    private double _northMetersPerE7;

    /// <summary>A frame at latitude 0, longitude 0.</summary>
    public LocalFrame()
    {
        MoveTo(0, 0);
    }

    public int OriginLatitudeE7 { get; private set; }

    public int OriginLongitudeE7 { get; private set; }

    /// <summary>Whether the numbers name a point on the globe.</summary>
    public static bool IsOnEarth(int latitudeE7, int longitudeE7) =>
        latitudeE7 >= -QuarterTurnE7 && latitudeE7 <= QuarterTurnE7 && longitudeE7 >= -HalfTurnE7 && longitudeE7 <= HalfTurnE7;

    /// <summary>Sets the origin, whose latitude must be within <see cref="OriginLatitudeLimitE7"/>.</summary>
    public void MoveTo(int latitudeE7, int longitudeE7)
    {
        OriginLatitudeE7 = latitudeE7;
        OriginLongitudeE7 = longitudeE7;

        // Series, because the board's Math has seven digits. w = (1 − u)^(−1/2), with u below 0.007.
        double cosine = Cosine(latitudeE7 * RadiansPerE7);
        double u = EccentricitySquared * (1 - (cosine * cosine));
        double w = 1 + (u * (0.5 + (u * (0.375 + (u * 0.3125)))));
        _eastMetersPerE7 = EquatorRadiusMeters * RadiansPerE7 * w * cosine;
        _northMetersPerE7 = EquatorRadiusMeters * RadiansPerE7 * (1 - EccentricitySquared) * w * w * w;
    }

    /// <summary>Measured the short way round, so the date line is no edge.</summary>
    public double EastMeters(int longitudeE7) => Wrap((long)longitudeE7 - OriginLongitudeE7) * _eastMetersPerE7;

    public double NorthMeters(int latitudeE7) => ((double)latitudeE7 - OriginLatitudeE7) * _northMetersPerE7;

    /// <summary>The inverse of <see cref="EastMeters"/>, for points within 100 km.</summary>
    public int LongitudeE7(double eastMeters) => (int)Wrap(OriginLongitudeE7 + Nearest(eastMeters / _eastMetersPerE7));

    /// <summary>The inverse of <see cref="NorthMeters"/>, for points within 100 km.</summary>
    public int LatitudeE7(double northMeters) => (int)(OriginLatitudeE7 + Nearest(northMeters / _northMetersPerE7));

    private static long Nearest(double value) => (long)(value < 0 ? value - 0.5 : value + 0.5);

    private static long Wrap(long longitudeE7)
    {
        if (longitudeE7 > HalfTurnE7)
        {
            return longitudeE7 - TurnE7;
        }

        return longitudeE7 < -HalfTurnE7 ? longitudeE7 + TurnE7 : longitudeE7;
    }

    private static double Cosine(double radians)
    {
        double sum = 1;
        for (int n = 18; n > 0; n -= 2)
        {
            sum = 1 - (sum * radians * radians / (n * (n - 1)));
        }

        return sum;
    }
}
