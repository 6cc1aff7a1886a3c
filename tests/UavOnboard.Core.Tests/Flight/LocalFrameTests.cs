using UavOnboard.Control;

namespace UavOnboard.Core.Tests.Flight;

public class LocalFrameTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(45)]
    [InlineData(-65)]
    [InlineData(89)]
    public void A_short_step_is_as_long_as_its_chord_through_the_ellipsoid(int latitude)
    {
        var frame = new LocalFrame();
        frame.MoveTo(latitude * 10_000_000, 0);

        Assert.Equal(1, frame.EastMeters(1000) / Chord(latitude, 0, 1e-4), 1e-6);
        Assert.Equal(1, frame.NorthMeters((latitude * 10_000_000) + 1000) / Chord(latitude, 1e-4, 0), 1e-6);
    }

    [Theory]
    [InlineData(1_799_999_000, -1_799_999_000, 22.264)]
    [InlineData(-1_799_999_000, 1_799_999_000, -22.264)]
    public void The_date_line_is_crossed_the_short_way(int originE7, int longitudeE7, double eastMeters)
    {
        var frame = new LocalFrame();
        frame.MoveTo(0, originE7);

        Assert.Equal(eastMeters, frame.EastMeters(longitudeE7), 0.001);
        Assert.Equal(longitudeE7, frame.LongitudeE7(eastMeters));
    }

    [Fact]
    public void Degrees_survive_the_trip_through_metres_exactly()
    {
        var random = new Random(4);
        var frame = new LocalFrame();
        for (int i = 0; i < 1000; i++)
        {
            frame.MoveTo(random.Next(-890_000_000, 890_000_000), random.Next(-1_790_000_000, 1_790_000_000));
            int latitude = frame.OriginLatitudeE7 + random.Next(-5_000_000, 5_000_000);
            int longitude = frame.OriginLongitudeE7 + random.Next(-5_000_000, 5_000_000);

            Assert.Equal((latitude, longitude),
                (frame.LatitudeE7(frame.NorthMeters(latitude)), frame.LongitudeE7(frame.EastMeters(longitude))));
        }
    }

    private static double Chord(double latitude, double north, double east)
    {
        (double x1, double y1, double z1) = Cartesian(latitude, 0);
        (double x2, double y2, double z2) = Cartesian(latitude + north, east);
        return double.Hypot(double.Hypot(x2 - x1, y2 - y1), z2 - z1);
    }

    // By the reduced latitude and the two semi-axes of WGS 84, which the frame does not use.
    private static (double, double, double) Cartesian(double latitude, double longitude)
    {
        const double Major = 6378137;
        const double Minor = 6356752.314245;
        double reduced = Math.Atan(Minor / Major * double.TanPi(latitude / 180));
        double radius = Major * Math.Cos(reduced);
        return (radius * double.CosPi(longitude / 180), radius * double.SinPi(longitude / 180), Minor * Math.Sin(reduced));
    }
}
