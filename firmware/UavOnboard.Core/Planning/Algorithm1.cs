namespace UavOnboard.Planning;

/// <summary>The paper's Algorithm 1, line by line. Each line hands the descent one piece of work.</summary>
internal sealed class Algorithm1
{
    /// <summary>"it" in the paper.</summary>
    public int Iterations;

    private readonly Problem _problem;
    private readonly Descent _descent;
    private double _leastGain;
    private double _meritBefore;
    private double _promise;
    private int _line;

    public Algorithm1(Problem problem, Descent descent)
    {
        _problem = problem;
        _descent = descent;
    }

    /// <summary>Lines 1 to 3: start above the activity-weighted centroid. The least gain, ξ, is relative.</summary>
    public void Start(double leastGain)
    {
        _descent.StartAt(
            _problem.CentroidEastMeters, _problem.CentroidNorthMeters, _problem.NarrowBeamHeightMeters(),
            Tuning.FirstRadius, Tuning.FirstHeightRadius);
        _leastGain = leastGain;
        Iterations = 0;
        _line = 6;
    }

    /// <summary>Begins the next line, once the descent is idle. False at the end.</summary>
    public bool Advance()
    {
        // Line 9: until the gain is at most ξ. A step that the exact model refused has not shown that yet.
        if (_line == 9)
        {
            bool refused = _descent.Merit == _meritBefore && _promise + _descent.Promise > _leastGain;
            if ((_meritBefore - _descent.Merit <= _leastGain && !refused) || Iterations == Tuning.MostIterations)
            {
                return false;
            }

            _line = 6;
        }

        // Line 6: P1-1, for height and beam. Judging its step projects the beam (line 7) and solves P1-3 (line 10).
        if (_line == 6)
        {
            Iterations++;
            _meritBefore = _descent.Merit;
            _descent.StartGp(movesOverGround: false, movesInHeight: true);
            _line = 8;
            return true;
        }

        // Line 8: P1-2, for the position.
        _promise = _descent.Promise;
        _descent.StartGp(movesOverGround: true, movesInHeight: false);
        _line = 9;
        return true;
    }
}
