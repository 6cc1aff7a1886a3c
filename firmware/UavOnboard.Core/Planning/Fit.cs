using System;

namespace UavOnboard.Planning;

/// <summary>
/// A monomial in X = eˣ, Y = eʸ and h, fitted to a function's value and slope at a pose: the function's tangent plane in
/// logarithms. Offsets are taken from the pose, so nothing depends on the origin.
/// </summary>
internal sealed class Fit
{
    /// <summary>The function's value at the pose.</summary>
    public double Value;

    /// <summary>The slope of its logarithm, for each metre.</summary>
    public double PerEast;

    public double PerNorth;

    /// <summary>The exponent of h.</summary>
    public double PerLogHeight;

    private readonly Problem _problem;
    private readonly Pose _pose;

    public Fit(Problem problem, Pose pose)
    {
        _problem = problem;
        _pose = pose;
    }

    /// <summary>Fits aₖLₖ.</summary>
    public void ToDemand(int device)
    {
        ChannelModel channel = _problem.Channel;
        double east = _pose.EastMeters - _problem.Field.EastMeters[device];
        double north = _pose.NorthMeters - _problem.Field.NorthMeters[device];
        double height = _pose.HeightMeters;
        double ground = Math.Sqrt((east * east) + (north * north));
        double rangeSquared = (ground * ground) + (height * height);
        double odds = Math.Exp(channel.OddsOffset - (channel.OddsSlope * Math.Atan2(height, ground)));
        double blocked = channel.BlockedLoss * odds;
        double excess = channel.ClearLoss + blocked;
        Value = _problem.Powers.Weight(device) * excess / (1 + odds)
            * (channel.IsFreeSpace ? rangeSquared : Math.Pow(rangeSquared, channel.HalfExponent));

        // The log of the excess loss falls at this rate as the elevation rises.
        double shading = channel.OddsSlope * ((blocked / excess) - (odds / (1 + odds)));
        double exponent = 2 * channel.HalfExponent;
        double perGround = ground > 1e-6 ? (exponent + (shading * height / ground)) / rangeSquared : 0;
        PerEast = perGround * east;
        PerNorth = perGround * north;
        PerLogHeight = ((exponent * height) - (shading * ground)) * height / rangeSquared;
    }

    /// <summary>Fits θₖ, the beam that covers the device.</summary>
    public void ToBeam(int device)
    {
        double east = _pose.EastMeters - _problem.Field.EastMeters[device];
        double north = _pose.NorthMeters - _problem.Field.NorthMeters[device];
        double height = _pose.HeightMeters;
        double ground = Math.Sqrt((east * east) + (north * north));
        double padded = ground + _problem.EdgeMeters;
        Value = _problem.BeamNeededRadians(ground, height) + 1e-9;
        double rate = 2 * height / (((padded * padded) + (height * height)) * Value);
        double perGround = ground > 1e-6 ? rate / ground : 0;
        PerEast = perGround * east;
        PerNorth = perGround * north;
        PerLogHeight = -rate * padded;
    }
}
