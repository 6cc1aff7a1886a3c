using System.Numerics;
using UavOnboard.SimHost.World;
using UavOnboard.SimHost.World.Aircraft;
using Vector = UavOnboard.SimHost.World.Vector;

namespace UavOnboard.SimHost.Tests.World;

public class AirframeTests
{
    private const double StepSeconds = 0.02;

    [Theory]
    [InlineData(0, 0)]
    [InlineData(2, 3.6)]
    [InlineData(5, 12.1)]
    public void It_holds_its_place_and_leans_into_the_wind_as_ArduCopter_does(double windMetersPerSecond, double leanDegrees)
    {
        foreach (AircraftTruth state in Fly(default, new Vector(windMetersPerSecond, 0), 90).Skip(1500))
        {
            Assert.InRange(state.Position.Length, 0, 0.1);
            Assert.Equal(leanDegrees, state.LeanDegrees, 0.1);

            // The rotors push upwind, so the belly looks downwind.
            Assert.Equal(Math.Sin(double.DegreesToRadians(leanDegrees)), state.BodyDown.East, 0.002);
        }
    }

    [Fact]
    public void It_keeps_to_its_limits_and_arrives_without_overshoot()
    {
        var goal = new Vector(300, -400, 60);
        AircraftTruth[] states = [.. Fly(goal, default, 80)];
        Vector[] velocities = Differences([.. states.Select(state => state.Position)]);

        Assert.InRange(velocities.Max(velocity => velocity.Flat.Length), 9, 10.05);
        Assert.InRange(velocities.Max(velocity => velocity.Up), 1, 2.5);
        Assert.InRange(Differences(velocities).Max(acceleration => acceleration.Flat.Length), 1.5, 2.55);
        Assert.InRange(states.Max(state => state.LeanDegrees), 20, 30.001);
        Assert.InRange(states.Max(state => state.Position.Length), 0, goal.Length + 0.5);
        Assert.InRange((states[^1].Position - goal).Length, 0, 0.1);
    }

    [Fact]
    public void A_wind_beyond_its_lean_blows_it_away()
    {
        double strongest = Airframe.StrongestWindMetersPerSecond;

        Assert.InRange(Fly(default, new Vector(strongest - 0.3, 0), 90).Last().Position.Length, 0, 0.1);
        Assert.InRange(Fly(default, new Vector(strongest + 0.3, 0), 90).Last().Position.East, 20, 40);
    }

    [Fact]
    public void The_body_axis_is_that_of_the_yaw_pitch_roll_rotation()
    {
        var state = new AircraftTruth { RollRadians = 0.3, PitchRadians = -0.45, YawRadians = 2.2 };
        Vector3 northEastDown = Vector3.Transform(
            Vector3.UnitZ, Matrix4x4.CreateRotationX(0.3f) * Matrix4x4.CreateRotationY(-0.45f) * Matrix4x4.CreateRotationZ(2.2f));

        Assert.InRange((state.BodyDown - new Vector(northEastDown.Y, northEastDown.X, -northEastDown.Z)).Length, 0, 1e-6);
    }

    [Fact]
    public void Gusts_use_their_whole_range_around_the_steady_wind()
    {
        var wind = new Wind(new Weather(5, 2, FromDegrees: 0), new Random(1));
        Vector[] gusts =
        [
            .. Enumerable.Range(0, 100_000).Select(_ =>
            {
                wind.Step(StepSeconds);
                return wind.Velocity - new Vector(0, -5);
            }),
        ];

        Assert.Equal(2, gusts.Max(gust => gust.Length), 1e-9);
        Assert.Equal(0, gusts.Average(gust => gust.North), 0.2);
        Assert.InRange(gusts.Min(gust => gust.North), -2, -1.95);
        Assert.InRange(gusts.Max(gust => gust.East), 1.95, 2);
    }

    private static Vector[] Differences(Vector[] values) =>
        [.. values.Zip(values.Skip(1), (before, after) => (after - before) * (1 / StepSeconds))];

    private static IEnumerable<AircraftTruth> Fly(Vector goal, Vector wind, double seconds)
    {
        var airframe = new Airframe(new Random(3));
        for (int step = 0; step < seconds / StepSeconds; step++)
        {
            airframe.Fly(goal, wind, StepSeconds);
            yield return new AircraftTruth
            {
                Position = airframe.Position,
                RollRadians = airframe.RollRadians,
                PitchRadians = airframe.PitchRadians,
                YawRadians = airframe.YawRadians,
            };
        }
    }
}
