using System;

namespace UavOnboard.Optimization;

/// <summary>Moves the iterate along the Newton step, as far as keeps it inside and lowers the barrier function.</summary>
internal sealed class LineSearch
{
    /// <summary>The share of the Newton step that the last move took: the lesser of the point's and the multipliers'.</summary>
    public double Length;

    /// <summary>Whether the last move had to be shortened for the barrier function's sake.</summary>
    public bool Backtracked;

    // Products of slack ratios are turned into logarithms before they leave single precision's range.
    private const double SafeProduct = 1e12;

    private readonly Iterate _iterate;
    private readonly double[] _multiplierStep;
    private readonly double[] _trialSlack;
    private double _dualLength;

    public LineSearch(Iterate iterate)
    {
        _iterate = iterate;
        _multiplierStep = new double[iterate.Slack.Length];
        _trialSlack = new double[iterate.Slack.Length];
    }

    /// <summary>Takes the step, given the rate at which it lowers the barrier function. False when no length helps.</summary>
    public bool Move(double descent)
    {
        Iterate iterate = _iterate;
        double[] direction = iterate.Direction;
        double[] costs = iterate.Cost;
        double objectiveSlope = 0;
        double squares = 0;
        for (int variable = iterate.Size - 1; variable >= 0; variable--)
        {
            double move = direction[variable];
            objectiveSlope += costs[variable] * move;
            squares += move * move;
        }

        if (double.IsNaN(squares) || squares > 1e70)
        {
            return false;
        }

        iterate.Multiply(direction, iterate.TermSlope);
        double length = LongestLengths();
        if (length * length * squares > GpTolerances.LongestMove * GpTolerances.LongestMove)
        {
            length = GpTolerances.LongestMove / (squares > 1e30 ? 1e15 * Math.Sqrt(squares * 1e-30) : Math.Sqrt(squares));
        }

        double slopeToBeat = objectiveSlope + (GpTolerances.SufficientDecrease * descent);
        for (int tries = 0; tries < GpTolerances.MostBacktracks; tries++)
        {
            if (Lowers(length, length * slopeToBeat))
            {
                Backtracked = tries > 0;
                Accept(length);
                iterate.Objective += length * objectiveSlope;
                return true;
            }

            length *= 0.6;
        }

        return false;
    }

    /// <summary>Finds the multipliers' step, and the lengths that keep multipliers and linearised slacks positive.</summary>
    private double LongestLengths()
    {
        Iterate iterate = _iterate;
        int[] firstTerm = iterate.Program.FirstTerm;
        double[] slopes = iterate.TermSlope;
        double[] slacks = iterate.Slack;
        double[] multipliers = iterate.Multiplier;
        double[] steps = _multiplierStep;
        double barrier = iterate.Barrier;
        double primalUse = GpTolerances.BoundaryShare;
        double dualUse = -GpTolerances.BoundaryShare;
        for (int row = iterate.Program.ConstraintCount - 1, end = iterate.Program.TermCount; row >= 0; row--)
        {
            int first = firstTerm[row];
            double use = slopes[first];
            if (first + 1 != end)
            {
                use = 0;
                for (int term = first; term < end; term++)
                {
                    use += iterate.TermShare[term] * slopes[term];
                }
            }

            end = first;
            double slack = slacks[row];
            use /= slack;
            if (use > primalUse)
            {
                primalUse = use;
            }

            // The relative change of λ that makes λs = μ, to first order.
            use += (barrier / (slack * multipliers[row])) - 1;
            steps[row] = use;
            if (use < dualUse)
            {
                dualUse = use;
            }
        }

        _dualLength = -GpTolerances.BoundaryShare / dualUse;
        return GpTolerances.BoundaryShare / primalUse;
    }

    /// <summary>Whether a step stays inside, and gains more on the barrier's terms than <paramref name="cost"/>.</summary>
    private bool Lowers(double length, double cost)
    {
        Iterate iterate = _iterate;
        int[] firstTerm = iterate.Program.FirstTerm;
        double[] slopes = iterate.TermSlope;
        double[] slacks = iterate.Slack;
        double[] trial = _trialSlack;
        double product = 1;
        double logs = 0;
        double growth = 0;
        for (int row = iterate.Program.ConstraintCount - 1, end = iterate.Program.TermCount; row >= 0; row--)
        {
            int first = firstTerm[row];
            double old = slacks[row];
            double slack = old - (length * slopes[first]);
            if (first + 1 != end)
            {
                slack = -iterate.LogSum(first, end, length);
                if (slack < old * (1 - GpTolerances.BoundaryShare) / 2)
                {
                    return false;
                }
            }

            end = first;
            trial[row] = slack;
            growth += slack - old;
            product *= slack / old;
            if (product > SafeProduct || product < 1 / SafeProduct)
            {
                logs += Math.Log(product);
                product = 1;
            }
        }

        // The allowance covers a seven-digit logarithm, near an optimum where the true gain is smaller than its error.
        return iterate.Barrier * (logs + Math.Log(product) + 1e-3 - (GpTolerances.Damping * growth)) >= cost;
    }

    private void Accept(double length)
    {
        Iterate iterate = _iterate;
        AddScaled(iterate.Point, iterate.Direction, length, iterate.Size);
        AddScaled(iterate.TermLog, iterate.TermSlope, length, iterate.Program.TermCount);
        double[] multipliers = iterate.Multiplier;
        double[] steps = _multiplierStep;
        double[] trial = _trialSlack;
        double dualLength = _dualLength;
        double least = iterate.Barrier * GpTolerances.LeastCentrality;
        double gap = 0;
        for (int row = iterate.Program.ConstraintCount - 1; row >= 0; row--)
        {
            double slack = trial[row];
            double product = multipliers[row] * (1 + (dualLength * steps[row])) * slack;
            if (product < least)
            {
                product = least;
            }

            multipliers[row] = product / slack;
            gap += product;
        }

        Array.Copy(trial, iterate.Slack, iterate.Program.ConstraintCount);
        iterate.Gap = gap;
        iterate.DualErrorShare *= 1 - dualLength;
        Length = length < dualLength ? length : dualLength;
    }

    private static void AddScaled(double[] values, double[] steps, double length, int count)
    {
        while (--count >= 0)
        {
            values[count] += length * steps[count];
        }
    }
}
