using System;

namespace UavOnboard.Planning;

/// <summary>
/// Tries points roughly, and lists those that may lie in another basin. Without the power floor, the minima at one height
/// lie between the circle's centre, where the beam is narrowest, and the point where the hungriest device's loss is least;
/// so it walks from the one towards the other, at each of a ladder of heights. Traffic from devices on the floor puts a
/// minimum over every gap in the field; where that traffic matters, it also scatters points over the whole field.
/// </summary>
internal sealed class Survey
{
    // The plastic number's inverse powers, which spread any number of points evenly through a cube.
    private const double EastStride = 0.8191725133961645;
    private const double NorthStride = 0.6710436067037893;
    private const double HeightStride = 0.5497004779019703;

    // The corners of the box over the field are tried first, at the indices up to 0.
    private const int Corners = 8;

    private readonly Problem _problem;
    private readonly PoseJudge _judge;
    private readonly Shortlist _shortlist;
    private readonly double[] _meritBelow = new double[Tuning.WalkPoints];
    private double _rung;
    private double _rungMeters;
    private double _rungBest;
    private double _strideMeters;
    private int _guide;
    private int _index;

    // The greatest height at which floor traffic may hide a better point: 0 for none.
    private double _crowdedMeters;

    // No point farther than this from the circle's centre is covered by the widest beam, even from the ceiling.
    private double _roomMeters;

    // 0 while walking.
    private int _samples;

    public Survey(Problem problem, PoseJudge judge, Shortlist shortlist)
    {
        _problem = problem;
        _judge = judge;
        _shortlist = shortlist;
    }

    /// <summary>How many points have been, or will be, scattered.</summary>
    public int ScatteredCount => _samples;

    public void Start()
    {
        double span = Math.Log(_problem.HeightMaxMeters / _problem.HeightMinMeters);
        _rung = Math.Exp(span / (int)((span / Tuning.Rung) + 1)) * (1 + 1e-6);
        _crowdedMeters = 0;
        _samples = 0;
        ForgetBelow(0);
        BeginWalk(_problem.HeightMinMeters);
    }

    /// <summary>One slice. True while work remains.</summary>
    public bool Step()
    {
        if (_judge.Step())
        {
            return true;
        }

        Pose trial = _judge.Trial;
        if (_samples > 0)
        {
            if (ExcessInterference(trial) < Tuning.ScatteredLag)
            {
                _shortlist.Offer(trial, trial.Merit(Tuning.LightPenalty));
            }

            return Scatter();
        }

        double merit = trial.Merit(Tuning.Penalty);
        double lag = merit - _judge.Best.Merit(Tuning.Penalty);
        if (lag < Tuning.WalkedLag && merit < _meritBelow[_index])
        {
            _shortlist.Offer(trial, merit);
        }

        _meritBelow[_index] = merit;
        NoteFloorTraffic(trial);
        return Walk(trial, lag) || Climb(trial) || BeginScatter();
    }

    private void ForgetBelow(int first)
    {
        for (int index = first; index < _meritBelow.Length; index++)
        {
            _meritBelow[index] = double.MaxValue;
        }
    }

    private void BeginWalk(double heightMeters)
    {
        EnclosingCircle circle = _problem.Circle;
        _judge.StartRoughly(circle.EastMeters, circle.NorthMeters, heightMeters);
        _strideMeters = Tuning.FirstStride * circle.RadiusMeters;
        _rungBest = double.MaxValue;
        _index = 0;
    }

    /// <summary>
    /// How far log J would have to fall for a trial to match the best pose. Energy and power both go as J, so unlike a
    /// merit this does not count an overdrawn power many times over.
    /// </summary>
    private double ExcessInterference(Pose trial)
    {
        Pose best = _judge.Best;
        if (!_judge.HasValid)
        {
            return trial.LogOverdraw - best.LogOverdraw;
        }

        double energy = trial.LogEnergy - best.LogEnergy;
        return energy > trial.LogOverdraw ? energy : trial.LogOverdraw;
    }

    private void NoteFloorTraffic(Pose trial)
    {
        double noiseAlone = _problem.Channel.NoiseOverGain(trial.BeamRadians) / (1 - _problem.Powers.Load);
        double cost = Math.Log(trial.Interference / noiseAlone);
        if (cost > Tuning.FloorCost && cost > ExcessInterference(trial) && trial.HeightMeters > _crowdedMeters)
        {
            _crowdedMeters = trial.HeightMeters;
        }
    }

    /// <summary>Steps towards the device that limits the trial. The stride shortens whenever that is another one.</summary>
    private bool Walk(Pose trial, double lag)
    {
        int guide = trial.LogOverdraw > 0 ? _judge.Loudest : _judge.Hungriest;
        if (_index == 0)
        {
            _rungMeters = trial.HeightMeters;
        }
        else
        {
            _strideMeters *= guide == _guide ? Tuning.StrideGrowth : 0.5;
        }

        _guide = guide;
        _rungBest = lag < _rungBest ? lag : _rungBest;
        double east = _problem.Field.EastMeters[guide] - trial.EastMeters;
        double north = _problem.Field.NorthMeters[guide] - trial.NorthMeters;
        double distance = Math.Sqrt((east * east) + (north * north));
        if (++_index >= Tuning.WalkPoints || _rungBest > Tuning.HopelessWalk || distance < 0.01
            || _strideMeters < Tuning.LeastStride * _problem.Circle.RadiusMeters)
        {
            ForgetBelow(_index);
            return false;
        }

        double share = distance > _strideMeters ? _strideMeters / distance : 1;
        _judge.StartRoughly(trial.EastMeters + (share * east), trial.NorthMeters + (share * north), _rungMeters);
        return true;
    }

    /// <summary>Goes up a rung, unless the beam can get no narrower and this one was already poor.</summary>
    private bool Climb(Pose trial)
    {
        if (_rungMeters >= _problem.HeightMaxMeters
            || (trial.BeamRadians <= _problem.BeamMinRadians && _rungBest > Tuning.WalkedLag
                && _rungMeters > Tuning.SteepHeight * _problem.Circle.RadiusMeters))
        {
            return false;
        }

        BeginWalk(_rungMeters * _rung);
        return true;
    }

    private bool BeginScatter()
    {
        if (_crowdedMeters == 0)
        {
            return false;
        }

        Problem problem = _problem;
        double reach = Problem.Clamp(problem.ReachMeters(problem.HeightMaxMeters), 0, 1e9);
        double spare = (reach * reach) - (problem.Circle.RadiusMeters * problem.Circle.RadiusMeters);
        _roomMeters = spare > 0 ? Math.Sqrt(spare) : 0;
        _crowdedMeters = Problem.Clamp(_crowdedMeters * _rung, problem.HeightMinMeters, problem.HeightMaxMeters);
        double cell = Tuning.ScatterSpacing * problem.ScaleMeters(Math.Sqrt(_crowdedMeters * problem.HeightMinMeters));
        double samples = (1 + ((problem.EastMeters - problem.WestMeters) / cell))
            * (1 + ((problem.NorthMeters - problem.SouthMeters) / cell))
            * (1 + (Tuning.ScatterLayers * Math.Log(_crowdedMeters / problem.HeightMinMeters)));
        _samples = (int)Problem.Clamp(Tuning.LeastScattered + samples, 1, Tuning.MostScattered);
        _index = -Corners;
        return Scatter();
    }

    private bool Scatter()
    {
        if (++_index > _samples)
        {
            return false;
        }

        if (_index > 0)
        {
            TryShares(
                Share(EastStride, Tuning.GroundOverhang),
                Share(NorthStride, Tuning.GroundOverhang),
                Share(HeightStride, Tuning.HeightOverhang));
        }
        else
        {
            // Far from most devices, little floor traffic is heard. That makes narrow minima in the corners.
            TryShares(_index & 1, (_index >> 1) & 1, (_index >> 2) & 1);
        }

        return true;
    }

    /// <summary>Begins on a point, given by its share of the way along each side of the box that is scattered over.</summary>
    private void TryShares(double east, double north, double up)
    {
        Problem problem = _problem;
        _judge.StartRoughly(
            Along(east, problem.WestMeters, problem.EastMeters, problem.Circle.EastMeters),
            Along(north, problem.SouthMeters, problem.NorthMeters, problem.Circle.NorthMeters),
            problem.HeightMinMeters * Math.Pow(_crowdedMeters / problem.HeightMinMeters, up));
    }

    private double Along(double share, double low, double high, double centre)
    {
        low = centre - _roomMeters > low ? centre - _roomMeters : low;
        high = centre + _roomMeters < high ? centre + _roomMeters : high;
        return low + (share * (high - low));
    }

    /// <summary>The sample's place along one axis. Those that overhang land on the limits, where many minima are.</summary>
    private double Share(double stride, double overhang)
    {
        double place = _index * stride;
        return ((place - (int)place) * (1 + (2 * overhang))) - overhang;
    }
}
