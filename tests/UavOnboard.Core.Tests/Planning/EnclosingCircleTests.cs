using UavOnboard.Planning;

namespace UavOnboard.Core.Tests.Planning;

public class EnclosingCircleTests
{
    [Fact]
    public void The_circle_holds_every_device_and_no_nearby_centre_gives_a_smaller_one()
    {
        for (int seed = 0; seed < 500; seed++)
        {
            // Whole metres on a small grid give repeated, collinear and concyclic devices.
            var random = new Random(seed);
            int size = seed % 2 == 0 ? 4 : 1000;
            Field field =
                Fields.Of([.. Enumerable.Range(0, random.Next(1, 30)).Select(_ => (random.Next(size), random.Next(size), 0.1))]);
            double Farthest(double east, double north) =>
                field.EastMeters.Zip(field.NorthMeters, (x, y) => double.Hypot(x - east, y - north)).Max();

            var circle = new EnclosingCircle(field);
            circle.Start();
            while (circle.Step())
            {
            }

            // The distance to the farthest device is convex, so a local minimum is the global one.
            double radius = Farthest(circle.EastMeters, circle.NorthMeters);
            Assert.Equal(radius, circle.RadiusMeters, radius * 1e-6);
            Assert.All(Enumerable.Range(0, 72).Select(step => double.SinCosPi(step / 36.0)), direction => Assert.InRange(
                Farthest(circle.EastMeters + (1e-3 * direction.CosPi), circle.NorthMeters + (1e-3 * direction.SinPi)),
                    radius - 1e-9, 2000));
        }
    }
}
