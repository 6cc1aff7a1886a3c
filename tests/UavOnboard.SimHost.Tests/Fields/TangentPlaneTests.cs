using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Tests.Fields;

public sealed class TangentPlaneTests
{
    // The usual series for the length of a degree on WGS 84, good to a centimetre in 111 km.
    [Theory]
    [InlineData(0, 0)]
    [InlineData(65.059, 25.466)]
    [InlineData(-33.45, -70.65)]
    [InlineData(-16.8, 179.9995)]
    [InlineData(51.9, -180)]
    public void A_thousandth_of_a_degree_has_its_known_length(double latitude, double longitude)
    {
        double Cos(int times) => Math.Cos(times * latitude * Math.PI / 180);
        var plane = new TangentPlane(new GeoPoint(latitude, longitude));

        double north = plane.ToLocal(new GeoPoint(latitude + 0.001, longitude)).NorthMeters;
        double east = plane.ToLocal(new GeoPoint(latitude, Math.IEEERemainder(longitude + 0.001, 360))).EastMeters;

        Assert.Equal((111132.92 - (559.82 * Cos(2)) + (1.175 * Cos(4))) / 1000, north, 0.0001);
        Assert.Equal(((111412.84 * Cos(1)) - (93.5 * Cos(3)) + (0.118 * Cos(5))) / 1000, east, 0.0001);
    }

    [Fact]
    public void Metres_survive_the_way_to_degrees_and_back_anywhere_on_Earth()
    {
        var random = new Random(5);
        double Within(double limit) => limit * ((2 * random.NextDouble()) - 1);
        foreach (GeoPoint home in Enumerable.Range(0, 500)
            .Select(_ => new GeoPoint(Within(90), Within(180))).Append(new(90, 0)).Append(new(0, 180)))
        {
            var plane = new TangentPlane(home);
            (double east, double north) = (Within(20_000), Within(20_000));

            (double eastAgain, double northAgain) = plane.ToLocal(plane.ToGeo(east, north));

            Assert.InRange(double.Hypot(eastAgain - east, northAgain - north), 0, 1e-6);
        }
    }

    [Fact]
    public void A_field_across_the_date_line_has_its_home_between_the_devices()
    {
        using var folder = new ScratchFolder();

        Scenario scenario =
            FieldFile.Load(new FieldRequest(folder.Write("fiji.csv", "lat,lon\n0,179.9995\n0,-179.9995")), _ => { });

        Assert.Equal(180, Math.Abs(scenario.Home!.Value.LongitudeDegrees));
        Assert.Equal([-55.66, 55.66], scenario.Devices.Select(device => Math.Round(device.EastMeters, 2)));
    }
}
