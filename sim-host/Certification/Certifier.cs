using UavOnboard.Planning;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Certification;

/// <summary>
/// Best-first branch and bound over the hover point. It takes nothing from the planner, not even a starting point, so
/// it can check it.
/// </summary>
internal sealed class Certifier
{
    /// <summary>The best point's worst energy is at most this share above the bound.</summary>
    public const double DefaultTolerance = 0.001;

    /// <summary>In devices visited, not in seconds, so that the answer is the same on every machine.</summary>
    public const long DefaultWorkLimit = 400_000_000;

    /// <summary>What a box costs besides its devices. It also holds the queue to a few million boxes.</summary>
    private const int WorkPerBox = 100;

    /// <summary>Every bound is lowered by this share, far more than the arithmetic's rounding can have raised it.</summary>
    private const double RoundingAllowance = 1e-9;

    private readonly Scenario _scenario;
    private readonly BoxRelaxation _relaxation;
    private readonly HoverBox _whole;
    private readonly PriorityQueue<(HoverBox Box, double ReachMeters, double BeamDegrees), double> _open = new();
    private HoverPlan? _best;
    private long _boxes;

    private Certifier(Scenario scenario)
    {
        _scenario = scenario;
        _relaxation = new BoxRelaxation(scenario);
        _whole = HoverBox.Above(scenario);
    }

    private double BestMilliwatts => _best?.WorstEnergyMilliwatts ?? double.PositiveInfinity;

    /// <summary>Proves a lower bound on the worst energy, or that no plan exists.</summary>
    public static Certificate Certify(
        Scenario scenario, double tolerance = DefaultTolerance, long workLimit = DefaultWorkLimit) =>
        new Certifier(scenario).Search(tolerance, workLimit / (scenario.Devices.Count + WorkPerBox));

    private Certificate Search(double tolerance, long boxLimit)
    {
        if (!_relaxation.IsOverloaded)
        {
            Open(_whole);
        }

        // The open boxes hold every valid point that is better than the best, so the least of their bounds is the proof.
        while (_open.TryDequeue(out (HoverBox Box, double ReachMeters, double BeamDegrees) next, out double needMilliwatts))
        {
            Probe(next.Box, next.BeamDegrees);
            double bound = Math.Min(Math.Max(needMilliwatts, _relaxation.FloorMilliwatts), BestMilliwatts);
            if (BestMilliwatts <= bound * (1 + tolerance))
            {
                return Finish(CertificateStatus.Proved, bound);
            }

            if (_boxes >= boxLimit)
            {
                return Finish(CertificateStatus.Stopped, bound);
            }

            (HoverBox first, HoverBox second) = next.Box.Split(next.ReachMeters);
            Open(first);
            Open(second);
        }

        return Finish(_best is null ? CertificateStatus.Infeasible : CertificateStatus.Proved, BestMilliwatts);
    }

    private Certificate Finish(CertificateStatus status, double boundMilliwatts) =>
        new(status, boundMilliwatts * (1 - RoundingAllowance), _best, _boxes);

    private void Open(in HoverBox box)
    {
        _boxes++;
        BoxBound bound = _relaxation.Bound(box);
        if (bound.PowerMilliwatts * (1 - RoundingAllowance) <= _scenario.Parameters.PowerMaxMilliwatts
            && bound.NeedMilliwatts < BestMilliwatts)
        {
            _open.Enqueue((box, bound.ReachMeters, bound.BeamDegrees), bound.NeedMilliwatts);
        }
    }

    /// <summary>
    /// Tries the box's centre, moved to a height limit that it touches, where optima often lie. A beam that cannot widen
    /// a little may cover the field from no box's centre, so the point is also raised until the box's beam does.
    /// </summary>
    private void Probe(in HoverBox box, double beamDegrees)
    {
        double heightMeters = box.Height.High == _whole.Height.High ? box.Height.High
            : box.Height.Low == _whole.Height.Low ? box.Height.Low
            : box.Height.Middle;
        BoxBound exact = TryAbove(box, heightMeters);
        if (exact.BeamDegrees > beamDegrees
            && (_scenario.Parameters.FixedBeamCount > 0 || exact.BeamDegrees > _scenario.Parameters.BeamMaxDegrees))
        {
            double coveringMeters = _scenario.Parameters.LowestCoveringHeight(exact.ReachMeters, beamDegrees);
            TryAbove(box, Math.Clamp(coveringMeters * (1 + RoundingAllowance), heightMeters, _whole.Height.High));
        }
    }

    private BoxBound TryAbove(in HoverBox box, double heightMeters)
    {
        BoxBound exact = _relaxation.Bound(HoverBox.At(box.East.Middle, box.North.Middle, heightMeters));
        double worstMilliwatts = Math.Max(exact.NeedMilliwatts, _relaxation.FloorMilliwatts);
        if (exact.PowerMilliwatts <= _scenario.Parameters.PowerMaxMilliwatts && worstMilliwatts < BestMilliwatts)
        {
            _best = new HoverPlan
            {
                EastMeters = box.East.Middle,
                NorthMeters = box.North.Middle,
                HeightMeters = heightMeters,
                BeamDegrees = exact.BeamDegrees,
                WorstEnergyMilliwatts = worstMilliwatts,
            };
        }

        return exact;
    }
}
