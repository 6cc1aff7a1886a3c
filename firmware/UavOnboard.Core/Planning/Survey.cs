using System;

namespace UavOnboard.Planning;

/// <summary>Looks for starting points in other basins.</summary>
internal sealed class Survey
{
    private readonly Problem _problem;
    private readonly PoseJudge _judge;
    private readonly Shortlist _shortlist;
    private Pose _local;
    private double _x, _y, _prev, _prevPrev, _prevH, _prevX, _prevY, _ratio, _stride, _top;
    private int _phase, _index, _samples;

    public Survey(Problem problem, PoseJudge judge, Shortlist shortlist)
    {
        _problem = problem;
        _judge = judge;
        _shortlist = shortlist;
    }

    public void Start(Pose local)
    {
        _local = local;
        double span = Math.Log(_problem.HeightMaxMeters / _problem.HeightMinMeters);
        _ratio = Math.Exp(span / (int)((span / Tune.P[40]) + 1)) * (1 + 1e-6);
        _top = 0;
        _phase = 0;
        BeginColumn(_problem.Circle.EastMeters, _problem.Circle.NorthMeters);
    }

    public bool Step()
    {
        if (_judge.Step())
        {
            return true;
        }

        Pose t = _judge.Trial;
        double merit = t.Merit(Descent.UsualPenalty);
        double best = _judge.Best.Merit(Descent.UsualPenalty);
        if (_phase < 4)
        {
            double waste = Math.Log(t.Interference * (1 - _problem.Powers.Load) / _problem.Channel.NoiseOverGain(t.BeamRadians));
            if (waste > Tune.P[19] && merit - (waste * Tune.P[32]) < best - Tune.P[47] && t.HeightMeters > _top)
            {
                _top = t.HeightMeters;
            }
        }

        if (_phase == 2)
        {
            if (Tune.P[51] > 0 && merit < best + Tune.P[16]) { _shortlist.Offer(t.EastMeters, t.NorthMeters, t.HeightMeters, merit); }
            double dx = _problem.Field.EastMeters[_judge.Hungriest] - t.EastMeters, dy = _problem.Field.NorthMeters[_judge.Hungriest] - t.NorthMeters;
            double d = Math.Sqrt((dx * dx) + (dy * dy));
            double share = d > _stride ? _stride / d : 1;
            _stride *= 0.6;
            _x = t.EastMeters + (share * dx);
            _y = t.NorthMeters + (share * dy);
            if (++_index < Tune.P[41])
            {
                _judge.StartRoughly(_x, _y, _problem.HeightMinMeters);
                return true;
            }

            _phase = 3;
            if (IsNew(_x, _y, _problem.Circle.EastMeters, _problem.Circle.NorthMeters) && IsNew(_x, _y, _local.EastMeters, _local.NorthMeters))
            {
                BeginColumn(_x, _y);
                return true;
            }

            return BeginScatter();
        }

        if (_phase == 4)
        {
            if (merit < best + Tune.P[18])
            {
                _shortlist.Offer(t.EastMeters, t.NorthMeters, t.HeightMeters, merit);
            }

            return Scatter();
        }

        if (Tune.P[49] > 0 && merit < best + Tune.P[49])
        {
            _shortlist.Offer(t.EastMeters, t.NorthMeters, t.HeightMeters, merit + Tune.P[50]);
        }

        if (_prev < _prevPrev && _prev <= merit)
        {
            OfferPrevious(best);
        }

        bool rising = merit > _prev && t.BeamRadians <= _problem.BeamMinRadians && merit > best + Tune.P[16];
        _prevPrev = _prev; _prev = merit; _prevH = t.HeightMeters; _prevX = t.EastMeters; _prevY = t.NorthMeters;
        if (t.HeightMeters < _problem.HeightMaxMeters && !rising)
        {
            _judge.StartRoughly(_x, _y, t.HeightMeters * _ratio);
            return true;
        }

        if (_prev < _prevPrev)
        {
            OfferPrevious(best);
        }

        if (_phase == 0 && IsNew(_x, _y, _local.EastMeters, _local.NorthMeters))
        {
            _phase = 1;
            BeginColumn(_local.EastMeters, _local.NorthMeters);
            return true;
        }

        if (_phase < 2)
        {
            _phase = 2;
            _index = 0;
            _stride = 0.45 * _problem.Circle.RadiusMeters;
            _judge.StartRoughly(_problem.Circle.EastMeters, _problem.Circle.NorthMeters, _problem.HeightMinMeters);
            return true;
        }

        return BeginScatter();
    }

    private bool IsNew(double x, double y, double ox, double oy) =>
        ((x - ox) * (x - ox)) + ((y - oy) * (y - oy)) > Tune.P[45] * Tune.P[45] * _problem.Circle.RadiusMeters * _problem.Circle.RadiusMeters;

    private void OfferPrevious(double best)
    {
        if (_prev < best + Tune.P[16])
        {
            _shortlist.Offer(_prevX, _prevY, _prevH, _prev);
        }
    }

    private void BeginColumn(double x, double y)
    {
        _x = x; _y = y; _prev = _prevPrev = 1e18;
        _judge.StartRoughly(x, y, _problem.HeightMinMeters);
    }

    private bool BeginScatter()
    {
        _phase = 4;
        _index = 0;
        if (_top == 0)
        {
            return false;
        }

        _top = Problem.Clamp(_top * _ratio, _problem.HeightMinMeters, _problem.HeightMaxMeters);
        double cell = Tune.P[17] * _problem.ScaleMeters(Math.Sqrt(_top * _problem.HeightMinMeters));
        double n = (1 + ((_problem.EastMeters - _problem.WestMeters) / cell)) * (1 + ((_problem.NorthMeters - _problem.SouthMeters) / cell))
            * (1 + (Math.Log(_top / _problem.HeightMinMeters) * Tune.P[48]));
        _samples = (int)Problem.Clamp(n, 0, Tune.P[33]);
        return Scatter();
    }

    private bool Scatter()
    {
        if (++_index > _samples)
        {
            return false;
        }

        Problem p = _problem;
        _judge.StartRoughly(
            p.WestMeters + (Share(0.8191725133961645, Tune.P[44]) * (p.EastMeters - p.WestMeters)),
            p.SouthMeters + (Share(0.6710436067037893, Tune.P[44]) * (p.NorthMeters - p.SouthMeters)),
            p.HeightMinMeters * Math.Pow(_top / p.HeightMinMeters, Share(0.5497004779019703, Tune.P[46])));
        return true;
    }

    private double Share(double stride, double overhang)
    {
        double place = _index * stride;
        return ((place - (int)place) * (1 + (2 * overhang))) - overhang;
    }
}
