namespace UavOnboard.Optimization;

/// <summary>
/// A geometric program of fixed capacity: minimise a monomial while each of some posynomials is at most 1.
/// Coefficients and values are given as natural logarithms, so a term is exp(log c + Σ aᵢyᵢ) with yᵢ = log xᵢ.
/// </summary>
/// <example>
/// 2x/y + 3y ≤ 1 is <c>AddConstraint(Log(2)); AddFactor(x, 1); AddFactor(y, -1); AddTerm(Log(3)); AddFactor(y, 1);</c>
/// </example>
public sealed class GeometricProgram
{
    // Compressed rows: constraint i owns terms FirstTerm[i] up to FirstTerm[i + 1], and term j owns factors FirstFactor[j]
    // up to FirstFactor[j + 1], in ascending order of variable. The last factor of every term is kept for the solver,
    // which divides each constraint by one more variable while it looks for a feasible point.
    internal readonly int[] FirstTerm;
    internal readonly int[] FirstFactor;
    internal readonly double[] LogCoefficient;
    internal readonly short[] FactorVariable;
    internal readonly double[] FactorExponent;
    internal readonly double[] ObjectiveExponent;
    internal readonly double[] LogStart;
    internal int VariableCount;
    internal int ConstraintCount;
    internal int TermCount;
    internal bool IsMalformed;

    private int _factorCount;

    /// <param name="variables">The most variables, up to 32,766.</param>
    /// <param name="constraints">The most constraints, bounds included.</param>
    /// <param name="terms">The most terms, over all constraints.</param>
    /// <param name="factors">The most factors, over all terms.</param>
    public GeometricProgram(int variables, int constraints, int terms, int factors)
    {
        FirstTerm = new int[constraints + 1];
        FirstFactor = new int[terms + 1];
        LogCoefficient = new double[terms];
        FactorVariable = new short[factors + terms];
        FactorExponent = new double[factors + terms];
        ObjectiveExponent = new double[variables];
        LogStart = new double[variables];
    }

    /// <summary>Empties the program.</summary>
    public void Clear()
    {
        VariableCount = 0;
        ConstraintCount = 0;
        TermCount = 0;
        _factorCount = 0;
        IsMalformed = false;
    }

    /// <summary>Adds a variable with its exponent in the objective, and returns its index. It starts at 1.</summary>
    public int AddVariable(double objectiveExponent)
    {
        int variable = VariableCount;
        if (variable == LogStart.Length)
        {
            IsMalformed = true;
            return -1;
        }

        ObjectiveExponent[variable] = objectiveExponent;
        LogStart[variable] = 0;
        VariableCount = variable + 1;
        return variable;
    }

    /// <summary>Sets where a variable starts. A start that meets every constraint with room to spare saves steps.</summary>
    public void SetStart(int variable, double logValue)
    {
        if (variable < 0 || variable >= VariableCount)
        {
            IsMalformed = true;
            return;
        }

        LogStart[variable] = logValue;
    }

    public void AddLowerBound(int variable, double logValue)
    {
        AddConstraint(logValue);
        AddFactor(variable, -1);
    }

    public void AddUpperBound(int variable, double logValue)
    {
        AddConstraint(-logValue);
        AddFactor(variable, 1);
    }

    /// <summary>Opens a constraint with its first term.</summary>
    public void AddConstraint(double logCoefficient)
    {
        if (ConstraintCount + 1 == FirstTerm.Length)
        {
            IsMalformed = true;
            return;
        }

        ConstraintCount++;
        AddTerm(logCoefficient);
    }

    /// <summary>Adds a term to the newest constraint.</summary>
    public void AddTerm(double logCoefficient)
    {
        int term = TermCount;
        if (ConstraintCount == 0 || term == LogCoefficient.Length || _factorCount == FactorExponent.Length)
        {
            IsMalformed = true;
            return;
        }

        LogCoefficient[term] = logCoefficient;
        FirstTerm[ConstraintCount] = TermCount = term + 1;
        FirstFactor[term + 1] = ++_factorCount;
    }

    /// <summary>Multiplies the newest term by a power of a variable.</summary>
    public void AddFactor(int variable, double exponent)
    {
        short[] variables = FactorVariable;
        double[] exponents = FactorExponent;
        int term = TermCount;
        if (term == 0 || (uint)variable >= (uint)VariableCount || _factorCount == exponents.Length)
        {
            IsMalformed = true;
            return;
        }

        int first = FirstFactor[term - 1];
        int place = _factorCount - 1;
        if (place > first && variables[place - 1] >= variable)
        {
            for (int factor = first; factor < place; factor++)
            {
                if (variables[factor] == variable)
                {
                    exponents[factor] += exponent;
                    return;
                }
            }

            for (; place > first && variables[place - 1] > variable; place--)
            {
                variables[place] = variables[place - 1];
                exponents[place] = exponents[place - 1];
            }
        }

        variables[place] = (short)variable;
        exponents[place] = exponent;
        FirstFactor[term] = ++_factorCount;
    }
}
