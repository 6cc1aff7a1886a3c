using System;

namespace UavOnboard.Planning;

/// <summary>
/// The exact model over all devices: gives a point its narrowest beam and its powers by P1-3, one pass over the devices in
/// each slice. Every point that the search tries comes through here, and the best is kept.
/// </summary>
internal sealed class PoseJudge
{
    /// <summary>The point last judged. The demands of <see cref="Problem.Powers"/> belong to it.</summary>
    public readonly Pose Trial = new();

    /// <summary>The valid pose of least energy, or else the one nearest to being valid.</summary>
    public readonly Pose Best = new();

    public bool HasBest;

    // The devices that set the trial's beam, energy and largest power.
    public int Farthest;
    public int Hungriest;
    public int Loudest;

    // Covers the error of a seven-digit Math, so that powers computed afresh for a valid pose are within the limit.
    private const double PowerRoom = 1e-5;

    private readonly Problem _problem;

    // −2 before coverage is ensured, −1 before the demands are measured, then the passes of P1-3 made so far.
    private int _passes;
    private bool _isRough;
    private double _noise;
    private double _leastDemand;

    public PoseJudge(Problem problem) => _problem = problem;

    public bool HasValid => HasBest && Best.LogOverdraw <= 0;

    /// <summary>Whether the best plan's hungriest device is at p_min, which makes that plan optimal.</summary>
    public bool IsOnFloor => HasValid && Math.Exp(Best.LogEnergy) <= _problem.FloorEnergyMilliwatts;

    /// <summary>Begins on a point, which is first moved inside the limits.</summary>
    public void Start(double eastMeters, double northMeters, double heightMeters)
    {
        Problem problem = _problem;
        Trial.EastMeters = Problem.Clamp(eastMeters, problem.WestMeters, problem.EastMeters);
        Trial.NorthMeters = Problem.Clamp(northMeters, problem.SouthMeters, problem.NorthMeters);
        Trial.HeightMeters = Problem.Clamp(heightMeters, problem.HeightMinMeters, problem.HeightMaxMeters);
        _passes = -2;
        _isRough = false;
    }

    /// <summary>
    /// The same, at about half the cost: J gets one pass of P1-3 at most, so the trial's figures may be a little low. A rough
    /// trial never becomes the best.
    /// </summary>
    public void StartRoughly(double eastMeters, double northMeters, double heightMeters)
    {
        Start(eastMeters, northMeters, heightMeters);
        _isRough = true;
    }

    /// <summary>
    /// Begins on a point as it is. False, after a pass over the devices, when it breaks the height or beam limits.
    /// </summary>
    public bool StartExactly(double eastMeters, double northMeters, double heightMeters)
    {
        Problem problem = _problem;
        Trial.EastMeters = eastMeters;
        Trial.NorthMeters = northMeters;
        Trial.HeightMeters = heightMeters;
        _passes = -1;
        _isRough = false;
        double farthest = Math.Sqrt(problem.Circle.FarthestSquared(eastMeters, northMeters));
        return heightMeters >= problem.HeightMinMeters && heightMeters <= problem.HeightMaxMeters
            && problem.BeamNeededRadians(farthest, heightMeters) <= problem.BeamMaxRadians;
    }

    /// <summary>One slice. True while work remains.</summary>
    public bool Step()
    {
        if (_passes == -2)
        {
            _passes++;
            if (EnsureCoverage())
            {
                return true;
            }
        }

        if (++_passes == 0)
        {
            MeasureDemands();
            if (_leastDemand * Trial.Interference < _problem.PowerMinMilliwatts)
            {
                return true;
            }
        }
        else if (RefineInterference())
        {
            return true;
        }

        Conclude();
        return false;
    }

    /// <summary>
    /// Raises the point until the widest beam covers the field, and from the ceiling moves it towards the circle's centre.
    /// Returns whether that took a pass over the devices.
    /// </summary>
    private bool EnsureCoverage()
    {
        Problem problem = _problem;
        EnclosingCircle circle = problem.Circle;
        double east = Trial.EastMeters - circle.EastMeters;
        double north = Trial.NorthMeters - circle.NorthMeters;
        double reach = problem.ReachMeters(Trial.HeightMeters);
        if (circle.RadiusMeters + Math.Sqrt((east * east) + (north * north)) <= reach)
        {
            return false;
        }

        double farthest = Math.Sqrt(circle.FarthestSquared(Trial.EastMeters, Trial.NorthMeters));
        double topReach = problem.ReachMeters(problem.HeightMaxMeters);
        if (farthest > topReach)
        {
            // The distance to the farthest device is convex in the point, so it is at most its linear interpolation.
            double spare = topReach - circle.RadiusMeters;
            double share = spare > 0 ? spare / (farthest - circle.RadiusMeters) : 0;
            Trial.EastMeters = circle.EastMeters + (share * east);
            Trial.NorthMeters = circle.NorthMeters + (share * north);
            Trial.HeightMeters = problem.HeightMaxMeters;
        }
        else if (farthest > reach)
        {
            Trial.HeightMeters = Problem.Clamp(
                (farthest + problem.EdgeMeters) / problem.ReachPerHeight, problem.HeightMinMeters, problem.HeightMaxMeters);
        }

        return true;
    }

    private void MeasureDemands()
    {
        // ChannelModel.PathLoss is written out here, over locals: calling it would cost a third more.
        Problem problem = _problem;
        ChannelModel channel = problem.Channel;
        double[] easts = problem.Field.EastMeters;
        double[] norths = problem.Field.NorthMeters;
        double[] activity = problem.Field.Activity;
        double[] demands = problem.Powers.Demand;
        double x = Trial.EastMeters, y = Trial.NorthMeters, height = Trial.HeightMeters, heightSquared = height * height;
        double offset = channel.OddsOffset, slope = channel.OddsSlope, clear = channel.ClearLoss, blocked = channel.BlockedLoss;
        double inverse = problem.Powers.InverseTarget;
        bool isFreeSpace = channel.IsFreeSpace;
        double farthest = -1, hungriest = -1, loudest = -1, least = double.MaxValue;
        for (int k = problem.Field.Count - 1; k >= 0; k--)
        {
            double east = easts[k] - x;
            double north = norths[k] - y;
            double squared = (east * east) + (north * north);
            double odds = Math.Exp(offset - (slope * Math.Atan2(height, Math.Sqrt(squared))));
            double demand = (isFreeSpace ? squared + heightSquared : Math.Pow(squared + heightSquared, channel.HalfExponent))
                * (clear + (blocked * odds)) / ((1 + odds) * (inverse + activity[k]));
            demands[k] = demand;
            if (squared > farthest)
            {
                farthest = squared;
                Farthest = k;
            }

            if (demand > loudest)
            {
                loudest = demand;
                Loudest = k;
            }

            if (demand < least)
            {
                least = demand;
            }

            if (demand * activity[k] > hungriest)
            {
                hungriest = demand * activity[k];
                Hungriest = k;
            }
        }

        Hungriest = problem.FloorEnergyMilliwatts > 0 ? Hungriest : Loudest;
        double beam = problem.BeamNeededRadians(Math.Sqrt(farthest), height) * (1 + Problem.AngleRoom);
        Trial.BeamRadians = Problem.Clamp(beam, problem.BeamMinRadians, problem.BeamMaxRadians);
        _noise = channel.NoiseOverGain(Trial.BeamRadians);
        _leastDemand = least;

        // This is J if no device is on the power floor, and a lower bound otherwise.
        PowerControl powers = problem.Powers;
        powers.FloorCount = 0;
        powers.FloorLoad = 0;
        powers.FloorTraffic = 0;
        Trial.Interference = _noise / (1 - powers.Load);
    }

    /// <summary>One pass of P1-3. True while J is not yet exact.</summary>
    private bool RefineInterference()
    {
        PowerControl powers = _problem.Powers;
        int before = powers.FloorCount;

        // A step is exact for a J near its guess. So the first guess is the J at which this pose would just trail the best.
        double bound = Trial.Interference;
        double guess = bound;
        if (_passes == 1 && HasBest)
        {
            double trailing = 1.1 * Math.Exp(Best.LogEnergy) / (_problem.EnergyWeight(Hungriest) * powers.Demand[Hungriest]);
            guess = trailing > bound ? trailing : bound;
        }

        Trial.Interference = powers.Refine(_noise, guess);
        if (_isRough)
        {
            Trial.Interference = Trial.Interference > bound ? Trial.Interference : bound;
            return false;
        }

        // After the first pass J only rises, so devices only leave the floor.
        return _passes == 1 || (_passes == 2 ? powers.FloorCount != before : powers.FloorCount < before);
    }

    private void Conclude()
    {
        Problem problem = _problem;
        double[] demands = problem.Powers.Demand;
        Trial.LogEnergy = Problem.LogOf(problem.EnergyWeight(Hungriest) * demands[Hungriest] * Trial.Interference);
        Trial.LogOverdraw = Problem.LogOf(demands[Loudest] * Trial.Interference / problem.PowerMaxMilliwatts) + PowerRoom;
        if (!_isRough && (!HasBest
            || (HasValid ? Trial.LogOverdraw <= 0 && Trial.LogEnergy < Best.LogEnergy : Trial.LogOverdraw < Best.LogOverdraw)))
        {
            Best.CopyFrom(Trial);
            HasBest = true;
        }
    }
}
