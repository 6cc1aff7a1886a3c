using System;

namespace UavOnboard.Planning;

/// <summary>Looks for starting points in other basins.</summary>
internal sealed class Survey
{
    public const int Capacity = 12;
    public readonly double[] East = new double[Capacity], North = new double[Capacity], Height = new double[Capacity], Merit = new double[Capacity];
    public int Count;
    private readonly Problem _problem;
    private readonly PoseJudge _judge;
    private double _x, _y, _h0, _m0, _ratio, _prev, _prevPrev, _prevH, _spacing;
    private int _level, _levels, _cell, _cols, _rows;

    public Survey(Problem problem, PoseJudge judge)
    {
        _problem = problem;
        _judge = judge;
    }

    public void Start(Pose pose)
    {
        Count = 0;
        _x = pose.EastMeters; _y = pose.NorthMeters; _h0 = pose.HeightMeters; _m0 = pose.Merit(Descent.UsualPenalty);
        double span = Math.Log(_problem.HeightMaxMeters / _problem.HeightMinMeters);
        _levels = (int)((span / 0.33) + 0.99);
        _ratio = _levels > 0 ? span / _levels : 0;
        _level = 0; _cell = -1; _prev = _prevPrev = 1e9;
        _judge.Start(_x, _y, _problem.HeightMinMeters);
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
        double h = _problem.HeightMinMeters * Math.Exp(_level * _ratio);
        if (_cell < 0)
        {
            if (_prev < _prevPrev && _prev <= merit) { Column(); }
            _prevPrev = _prev; _prev = merit; _prevH = t.HeightMeters;
            double free = _problem.Channel.NoiseOverGain(t.BeamRadians) / (1 - _problem.Powers.Load);
            double waste = Math.Log(t.Interference / free);
            _cols = _rows = 0;
            if (waste > Tune.P[19] && merit - (waste * Tune.P[32]) < best)
            {
                _spacing = Tune.P[17] * h;
                double w = _problem.EastMeters - _problem.WestMeters, n = _problem.NorthMeters - _problem.SouthMeters;
                _cols = (int)Math.Min(Tune.P[33], (w / _spacing) + 1.5);
                _rows = (int)Math.Min(Tune.P[33], (n / _spacing) + 1.5);
            }
        }
        else if (merit < best + Tune.P[18])
        {
            Offer(t.EastMeters, t.NorthMeters, t.HeightMeters, merit);
        }

        if (++_cell < _cols * _rows)
        {
            double fx = _cols > 1 ? (double)(_cell % _cols) / (_cols - 1) : 0.5, fy = _rows > 1 ? (double)(_cell / _cols) / (_rows - 1) : 0.5;
            _judge.Start(_problem.WestMeters + (fx * (_problem.EastMeters - _problem.WestMeters)), _problem.SouthMeters + (fy * (_problem.NorthMeters - _problem.SouthMeters)), h);
            return true;
        }

        _cell = -1;
        if (++_level > _levels)
        {
            if (_prev < _prevPrev) { Column(); }
            return false;
        }

        _judge.Start(_x, _y, _problem.HeightMinMeters * Math.Exp(_level * _ratio));
        return true;
    }

    private void Column()
    {
        if (_prev < _m0 + Tune.P[16] && (_prev < _m0 - 1e-3 || Math.Abs(Math.Log(_prevH / _h0)) > _ratio))
        {
            Offer(_x, _y, _prevH, _prev - 0.1);
        }
    }

    private void Offer(double x, double y, double h, double merit)
    {
        int worst = 0;
        for (int i = 0; i < Count; i++)
        {
            double dx = x - East[i], dy = y - North[i];
            if ((dx * dx) + (dy * dy) < Tune.P[34] * h * Height[i] && h < 1.5 * Height[i] && Height[i] < 1.5 * h)
            {
                if (merit < Merit[i]) { Set(i, x, y, h, merit); }
                return;
            }

            if (Merit[i] > Merit[worst]) { worst = i; }
        }

        if (Count < Capacity) { Set(Count++, x, y, h, merit); }
        else if (merit < Merit[worst]) { Set(worst, x, y, h, merit); }
    }

    private void Set(int i, double x, double y, double h, double merit)
    {
        East[i] = x; North[i] = y; Height[i] = h; Merit[i] = merit;
    }

    public int Take(double cutoff)
    {
        int best = -1;
        for (int i = 0; i < Count; i++)
        {
            if (Merit[i] < cutoff && (best < 0 || Merit[i] < Merit[best])) { best = i; }
        }

        if (best >= 0) { Merit[best] = 1e18; }
        return best;
    }
}
