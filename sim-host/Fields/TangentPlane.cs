using UavOnboard.Planning;

namespace UavOnboard.SimHost.Fields;

/// <summary>
/// Metres east and north in the plane that touches the WGS 84 ellipsoid at home. It works through Earth-centred coordinates,
/// so hemispheres, the date line and the poles are no special cases. Distances shrink by 4 mm at 10 km from home.
/// </summary>
internal sealed class TangentPlane
{
    private const double EquatorRadiusMeters = 6378137;
    private const double EccentricitySquared = 6.69437999014e-3;

    private readonly Vector _origin;
    private readonly Vector _east;
    private readonly Vector _north;
    private readonly Vector _up;

    public TangentPlane(GeoPoint home)
    {
        (double sinLatitude, double cosLatitude) = Math.SinCos(home.LatitudeDegrees * Units.RadiansPerDegree);
        (double sinLongitude, double cosLongitude) = Math.SinCos(home.LongitudeDegrees * Units.RadiansPerDegree);
        _origin = Centred(home);
        _east = new(-sinLongitude, cosLongitude, 0);
        _north = new(-sinLatitude * cosLongitude, -sinLatitude * sinLongitude, cosLatitude);
        _up = new(cosLatitude * cosLongitude, cosLatitude * sinLongitude, sinLatitude);
    }

    /// <summary>The distance over the ground, to 0.5 % at any range.</summary>
    public static double DistanceMeters(GeoPoint from, GeoPoint to)
    {
        Vector chord = Centred(to).Plus(Centred(from), -1);
        return 2 * EquatorRadiusMeters * Math.Asin(Math.Min(1, Math.Sqrt(chord.Dot(chord)) / (2 * EquatorRadiusMeters)));
    }

    /// <summary>The middle of some points that lie near one another.</summary>
    public static GeoPoint Middle(IEnumerable<GeoPoint> points) =>
        OnSurface(points.Aggregate(default(Vector), (sum, point) => sum.Plus(Centred(point), 1)));

    public (double EastMeters, double NorthMeters) ToLocal(GeoPoint point)
    {
        Vector offset = Centred(point).Plus(_origin, -1);
        return (offset.Dot(_east), offset.Dot(_north));
    }

    public GeoPoint ToGeo(double eastMeters, double northMeters)
    {
        // Drops from the plane to the ellipsoid along home's vertical: the small root of a quadratic in the drop.
        Vector inPlane = _origin.Plus(_east, eastMeters).Plus(_north, northMeters);
        double a = _up.EllipsoidDot(_up);
        double b = inPlane.EllipsoidDot(_up);
        double c = inPlane.EllipsoidDot(inPlane) - (EquatorRadiusMeters * EquatorRadiusMeters);
        return OnSurface(inPlane.Plus(_up, -c / (b + Math.Sqrt((b * b) - (a * c)))));
    }

    private static Vector Centred(GeoPoint point)
    {
        (double sinLatitude, double cosLatitude) = Math.SinCos(point.LatitudeDegrees * Units.RadiansPerDegree);
        (double sinLongitude, double cosLongitude) = Math.SinCos(point.LongitudeDegrees * Units.RadiansPerDegree);
        double normal = EquatorRadiusMeters / Math.Sqrt(1 - (EccentricitySquared * sinLatitude * sinLatitude));
        return new(
            normal * cosLatitude * cosLongitude, normal * cosLatitude * sinLongitude,
            normal * (1 - EccentricitySquared) * sinLatitude);
    }

    private static GeoPoint OnSurface(Vector point) => new(
        Math.Atan2(point.Z, (1 - EccentricitySquared) * double.Hypot(point.X, point.Y)) * Units.DegreesPerRadian,
        Math.Atan2(point.Y, point.X) * Units.DegreesPerRadian);

    private readonly record struct Vector(double X, double Y, double Z)
    {
        public Vector Plus(Vector other, double times) =>
            new(X + (other.X * times), Y + (other.Y * times), Z + (other.Z * times));

        public double Dot(Vector other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

        public double EllipsoidDot(Vector other) => (X * other.X) + (Y * other.Y) + (Z * other.Z / (1 - EccentricitySquared));
    }
}
