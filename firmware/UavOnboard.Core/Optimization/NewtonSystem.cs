using System;

namespace UavOnboard.Optimization;

/// <summary>
/// Newton's equations for the barrier function cᵀy − μ Σ log sᵢ, with the primal-dual Hessian
/// Σ λᵢ∇²fᵢ + (λᵢ / sᵢ) ∇fᵢ∇fᵢᵀ. That equals the barrier's own on the central path, where λᵢsᵢ = μ, and unlike it
/// stays accurate just after μ has been cut, so that one step for each value of μ is usually enough.
/// </summary>
internal sealed class NewtonSystem
{
    private readonly Iterate _iterate;
    private readonly double[] _hessian;
    private readonly double[] _gradient;

    public NewtonSystem(Iterate iterate)
    {
        _iterate = iterate;
        _hessian = new double[iterate.Point.Length * iterate.Point.Length];
        _gradient = new double[iterate.Point.Length];
    }

    /// <summary>Builds the Hessian's lower triangle, and the negated gradient in the iterate's direction.</summary>
    public void Assemble()
    {
        // This is the hottest loop of a solve, so everything that it reads is in a local.
        Iterate iterate = _iterate;
        GeometricProgram program = iterate.Program;
        int[] firstTerm = program.FirstTerm;
        int[] firstFactor = program.FirstFactor;
        short[] variables = program.FactorVariable;
        double[] exponents = program.FactorExponent;
        double[] hessian = _hessian;
        double[] right = iterate.Direction;
        double[] slacks = iterate.Slack;
        double[] multipliers = iterate.Multiplier;
        int size = iterate.Size;
        int unused = iterate.Unused;
        double barrier = iterate.Barrier;
        double damping = barrier * GpTolerances.Damping;

        Array.Clear(hessian, 0, size * size);
        for (int variable = 0; variable < size; variable++)
        {
            right[variable] = -iterate.Cost[variable];
        }

        for (int row = 0, term = 0, count = program.ConstraintCount; row < count; row++)
        {
            double slack = slacks[row];
            double push = (barrier / slack) - damping;
            double weight = multipliers[row] / slack;
            int endTerm = firstTerm[row + 1];
            bool isSum = endTerm - term > 1;
            if (isSum)
            {
                // ∇²f = Σ share × aaᵀ − ∇f∇fᵀ over the terms. The loop below adds the sum.
                AddGradient(term, endTerm, weight - multipliers[row], push);
                push = 0;
            }

            do
            {
                if (isSum)
                {
                    weight = multipliers[row] * iterate.TermShare[term];
                }

                int first = firstFactor[term++];
                for (int factor = firstFactor[term] - unused - 1; factor >= first; factor--)
                {
                    int variable = variables[factor];
                    double scaled = exponents[factor];
                    right[variable] -= push * scaled;
                    scaled *= weight;
                    variable *= size;
                    int other = first;
                    do
                    {
                        hessian[variable + variables[other]] += scaled * exponents[other];
                    }
                    while (++other <= factor);
                }
            }
            while (term < endTerm);
        }
    }

    /// <summary>
    /// Turns the iterate's direction into the Newton step, and returns the rate at which it lowers the barrier function.
    /// </summary>
    public double Solve() => Cholesky.Solve(_hessian, _iterate.Direction, _iterate.Size);

    /// <summary>The largest entry of c + Σ λᵢ∇fᵢ, which is zero when the multipliers are dual feasible.</summary>
    public double DualResidual()
    {
        Iterate iterate = _iterate;
        int[] firstTerm = iterate.Program.FirstTerm;
        Array.Copy(iterate.Cost, _gradient, iterate.Size);
        for (int row = 0; row < iterate.Program.ConstraintCount; row++)
        {
            int first = firstTerm[row];
            int end = firstTerm[row + 1];
            for (int term = first; term < end; term++)
            {
                AddExponents(term, iterate.Multiplier[row] * (end - first > 1 ? iterate.TermShare[term] : 1));
            }
        }

        double largest = 0;
        for (int variable = 0; variable < iterate.Size; variable++)
        {
            largest = Math.Max(largest, Math.Abs(_gradient[variable]));
        }

        return largest;
    }

    /// <summary>Adds weight × ∇f∇fᵀ to the Hessian and push × ∇f to the gradient, for a sum of terms.</summary>
    private void AddGradient(int firstTerm, int endTerm, double weight, double push)
    {
        double[] gradient = _gradient;
        double[] hessian = _hessian;
        int size = _iterate.Size;
        Array.Clear(gradient, 0, size);
        for (int term = firstTerm; term < endTerm; term++)
        {
            AddExponents(term, _iterate.TermShare[term]);
        }

        for (int row = 0; row < size; row++)
        {
            double scaled = gradient[row];
            if (scaled != 0)
            {
                _iterate.Direction[row] -= push * scaled;
                scaled *= weight;
                for (int column = 0, start = row * size; column <= row; column++)
                {
                    hessian[start + column] += scaled * gradient[column];
                }
            }
        }
    }

    private void AddExponents(int term, double scale)
    {
        GeometricProgram program = _iterate.Program;
        short[] variables = program.FactorVariable;
        double[] exponents = program.FactorExponent;
        double[] gradient = _gradient;
        int end = program.FirstFactor[term + 1] - _iterate.Unused;
        for (int factor = program.FirstFactor[term]; factor < end; factor++)
        {
            gradient[variables[factor]] += scale * exponents[factor];
        }
    }
}
