using System;

namespace UavOnboard.Planning;

/// <summary>
/// What the GPs need to know of all devices around one pose: which few may come to set the beam, the energy or the largest
/// power, and a monomial for the traffic of those on the power floor.
/// </summary>
internal sealed class LocalModel
{
    public const int Beam = 0;
    public const int Energy = 1;
    public const int Power = 2;

    public const int Octants = 8;

    /// <summary>
    /// Places for each of the three kinds: the leader of each octant, then the last devices that spoilt a step.
    /// </summary>
    public const int Places = Octants + Spoilers;

    /// <summary>The devices to watch, by kind and place: −1 for none.</summary>
    public readonly int[] Watched = new int[3 * Places];

    /// <summary>The device of each kind that leads at the pose.</summary>
    public readonly int[] Leader = new int[3];

    /// <summary>Φ.</summary>
    public readonly Fit FloorTraffic;

    /// <summary>1 − Σ cₖaₖ over the devices that are off the floor.</summary>
    public double Headroom;

    private const int Spoilers = 2;

    // A fit costs about 200 instructions, so this many fill a slice.
    private const int FitsPerSlice = 48;

    // A device that brings less than this share of J is left out of Φ's slope.
    private const double NegligibleShare = 2e-4;

    private readonly Problem _problem;
    private readonly PoseJudge _judge;
    private readonly Pose _pose;
    private readonly Fit _fit;
    private readonly float[] _leading = new float[3 * Places];
    private int _next;

    public LocalModel(Problem problem, PoseJudge judge, Pose pose, Fit scratch)
    {
        _problem = problem;
        _judge = judge;
        _pose = pose;
        _fit = scratch;
        FloorTraffic = new Fit(problem, pose);
        ForgetSpoilers();
    }

    public void ForgetSpoilers()
    {
        for (int place = 0; place < Watched.Length; place++)
        {
            Watched[place] = -1;
        }
    }

    /// <summary>Watches the devices that led at the point last judged, if they are not watched already.</summary>
    public void AddSpoilers()
    {
        AddSpoiler(Beam, _judge.Farthest);
        AddSpoiler(Energy, _judge.Hungriest);
        AddSpoiler(Power, _judge.Loudest);
    }

    /// <summary>Begins on the pose, which must be the one last judged.</summary>
    public void Start()
    {
        PowerControl powers = _problem.Powers;
        Leader[Beam] = _judge.Farthest;
        Leader[Energy] = _judge.Hungriest;
        Leader[Power] = _judge.Loudest;
        Headroom = 1 - powers.Load + powers.FloorLoad;
        FloorTraffic.Value = powers.FloorTraffic;
        FloorTraffic.PerEast = 0;
        FloorTraffic.PerNorth = 0;
        FloorTraffic.PerLogHeight = 0;
        _next = -1;
    }

    /// <summary>One slice. True while work remains.</summary>
    public bool Step()
    {
        if (_next < 0)
        {
            FindOctantLeaders();
            _next = 0;
            return FloorTraffic.Value > 0;
        }

        FitFloorTraffic();
        return _next < _problem.Field.Count;
    }

    private void AddSpoiler(int kind, int device)
    {
        int end = (kind + 1) * Places;
        if (Watched[end - 1] != device && Watched[end - 2] != device)
        {
            Watched[end - 2] = Watched[end - 1];
            Watched[end - 1] = device;
        }
    }

    /// <summary>Devices in one direction rise and fall together, so one from each direction limits a step best.</summary>
    private void FindOctantLeaders()
    {
        Field field = _problem.Field;
        double[] easts = field.EastMeters;
        double[] norths = field.NorthMeters;
        double[] activity = field.Activity;
        double[] demands = _problem.Powers.Demand;
        float[] leading = _leading;
        int[] watched = Watched;
        double x = _pose.EastMeters, y = _pose.NorthMeters;
        Array.Clear(leading, 0, leading.Length);
        for (int place = 0; place < Octants; place++)
        {
            watched[place] = watched[place + Places] = watched[place + (2 * Places)] = -1;
        }

        for (int k = field.Count - 1; k >= 0; k--)
        {
            double east = easts[k] - x;
            double north = norths[k] - y;
            int place = (east < 0 ? 4 : 0) + (north < 0 ? 2 : 0);
            east *= east;
            north *= north;
            if (east < north)
            {
                place++;
            }

            if (east + north > leading[place])
            {
                leading[place] = (float)(east + north);
                watched[place] = k;
            }

            double demand = demands[k];
            if (demand * activity[k] > leading[place += Places])
            {
                leading[place] = (float)(demand * activity[k]);
                watched[place] = k;
            }

            if (demand > leading[place += Places])
            {
                leading[place] = (float)demand;
                watched[place] = k;
            }
        }
    }

    private void FitFloorTraffic()
    {
        double[] activity = _problem.Field.Activity;
        double inverse = _problem.Powers.InverseTarget;
        double[] demands = _problem.Powers.Demand;
        Fit fit = _fit;
        Fit total = FloorTraffic;
        double threshold = _problem.PowerMinMilliwatts / _pose.Interference;
        double scale = _problem.PowerMinMilliwatts / total.Value;
        double negligible = NegligibleShare * _pose.Interference * Headroom / total.Value;
        int k = _next;
        for (int fits = 0, count = _problem.Field.Count; k < count && fits < FitsPerSlice; k++)
        {
            if (demands[k] < threshold)
            {
                double share = scale * activity[k] / ((inverse + activity[k]) * demands[k]);
                if (share > negligible)
                {
                    fit.ToDemand(k);
                    total.PerEast -= share * fit.PerEast;
                    total.PerNorth -= share * fit.PerNorth;
                    total.PerLogHeight -= share * fit.PerLogHeight;
                    fits++;
                }
            }
        }

        _next = k;
    }
}
