using UavOnboard.Optimization;

namespace UavOnboard.SimHost.Baselines;

/// <summary>Collects a geometric program of any size from monomials, and hands it to the core's solver.</summary>
internal sealed class GpModel
{
    private const int StepLimit = 500;

    private readonly List<double> _starts = [];
    private readonly List<Monomial[]> _constraints = [];
    private GpSolver? _solver;

    public int NewtonSteps => _solver?.NewtonSteps ?? 0;

    public Monomial Variable(double start)
    {
        _starts.Add(start);
        return new Monomial(0, [(_starts.Count - 1, 1)]);
    }

    /// <summary>A variable between two limits, or a constant where they meet.</summary>
    public Monomial VariableBetween(double least, double most)
    {
        if (least == most)
        {
            return least;
        }

        Monomial variable = Variable(Math.Sqrt(least * most));
        RequireAtMostOne(least / variable);
        RequireAtMostOne(variable / most);
        return variable;
    }

    /// <summary>Adds the constraint Σ terms ≤ 1. A term with a coefficient of 0 is left out.</summary>
    public void RequireAtMostOne(params IEnumerable<Monomial> terms)
    {
        Monomial[] kept = [.. terms.Where(term => !double.IsNegativeInfinity(term.LogCoefficient))];
        if (kept.Length > 0)
        {
            _constraints.Add(kept);
        }
    }

    public GpStatus Minimise(Monomial objective)
    {
        Monomial[] terms = [.. _constraints.SelectMany(constraint => constraint)];
        var program =
            new GeometricProgram(_starts.Count, _constraints.Count, terms.Length, terms.Sum(term => term.Factors.Count));
        for (int variable = 0; variable < _starts.Count; variable++)
        {
            program.AddVariable(objective.Factors.Where(factor => factor.Variable == variable).Sum(factor => factor.Exponent));
            program.SetStart(variable, Math.Log(_starts[variable]));
        }

        foreach ((int index, Monomial term) in _constraints.SelectMany(constraint => constraint.Index()))
        {
            Action<double> open = index == 0 ? program.AddConstraint : program.AddTerm;
            open(term.LogCoefficient);
            foreach ((int variable, double exponent) in term.Factors)
            {
                program.AddFactor(variable, exponent);
            }
        }

        _solver = new GpSolver(program) { StepLimit = StepLimit };
        return _solver.Solve();
    }

    /// <summary>A monomial's value where the solver will start.</summary>
    public double StartOf(Monomial monomial) => monomial.ValueAt(variable => Math.Log(_starts[variable]));

    /// <summary>A monomial's value where <see cref="Minimise"/> ended.</summary>
    public double ValueOf(Monomial monomial) => monomial.ValueAt(_solver!.LogValue);
}
