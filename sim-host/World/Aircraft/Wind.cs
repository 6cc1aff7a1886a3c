using MathNet.Numerics.Distributions;

namespace UavOnboard.SimHost.World.Aircraft;

/// <summary>A steady wind, and gusts from any side that never exceed a given speed.</summary>
internal sealed record Weather(double WindMetersPerSecond = 0, double GustMetersPerSecond = 0, double FromDegrees = 270);

/// <summary>The air's velocity. Each axis of the gust is a Gauss-Markov process whose deviation is half the gust speed.</summary>
internal sealed class Wind(Weather weather, Random random)
{
    private const double GustMemorySeconds = 4;

    private Vector _gust;

    public Weather Weather { get; set; } = weather;

    public Vector Velocity { get; private set; }

    public void Step(double elapsedSeconds)
    {
        double kept = Math.Exp(-elapsedSeconds / GustMemorySeconds);
        double deviation = Weather.GustMetersPerSecond / 2 * Math.Sqrt(1 - (kept * kept));
        _gust = (_gust * kept) + new Vector(Normal.Sample(random, 0, deviation), Normal.Sample(random, 0, deviation));
        Velocity = _gust.AtMost(Weather.GustMetersPerSecond)
            - (Vector.Heading(double.DegreesToRadians(Weather.FromDegrees)) * Weather.WindMetersPerSecond);
    }
}
