using System;
using nanoFramework.TestFramework;
using UavOnboard.Planning;

namespace UavOnboard.DeviceTests;

[TestClass]
public static class PlannerTests
{
    private const double RadiansPerDegree = Math.PI / 180;
    private const long TicksPerMillisecond = 10000;

    [TestMethod]
    public static void A_ring_is_served_from_above_its_centre_by_the_narrowest_beam_that_covers_it()
    {
        var field = new Field(8);
        for (int k = 0; k < 8; k++)
        {
            field.Add(200 + (80 * Math.Cos(k * Math.PI / 4)), -50 + (80 * Math.Sin(k * Math.PI / 4)), 0.3);
        }

        var planner = new Planner(field);
        planner.Start(new PlanParameters { NoiseDbm = -70, EdgeMarginMeters = 0, PointingMarginDegrees = 0 }, PlanMethod.Joint);
        planner.Run();

        Assert.AreEqual((int)PlanStatus.Solved, (int)planner.Status);
        Check.Near(200, planner.Best.EastMeters, 0.5);
        Check.Near(-50, planner.Best.NorthMeters, 0.5);
        Check.Near(2 * Math.Atan(80 / planner.Best.HeightMeters) / RadiansPerDegree, planner.Best.BeamDegrees, 0.5);
    }

    [TestMethod]
    public static void Devices_that_drown_one_another_get_no_plan()
    {
        var planner = new Planner(Spiral(20));
        planner.Start(new PlanParameters { SinrDb = 0 }, PlanMethod.Joint);
        planner.Run();

        Assert.AreEqual((int)PlanStatus.TooMuchInterference, (int)planner.Status);
        Assert.IsFalse(planner.HasPlan);
    }

    [TestMethod]
    public static void Fifty_devices_get_a_valid_plan_and_the_time_is_printed()
    {
        Field field = Spiral(50);
        var parameters = new PlanParameters { NoiseDbm = -70 };
        var planner = new Planner(field);

        long startTicks = DateTime.UtcNow.Ticks;
        planner.Start(parameters, PlanMethod.Joint);
        planner.Run();
        long milliseconds = (DateTime.UtcNow.Ticks - startTicks) / TicksPerMillisecond;
        OutputHelper.WriteLine("Solved 50 devices in " + milliseconds + " ms, with " + planner.NewtonSteps + " Newton steps.");

        Assert.AreEqual((int)PlanStatus.Solved, (int)planner.Status);
        var milliwatts = new double[field.Count];
        planner.FillPowers(milliwatts);
        AssertEveryDeviceIsServed(field, parameters, planner.Best, milliwatts);
    }

    /// <summary>Devices spread evenly over a disc of 60 m, with activities from 0.05 to 0.45.</summary>
    private static Field Spiral(int count)
    {
        var field = new Field(count);
        for (int k = 0; k < count; k++)
        {
            double radius = 60 * Math.Sqrt((k + 0.5) / count);
            field.Add(radius * Math.Cos(2.4 * k), radius * Math.Sin(2.4 * k), 0.05 + (0.04 * (k * 7 % 11)));
        }

        return field;
    }

    // By the definition of the SINR, not by the planner's closed form.
    private static void AssertEveryDeviceIsServed(Field field, PlanParameters parameters, HoverPlan plan, double[] milliwatts)
    {
        var channel = new ChannelModel();
        channel.Configure(parameters);
        double beamRadians = plan.BeamDegrees * RadiansPerDegree;
        var received = new double[field.Count];
        double total = Math.Pow(10, parameters.NoiseDbm / 10);
        for (int k = 0; k < field.Count; k++)
        {
            double east = field.EastMeters[k] - plan.EastMeters;
            double north = field.NorthMeters[k] - plan.NorthMeters;
            double ground = Math.Sqrt((east * east) + (north * north));
            double offAxisDegrees = Math.Atan((ground + parameters.EdgeMarginMeters) / plan.HeightMeters) / RadiansPerDegree;
            Assert.IsTrue(offAxisDegrees + parameters.PointingMarginDegrees <= (plan.BeamDegrees / 2) + 0.001);
            Assert.IsTrue(parameters.PowerMinMilliwatts <= milliwatts[k] && milliwatts[k] <= parameters.PowerMaxMilliwatts);
            received[k] = milliwatts[k] * 8.83 / (beamRadians * beamRadians) / channel.PathLoss(ground, plan.HeightMeters);
            total += field.Activity[k] * received[k];
        }

        for (int k = 0; k < field.Count; k++)
        {
            double sinrDb = 10 * Math.Log10(received[k] / (total - (field.Activity[k] * received[k])));
            Assert.IsTrue(parameters.SinrDb - 0.001 <= sinrDb, "Device " + k + " has " + sinrDb + " dB.");
        }
    }
}
