using System;

namespace UavOnboard.Planning;

/// <summary>Problem P1 in the units of the formulas, with what is known of the field before any pose is tried.</summary>
internal sealed class Problem
{
    /// <summary>The search aims this far below p_max, so that it ends on the valid side.</summary>
    public const double PowerBackoff = 2e-4;

    /// <summary>Angles get this much room, which covers the error of a seven-digit <c>Math</c>.</summary>
    public const double AngleRoom = 1e-6;

    public readonly Field Field;
    public readonly ChannelModel Channel = new();
    public readonly PowerControl Powers;
    public readonly EnclosingCircle Circle;

    // The devices' bounding box, and their activity-weighted centroid.
    public double WestMeters;
    public double EastMeters;
    public double SouthMeters;
    public double NorthMeters;
    public double CentroidEastMeters;
    public double CentroidNorthMeters;

    public double HeightMinMeters;
    public double HeightMaxMeters;
    public double BeamMinRadians;
    public double BeamMaxRadians;
    public double EdgeMeters;
    public double PointingRadians;
    public double PowerMinMilliwatts;
    public double PowerMaxMilliwatts;

    /// <summary>p_min max cₖ: no plan's worst energy is lower.</summary>
    public double FloorEnergyMilliwatts;

    /// <summary>The ground distance, edge margin included, that the widest beam reaches for each metre of height.</summary>
    public double ReachPerHeight;

    public Problem(Field field)
    {
        Field = field;
        Powers = new PowerControl(field);
        Circle = new EnclosingCircle(field);
    }

    /// <summary>Whether the widest beam covers the field from the greatest height. The circle must be known.</summary>
    public bool CanCover => Circle.RadiusMeters + EdgeMeters <= HeightMaxMeters * ReachPerHeight;

    public void Configure(PlanParameters parameters)
    {
        Channel.Configure(parameters);
        HeightMinMeters = parameters.HeightMinMeters;
        HeightMaxMeters = parameters.HeightMaxMeters;
        EdgeMeters = parameters.EdgeMarginMeters;
        PointingRadians = parameters.PointingMarginDegrees * Units.RadiansPerDegree;
        PowerMinMilliwatts = parameters.PowerMinMilliwatts;
        PowerMaxMilliwatts = parameters.PowerMaxMilliwatts;
    }

    public void SetBeamLimits(double minDegrees, double maxDegrees)
    {
        BeamMinRadians = minDegrees * Units.RadiansPerDegree;
        BeamMaxRadians = maxDegrees * Units.RadiansPerDegree;
        ReachPerHeight = ReachOf(BeamMaxRadians);
    }

    /// <summary>The lowest height from which the narrowest beam covers the field, within the height limits.</summary>
    public double NarrowBeamHeightMeters()
    {
        double reach = ReachOf(BeamMinRadians);
        double needed = Circle.RadiusMeters + EdgeMeters;
        return needed < HeightMaxMeters * reach ? Clamp(needed / reach, HeightMinMeters, HeightMaxMeters) : HeightMaxMeters;
    }

    /// <summary>How far away a device may be, over the ground, for the widest beam to cover it from this height.</summary>
    public double ReachMeters(double heightMeters) => (heightMeters * ReachPerHeight) - EdgeMeters;

    /// <summary>The beam that covers a device at this ground distance, margins included.</summary>
    public double BeamNeededRadians(double groundMeters, double heightMeters) =>
        2 * (Math.Atan2(groundMeters + EdgeMeters, heightMeters) + PointingRadians);

    /// <summary>
    /// ℓ, the ground distance over which the problem changes: the field's radius for the beam, and about the height for
    /// the losses.
    /// </summary>
    public double ScaleMeters(double heightMeters) =>
        Clamp(Circle.RadiusMeters + 0.01, 0,
            (Tuning.ScalePerHeight * heightMeters) + (Tuning.ScalePerRadius * Circle.RadiusMeters));

    /// <summary>How far apart two points are, squared: over the ground in units of ℓ, and in height by its ratio.</summary>
    public double SeparationSquared(double eastMeters, double northMeters, double heightMeters, double otherHeightMeters)
    {
        double middle = (heightMeters + otherHeightMeters) / 2;
        double scale = ScaleMeters(middle);
        double rise = Tuning.HeightSeparation * (heightMeters - otherHeightMeters) / middle;
        return (((eastMeters * eastMeters) + (northMeters * northMeters)) / (scale * scale)) + (rise * rise);
    }

    /// <summary>cₖ. Where no device ever sends, 1, so that the search lowers the largest power instead.</summary>
    public double EnergyWeight(int device) => FloorEnergyMilliwatts > 0 ? Field.Activity[device] : 1;

    /// <summary>Finds the bounding box, the centroid and the floor energy, in one pass.</summary>
    public void Measure()
    {
        double[] easts = Field.EastMeters;
        double[] norths = Field.NorthMeters;
        double[] activity = Field.Activity;
        double west = easts[0], east = west, south = norths[0], north = south;
        double sum = 0, sumEast = 0, sumNorth = 0, busiest = 0;
        for (int k = Field.Count - 1; k >= 0; k--)
        {
            double x = easts[k], y = norths[k], share = activity[k];
            if (x < west)
            {
                west = x;
            }
            else if (x > east)
            {
                east = x;
            }

            if (y < south)
            {
                south = y;
            }
            else if (y > north)
            {
                north = y;
            }

            if (share > busiest)
            {
                busiest = share;
            }

            sum += share;
            sumEast += share * x;
            sumNorth += share * y;
        }

        WestMeters = west;
        EastMeters = east;
        SouthMeters = south;
        NorthMeters = north;
        CentroidEastMeters = sum > 0 ? sumEast / sum : (west + east) / 2;
        CentroidNorthMeters = sum > 0 ? sumNorth / sum : (south + north) / 2;
        FloorEnergyMilliwatts = busiest * PowerMinMilliwatts;
    }

    /// <summary>A logarithm that stays finite where the board's single precision would underflow or overflow.</summary>
    public static double LogOf(double value) => value < 1e-36 ? -83 : value > 1e36 ? 83 : Math.Log(value);

    /// <summary>The board's <c>Math.Clamp</c> would round to single precision.</summary>
    public static double Clamp(double value, double least, double most) => value < least ? least : value > most ? most : value;

    private double ReachOf(double beamRadians) =>
        Math.Tan(Clamp((beamRadians / 2) - PointingRadians, -1, Math.PI / 2) * (1 - (2 * AngleRoom)));
}
