using MathNet.Numerics.LinearAlgebra;

namespace UavOnboard.SimHost.Baselines;

/// <summary>
/// A logarithmic barrier method for a smooth problem that need not be convex: minimise the last variable, while every
/// constraint stays negative and the other variables stay between 0 and 1. The barrier's own curvature is exact, and
/// that of the constraints is a damped BFGS estimate, so each Newton matrix is positive definite.
/// </summary>
/// <param name="constraints">The constraints' values at a point.</param>
/// <param name="jacobian">Their derivatives, one constraint a row.</param>
internal sealed class BarrierSearch(
    Func<Vector<double>, Vector<double>> constraints, Func<Vector<double>, Matrix<double>> jacobian)
{
    private const double FirstGap = 1;
    private const double LastGap = 1e-4;
    private const double GapReduction = 5;
    private const double CentredDecrement = 1e-3;
    private const int StepsPerCentring = 60;
    private const double SufficientDecrease = 1e-4;
    private const double ShortestStep = 1e-12;

    public int NewtonSteps { get; private set; }

    /// <summary>How many values the barrier's weight took.</summary>
    public int Centrings { get; private set; }

    /// <summary>
    /// Follows the central path from a strictly feasible start, until it ends or the objective is below
    /// <paramref name="enough"/>.
    /// </summary>
    public Vector<double> Minimise(Vector<double> start, double enough = double.NegativeInfinity)
    {
        Vector<double> point = start;
        Matrix<double> curvature = Matrix<double>.Build.DenseIdentity(start.Count);
        Matrix<double> slopes = jacobian(point);
        int barrierTerms = slopes.RowCount + (2 * (start.Count - 1));
        for (double gap = FirstGap; gap > LastGap && point[^1] >= enough; gap /= GapReduction)
        {
            Centrings++;
            double weight = gap / barrierTerms;
            for (int step = 0; step < StepsPerCentring && point[^1] >= enough; step++)
            {
                Vector<double> multipliers = constraints(point).Map(value => -weight / value);
                if (NewtonStep(point, slopes, multipliers, curvature, weight) is not Vector<double> next)
                {
                    break;
                }

                Matrix<double> nextSlopes = jacobian(next);
                UpdateCurvature(curvature, next - point, (nextSlopes - slopes).TransposeThisAndMultiply(multipliers));
                (point, slopes) = (next, nextSlopes);
            }
        }

        return point;
    }

    /// <summary>Powell's damping keeps the estimate positive definite where the problem is not convex.</summary>
    private static void UpdateCurvature(Matrix<double> curvature, Vector<double> move, Vector<double> gradientChange)
    {
        Vector<double> predicted = curvature * move;
        double predictedBend = move * predicted;
        double bend = move * gradientChange;
        if (predictedBend > 0)
        {
            double trust = bend >= 0.2 * predictedBend ? 1 : 0.8 * predictedBend / (predictedBend - bend);
            Vector<double> change = (trust * gradientChange) + ((1 - trust) * predicted);
            curvature.Add(
                change.OuterProduct(change / (move * change)) - predicted.OuterProduct(predicted / predictedBend), curvature);
        }
    }

    /// <summary>The next point, or null when this one is central or no step improves on it.</summary>
    private Vector<double>? NewtonStep(
        Vector<double> point, Matrix<double> slopes, Vector<double> multipliers, Matrix<double> curvature, double weight)
    {
        NewtonSteps++;
        Vector<double> gradient = slopes.TransposeThisAndMultiply(multipliers);
        Matrix<double> hessian = curvature + WeightedGram(slopes, multipliers.Map(value => value * value / weight));
        gradient[^1] += 1;
        for (int i = 0; i < point.Count - 1; i++)
        {
            (double lower, double upper) = (1 / point[i], 1 / (1 - point[i]));
            gradient[i] += weight * (upper - lower);
            hessian[i, i] += weight * ((lower * lower) + (upper * upper));
        }

        Vector<double> direction = -hessian.LU().Solve(gradient);
        double decrease = -(gradient * direction);
        double merit = Merit(point, weight);
        for (double length = 1; decrease > CentredDecrement * weight && length > ShortestStep; length /= 2)
        {
            Vector<double> next = point + (length * direction);
            if (Merit(next, weight) <= merit - (SufficientDecrease * length * decrease))
            {
                return next;
            }
        }

        return null;
    }

    /// <summary>Σ wᵢ rowᵢᵀ rowᵢ. Most rows are nearly all zeros, which a general product would not skip.</summary>
    private static Matrix<double> WeightedGram(Matrix<double> rows, Vector<double> weights)
    {
        int size = rows.ColumnCount;
        double[] sum = new double[size * size];
        foreach ((double[] row, double weight) in rows.ToRowArrays().Zip(weights))
        {
            for (int i = 0; i < size; i++)
            {
                double factor = weight * row[i];
                for (int j = 0; j < size && factor != 0; j++)
                {
                    sum[(i * size) + j] += factor * row[j];
                }
            }
        }

        return Matrix<double>.Build.Dense(size, size, sum);
    }

    /// <summary>NaN or infinite outside the feasible set, where no comparison accepts it.</summary>
    private double Merit(Vector<double> point, double weight)
    {
        double bounds = point.SkipLast(1).Sum(value => Math.Log(value * (1 - value)));
        return double.IsFinite(bounds)
            ? point[^1] - (weight * (bounds + constraints(point).Sum(value => Math.Log(-value))))
            : double.NaN;
    }
}
