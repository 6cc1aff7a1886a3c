using System;

namespace UavOnboard.Optimization;

/// <summary>
/// The solver's present point, with its slacks and multipliers. With fᵢ the log of posynomial i, its slack is −fᵢ.
/// </summary>
internal sealed class Iterate
{
    public readonly GeometricProgram Program;

    // By variable, with one more place for the common divisor that the search for a feasible point minimises.
    public readonly double[] Point;
    public readonly double[] Cost;
    public readonly double[] Direction;

    // By term: its logarithm, that logarithm's slope along the direction, and its share of its posynomial.
    public readonly double[] TermLog;
    public readonly double[] TermSlope;
    public readonly double[] TermShare;

    // By constraint.
    public readonly double[] Slack;
    public readonly double[] Multiplier;

    /// <summary>The number of variables in play.</summary>
    public int Size;

    /// <summary>1 when each term's last factor, the common divisor, is left out; else 0.</summary>
    public int Unused;

    /// <summary>μ.</summary>
    public double Barrier;

    /// <summary>The logarithm of the objective.</summary>
    public double Objective;

    /// <summary>Σ multiplier × slack: the duality gap, once the multipliers are dual feasible.</summary>
    public double Gap;

    public double DualErrorShare;

    public Iterate(GeometricProgram program)
    {
        Program = program;
        int variables = program.LogStart.Length + 1;
        Point = new double[variables];
        Cost = new double[variables];
        Direction = new double[variables];
        int terms = program.LogCoefficient.Length;
        TermLog = new double[terms];
        TermSlope = new double[terms];
        TermShare = new double[terms];
        Slack = new double[program.FirstTerm.Length - 1];
        Multiplier = new double[Slack.Length];
    }

    /// <summary>Sets each term's entry of <paramref name="products"/> to its exponents times <paramref name="vector"/>.</summary>
    public void Multiply(double[] vector, double[] products)
    {
        int[] firstFactor = Program.FirstFactor;
        short[] variables = Program.FactorVariable;
        double[] exponents = Program.FactorExponent;
        int unused = Unused;
        int factor = 0;
        for (int term = 0, count = Program.TermCount; term < count; factor += unused)
        {
            double sum = 0;
            for (int end = firstFactor[term + 1] - unused; factor < end; factor++)
            {
                sum += exponents[factor] * vector[variables[factor]];
            }

            products[term++] = sum;
        }
    }

    /// <summary>
    /// Computes terms and slacks afresh, with every constraint eased by <paramref name="easing"/>, and returns the least
    /// slack. That is NaN when a term is not an ordinary number.
    /// </summary>
    public double Evaluate(double easing)
    {
        double[] logs = TermLog;
        double[] coefficients = Program.LogCoefficient;
        int[] firstTerm = Program.FirstTerm;
        Multiply(Point, logs);
        double size = 0;
        for (int term = Program.TermCount - 1; term >= 0; term--)
        {
            double log = logs[term] + coefficients[term] - easing;
            logs[term] = log;
            size += log * log;
        }

        if (!IsOrdinary(size))
        {
            return double.NaN;
        }

        double least = GpTolerances.LargestInput;
        for (int row = Program.ConstraintCount - 1, end = Program.TermCount; row >= 0; row--)
        {
            int first = firstTerm[row];
            double slack = first + 1 == end ? -logs[first] : -LogSum(first, end, 0);
            Slack[row] = slack;
            if (slack < least)
            {
                least = slack;
            }

            end = first;
        }

        return least;
    }

    /// <summary>Whether a sum of squares came from finite numbers of a sane size.</summary>
    public static bool IsOrdinary(double sumOfSquares) =>
        !double.IsNaN(sumOfSquares) && sumOfSquares < GpTolerances.LargestInput * GpTolerances.LargestInput;

    /// <summary>The log of a posynomial after a step of the given length, which also sets its terms' shares.</summary>
    public double LogSum(int first, int end, double length)
    {
        double[] shares = TermShare;
        double largest = -double.MaxValue;
        for (int term = first; term < end; term++)
        {
            double log = TermLog[term] + (length * TermSlope[term]);
            shares[term] = log;
            if (log > largest)
            {
                largest = log;
            }
        }

        // Relative to the largest term, nothing overflows in single precision and the sum is at least 1.
        double sum = 0;
        for (int term = first; term < end; term++)
        {
            sum += shares[term] = Math.Exp(shares[term] - largest);
        }

        for (int term = first; term < end; term++)
        {
            shares[term] /= sum;
        }

        double result = largest + Math.Log(sum);
        return result * result < GpTolerances.FineSlack * GpTolerances.FineSlack ? FineLogSum(first, end, length) : result;
    }

    /// <summary>Starts the central path here: each multiplier is μ over its slack. Every slack must be positive.</summary>
    public void Centre(double barrier)
    {
        double[] slacks = Slack;
        double[] multipliers = Multiplier;
        for (int row = Program.ConstraintCount - 1; row >= 0; row--)
        {
            multipliers[row] = barrier / slacks[row];
        }

        double objective = 0;
        for (int variable = Size - 1; variable >= 0; variable--)
        {
            objective += Cost[variable] * Point[variable];
        }

        Objective = objective;
        Barrier = barrier;
        DualErrorShare = 1;
        Gap = barrier * Program.ConstraintCount;
    }

    /// <summary>
    /// The log of a posynomial that is nearly 1, by arithmetic alone, which is double precision on every board.
    /// </summary>
    private double FineLogSum(int first, int end, double length)
    {
        const int Squarings = 10;
        const double NegligibleLog = -40;
        double excess = -1;
        for (int term = first; term < end; term++)
        {
            double log = TermLog[term] + (length * TermSlope[term]);
            if (log > NegligibleLog)
            {
                // eˣ − 1 by its series at x / 1024, doubled back with e²ˣ − 1 = (eˣ − 1)(eˣ + 1).
                double x = log / (1 << Squarings);
                double rise = x * (1 + (x / 2 * (1 + (x / 3 * (1 + (x / 4 * (1 + (x / 5))))))));
                for (int i = 0; i < Squarings; i++)
                {
                    rise *= rise + 2;
                }

                excess += rise + 1;
            }
        }

        return excess * (1 - (excess * (0.5 - (excess / 3))));
    }
}
