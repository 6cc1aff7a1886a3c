using System;

namespace UavOnboard.Planning;

/// <summary>Conversions between the units that users give and those of the formulas.</summary>
public static class Units
{
    public const double RadiansPerDegree = Math.PI / 180;

    public const double DegreesPerRadian = 180 / Math.PI;

    private const double NepersPerDecibel = 0.23025850929940457;

    /// <summary>A ratio from decibels, or milliwatts from dBm.</summary>
    public static double FromDecibels(double decibels) => Math.Exp(decibels * NepersPerDecibel);

    /// <summary>Decibels from a positive ratio.</summary>
    public static double ToDecibels(double ratio) => Math.Log(ratio) / NepersPerDecibel;
}
