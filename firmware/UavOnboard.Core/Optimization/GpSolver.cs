using System;

namespace UavOnboard.Optimization;

/// <summary>
/// Solves a <see cref="GeometricProgram"/> by following the log-barrier's central path with damped Newton steps.
/// The constructor allocates everything. A solve runs in slices, and from its first feasible point on it stays feasible.
/// </summary>
public sealed class GpSolver
{
    /// <summary>The relative error allowed in the objective.</summary>
    public double Tolerance = GpTolerances.DefaultGap;

    /// <summary>The first barrier weight μ. A start near the optimum does better with a small one.</summary>
    public double FirstBarrier = GpTolerances.DefaultBarrier;

    public int StepLimit = GpTolerances.DefaultStepLimit;

    /// <summary>
    /// Lowers μ after nearly every step, instead of first returning to the central path. That takes far fewer steps on a
    /// program of mostly monomials, but can crawl along the boundary of one with many curved constraints.
    /// </summary>
    public bool IsEager;

    private readonly GeometricProgram _program;
    private readonly Iterate _iterate;
    private readonly NewtonSystem _system;
    private readonly LineSearch _search;
    private bool _isAssembled;

    /// <summary>Binds the solver to a program, which may be cleared and filled anew between solves.</summary>
    public GpSolver(GeometricProgram program)
    {
        _program = program;
        _iterate = new Iterate(program);
        _system = new NewtonSystem(_iterate);
        _search = new LineSearch(_iterate);
    }

    public GpStatus Status { get; private set; }

    /// <summary>The Newton steps of this solve.</summary>
    public int NewtonSteps { get; private set; }

    /// <summary>
    /// Whether the present point meets every constraint. Where they leave no interior, it does so within the tolerance.
    /// </summary>
    public bool IsFeasible { get; private set; }

    /// <summary>The logarithm of the objective, at a feasible point.</summary>
    public double LogObjective => _iterate.Objective;

    /// <summary>How far <see cref="LogObjective"/> is above its minimum, once <see cref="DualErrorShare"/> is small.</summary>
    public double Gap => _iterate.Gap;

    /// <summary>What is left of the first multipliers' error, to first order. A full Newton step removes it.</summary>
    public double DualErrorShare => _iterate.DualErrorShare;

    /// <summary>The logarithm of a variable at the present point.</summary>
    public double LogValue(int variable) => _iterate.Point[variable];

    /// <summary>Solves in one go.</summary>
    public GpStatus Solve()
    {
        Start();
        while (Status == GpStatus.Running)
        {
            Step();
        }

        return Status;
    }

    /// <summary>Begins a solve at the program's start, which need not be feasible.</summary>
    public void Start()
    {
        Status = GpStatus.Running;
        NewtonSteps = 0;
        IsFeasible = false;
        _isAssembled = false;
        Array.Copy(_program.LogStart, _iterate.Point, _program.VariableCount);
        Array.Clear(_iterate.TermSlope, 0, _program.TermCount);
        double room = _program.IsMalformed ? double.NaN : EnterMainPhase(0);
        if (double.IsNaN(room) || double.IsNaN(_iterate.Objective * 0))
        {
            IsFeasible = false;
            Status = GpStatus.Malformed;
        }
        else if (!IsFeasible)
        {
            EnterFeasibilityPhase(1 - room);
        }
    }

    /// <summary>Does one slice of work, half a Newton step. Returns true when that completed a step or ended the solve.</summary>
    public bool Step()
    {
        if (Status != GpStatus.Running)
        {
            return true;
        }

        _isAssembled = !_isAssembled;
        if (_isAssembled)
        {
            _system.Assemble();
            return false;
        }

        NewtonSteps++;
        double descent = _system.Solve();
        bool moved = _search.Move(descent);
        bool converged = moved && _iterate.Gap <= Tolerance && descent <= Tolerance
            && _system.DualResidual() <= Math.Sqrt(Tolerance);
        if (!IsFeasible && (converged || !moved || _iterate.Objective < -GpTolerances.AmpleRoom))
        {
            LeaveFeasibilityPhase(converged);
        }
        else if (converged || !moved)
        {
            Status = moved ? GpStatus.Optimal : GpStatus.Stalled;
        }
        else if (_iterate.Objective < GpTolerances.UnboundedObjective)
        {
            Status = GpStatus.Unbounded;
        }
        else
        {
            LowerBarrier(descent);
        }

        if (Status == GpStatus.Running && NewtonSteps >= StepLimit)
        {
            Status = GpStatus.StepLimit;
        }

        return true;
    }

    /// <summary>Cuts μ hard after a full step, less after a short one, and not at all while far from the central path.</summary>
    private void LowerBarrier(double descent)
    {
        int count = _program.ConstraintCount;
        double rest = 1 - _search.Length;
        bool isOffPath = IsEager
            ? _search.Backtracked && descent > _iterate.Barrier
            : descent > GpTolerances.CentredDecrement * _iterate.Barrier;
        if (count == 0 || isOffPath)
        {
            return;
        }

        double reduction = IsEager ? GpTolerances.EagerReduction : GpTolerances.Reduction;
        double barrier = (reduction + (rest * rest)) * _iterate.Gap / count;
        double least = GpTolerances.LeastBarrierShare * Tolerance / count;
        if (barrier < _iterate.Barrier)
        {
            _iterate.Barrier = barrier > least ? barrier : least;
        }
    }

    /// <summary>Takes up the program itself if the present point is inside it, and returns the least slack.</summary>
    private double EnterMainPhase(double easing)
    {
        Iterate iterate = _iterate;
        iterate.Size = _program.VariableCount;
        iterate.Unused = 1;
        iterate.Objective = 0;
        Array.Copy(_program.ObjectiveExponent, iterate.Cost, iterate.Size);
        double room = iterate.Evaluate(easing);
        IsFeasible = !double.IsNaN(room) && room > GpTolerances.LeastRoom;
        if (IsFeasible)
        {
            iterate.Centre(FirstBarrier);
        }

        return room;
    }

    /// <summary>Phase I: divides every constraint by one more variable, and minimises that until it is below 1.</summary>
    private void EnterFeasibilityPhase(double logDivisor)
    {
        Iterate iterate = _iterate;
        int divisor = _program.VariableCount;
        for (int term = 1; term <= _program.TermCount; term++)
        {
            int last = _program.FirstFactor[term] - 1;
            _program.FactorVariable[last] = (short)divisor;
            _program.FactorExponent[last] = -1;
        }

        iterate.Size = divisor + 1;
        iterate.Unused = 0;
        Array.Clear(iterate.Cost, 0, divisor);
        iterate.Cost[divisor] = 1;
        iterate.Point[divisor] = logDivisor;
        iterate.Evaluate(0);
        iterate.Centre(logDivisor / _program.ConstraintCount);
    }

    private void LeaveFeasibilityPhase(bool converged)
    {
        double logDivisor = _iterate.Objective;
        if (logDivisor > 2 * Tolerance)
        {
            Status = converged || logDivisor > 10 * _iterate.Gap ? GpStatus.Infeasible : GpStatus.Stalled;
            return;
        }

        // Constraints that leave no interior, such as an equality written as two, are eased to give the barrier one.
        EnterMainPhase(logDivisor > -Tolerance ? logDivisor + Tolerance : 0);
        if (!IsFeasible || double.IsNaN(_iterate.Objective * 0))
        {
            Status = IsFeasible ? GpStatus.Malformed : GpStatus.Stalled;
        }
    }
}
