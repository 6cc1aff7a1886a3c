namespace UavOnboard.Planning;

/// <summary>
/// The constants that trade the search's work against its reach. None affects whether a plan is valid. Merits are
/// logarithms, so a difference of 0.01 is 1 %; lengths are in units of <see cref="Problem.ScaleMeters"/> or of log height.
/// </summary>
internal static class Tuning
{
    // Algorithm 1 stops at this gain, ξ: when it is the whole method, and when the joint stage follows.
    public const double FinalGain = 1e-3;
    public const double HandOverGain = 0.3;
    public const int MostIterations = 30;

    // The weight w on overdrawn power, and the one for a descent that settles where overdrawing pays.
    public const double Penalty = 8;
    public const double HeavyPenalty = 160;

    /// <summary>The weight w by which scattered points are ranked. A short descent often removes their overdraw.</summary>
    public const double LightPenalty = 1;

    /// <summary>The weight w on a beam beyond its limit.</summary>
    public const double BeamPenalty = 10;

    // ℓ is this many heights plus this share of the field's radius, and at most that radius.
    public const double ScalePerHeight = 1.2;
    public const double ScalePerRadius = 0.1;

    /// <summary>What a step in log height counts for, when two points are compared.</summary>
    public const double HeightSeparation = 0.7;

    // The first trust region: from the centroid, from a listed point, and from the previous plan.
    public const double FirstRadius = 0.25;
    public const double RestartRadius = 0.25;
    public const double WarmRadius = 0.05;
    public const double FirstHeightRadius = 0.4;
    public const double WarmHeightRadius = 0.1;

    // A step is poor, fair or good when it brings less than this share of its predicted gain, or more.
    public const double PoorGain = 0.3;
    public const double FairGain = 0.6;
    public const double GoodGain = 0.75;

    // What a radius is multiplied by.
    public const double Shrink = 0.5;
    public const double Ease = 0.7;
    public const double Grow = 1.8;
    public const double LargestRadius = 0.7;

    /// <summary>A refused step is retried shorter while it is longer than this share of the GP's.</summary>
    public const double ShortestRetry = 0.2;

    /// <summary>A GP's answer within this share of the region's width from a side is moved onto it.</summary>
    public const double SnapShare = 0.02;

    /// <summary>The power limit enters a GP when the loudest device is this near it.</summary>
    public const double PowerReach = 0.7;

    // A GP starts this share of the region's width from its sides, and this share below each kind of constraint, with a
    // barrier weight to match.
    public const double StartInset = 0.25;
    public const double EnergyRoom = 0.5;
    public const double BeamRoom = 0.25;
    public const double InterferenceRoom = 0.15;
    public const double SlackRoom = 0.3;
    public const double FirstBarrier = 0.15;

    // A GP is solved until its gap is this small, or this share of its gain, with multipliers this nearly dual feasible.
    public const double SmallGap = 3e-4;
    public const double GapShare = 0.25;
    public const double DualErrorShare = 0.1;
    public const int MostNewtonSteps = 15;

    // A descent ends when a GP promises less than this, plus this share of the penalty on overdrawn power.
    public const double LeastPromise = 1e-3;
    public const double StuckShare = 0.01;

    public const int MostGpsPerDescent = 25;

    // A slice of the survey visits up to this many devices, and each pass over them costs as much as this many more.
    public const int SliceDevices = 110;
    public const int PointOverheadDevices = 14;

    /// <summary>The survey's heights are at most this far apart, in logarithms.</summary>
    public const double Rung = 0.4;

    // A walk: its points, its first and least strides in field radii, how a stride grows while one device guides it, and
    // how far behind the best pose it may be and still go on.
    public const int WalkPoints = 5;
    public const double FirstStride = 0.2;
    public const double LeastStride = 0.04;
    public const double StrideGrowth = 1.2;
    public const double HopelessWalk = 2.5;

    /// <summary>From this many field radii up, every device is seen steeply, and climbing adds only distance.</summary>
    public const double SteepHeight = 3;

    /// <summary>
    /// Points are scattered where floor traffic raises J by more than this, and by more than the walk's J is too high.
    /// </summary>
    public const double FloorCost = 0.1;

    // Scattered points: their spacing, their number for each unit of log height, their limits, and how far they overhang
    // the bounding box and the heights.
    public const double ScatterSpacing = 0.4;
    public const double ScatterLayers = 1.5;
    public const int LeastScattered = 40;
    public const int MostScattered = 350;
    public const double GroundOverhang = 0.1;
    public const double HeightOverhang = 0.2;

    // How far behind the best pose a walked point and a scattered one may be, to be worth a restart.
    public const double WalkedLag = 0.25;
    public const double ScatteredLag = 0.8;

    // Points this near are neighbours: when one is listed, when a descent passes one, and when a descent nears the best pose.
    public const double ListedReach = 0.3;
    public const double PassedReach = 0.1;
    public const double MergedReach = 0.12;

    /// <summary>A restart is given up when it lags the best pose by this many times its last GP's promise.</summary>
    public const double HopelessPromises = 2;

    // About how many instructions a GP and a scattered point take. Devices beyond EffortDevices are not counted, so that
    // a larger field is searched as well, and takes longer.
    public const int GpEffort = 75_000;
    public const int GpEffortPerDevice = 500;
    public const int PointEffort = 2000;
    public const int PointEffortPerDevice = 150;
    public const int EffortDevices = 64;

    // After this effort no restart begins; after the second, only one that leads goes on.
    public const int RestartEffort = 6_800_000;
    public const int MostEffort = 7_000_000;
}
