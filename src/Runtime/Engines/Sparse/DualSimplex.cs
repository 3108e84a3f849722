using System.Runtime.InteropServices;
using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;
using EffOpt.Presolving;

namespace EffOpt.Engines.Sparse;

/// <summary>Makes a basis feasible, and keeps it optimal for <see cref="DualCosts"/> on the way.</summary>
internal sealed class DualSimplex(FactoredBasis basis, DualCosts costs, DualSteepestEdge pricing, Meter meter)
{
    // Values and reduced costs are worked out anew at the first factorisation after this many pivots.
    private const int PivotsBetweenRebuilds = 100;

    // After this many positions in a row with only doubtful pivots, one is taken.
    private const int MostDeferrals = 5;

    // A warm solve is usually over in a few pivots, so it perturbs only after this many in a row that gain nothing.
    private const int MostTies = 15;

    private readonly DualRatioTest _ratioTest = new();
    private readonly PhaseOneBounds _phaseOne = new();
    private readonly ImpliedBounds _implied = new();
    private readonly Crash _crash = new();
    private readonly FarkasCheck _farkas = new();
    private Triple _objective;

    // The objective as the pivots have moved it, which says when a cutoff is worth a proof.
    private double _estimate;
    private int _pivotsSinceRebuild, _deferrals, _ties, _freeVariables;

    /// <summary>Whether the values and reduced costs have been updated for so long that a verdict needs new ones.</summary>
    public bool IsWorn => _pivotsSinceRebuild >= PivotsBetweenRebuilds || basis.LongSteps.Any;

    private bool IsFresh => _pivotsSinceRebuild == 0 && basis.Inverse.Updates == 0;

    public void Reset()
    {
        pricing.Reset();
        costs.Forget();
        _ratioTest.Reset(basis.Program.Variables);
        _pivotsSinceRebuild = _deferrals = 0;
    }

    /// <summary>From the basis of logicals: a crash, then phase 1 if the costs need it, then phase 2, all on perturbed costs.</summary>
    public SimplexOutcome RunCold(Triple objective, StopRule stop)
    {
        ScaledProgram program = basis.Program;
        if (!_implied.Fit(program, meter))
            return RunCold(objective, stop, program.Lower, program.Upper);
        basis.UseBounds(_implied.Lower, _implied.Upper);
        if (RunCold(objective, stop, _implied.Lower, _implied.Upper) == SimplexOutcome.Optimal && basis.TryRestoreBounds())
            return SimplexOutcome.Optimal;

        // Any other verdict must hold on the program's own bounds.
        basis.UseBounds(program.Lower, program.Upper);
        Recompute();
        return Iterate(stop);
    }

    /// <summary>From where the basis stands. Costs that gain are shifted, which leaves them to the primal simplex.</summary>
    public SimplexOutcome RunWarm(Triple objective, StopRule stop)
    {
        _objective = objective;
        basis.EnsureFactors();
        costs.Restore(objective);
        Resume();
        return Iterate(stop);
    }

    /// <summary>Is called when the factors, values and costs have been made anew outside.</summary>
    public void NoteRebuild() => _pivotsSinceRebuild = 0;

    /// <summary>After <see cref="SimplexOutcome.Infeasible"/>.</summary>
    public double[] ReadFarkasCertificate()
    {
        double[] multipliers = new double[basis.Program.Rows];
        basis.InverseRow.AddTo(multipliers, 1);
        return multipliers;
    }

    private SimplexOutcome RunCold(Triple objective, StopRule stop, double[] lower, double[] upper)
    {
        _objective = objective;
        costs.SetPerturbed(objective);
        ReadOnlySpan<(int Row, int Column)> crash = _crash.Choose(basis, objective);
        foreach ((int row, int column) in crash)
            basis.Replace(row, column, VariableStatus.AtLower);
        pricing.StartTriangular(crash);
        basis.Factorize();
        costs.Compute();
        if (costs.NeedsPhaseOne())
        {
            _phaseOne.Fit(basis);
            basis.UseBounds(_phaseOne.Lower, _phaseOne.Upper);
            Recompute();
            Iterate(stop with { Cutoff = double.NegativeInfinity });
            basis.UseBounds(lower, upper);
            Recompute();
        }
        else
        {
            Resume();
        }

        return Iterate(stop);
    }

    private void Rebuild()
    {
        basis.Factorize();
        Recompute();
    }

    private void Recompute()
    {
        costs.Compute();
        costs.MakeOptimal();
        basis.ComputeValues();
        Survey();
        _pivotsSinceRebuild = 0;
    }

    private void Resume()
    {
        costs.MakeOptimal();
        basis.Settle();
        Survey();
    }

    private void Survey()
    {
        pricing.RankAll();
        _freeVariables = MemoryMarshal.AsBytes(basis.Statuses).Count((byte)VariableStatus.AtZero);
    }

    private SimplexOutcome Iterate(StopRule stop)
    {
        _ties = 0;
        _estimate = double.IsNegativeInfinity(stop.Cutoff) ? double.PositiveInfinity : ComputeObjective();
        for (long left = 10_000 + (50L * basis.Program.Variables); left > 0; left--)
        {
            if (basis.LongSteps.IsDue || (basis.Inverse.IsDue && (_pivotsSinceRebuild >= PivotsBetweenRebuilds || !basis.Factorize())))
                Rebuild();
            int position = pricing.Choose();
            if (position < 0)
                return SimplexOutcome.Optimal;
            if (_estimate <= stop.Cutoff && (_estimate = ComputeObjective() + costs.GreatestGain(_objective)) <= stop.Cutoff)
                return SimplexOutcome.Cutoff;
            if (meter.Pivots >= stop.LastPivot)
                return SimplexOutcome.IterationLimit;

            bool toLower = basis.IsBelow(position);
            basis.Price(basis.InverseRow);
            if (_freeVariables > 0)
                TurnFreeVariables(toLower ? -1 : 1);
            var variables = new NonbasicVariables(basis.Directions, costs.Reduced, basis.FlipRanges);
            if (_ratioTest.Choose(basis.Row.Entries, basis.Row.Indices, variables, basis, position) is { } entering)
                TryPivot(position, toLower, entering);
            else if (IsFresh ? !Excuse(position) : !IsWorn && _farkas.Holds(basis.Program, ReadFarkasCertificate()))
                return SimplexOutcome.Infeasible;
            else if (!IsFresh)
                Rebuild();
        }

        throw SolveInterruption.Trouble();
    }

    private double ComputeObjective()
    {
        basis.ComputeTotals();
        return _objective.Dot(basis.Totals);
    }

    /// <summary>Each free variable faces the way that mends the violation.</summary>
    private void TurnFreeVariables(double sign)
    {
        PackedVector row = basis.Row.Pack();
        for (int at = 0; at < row.Count; at++)
        {
            if (basis.StatusOf(row.Index[at]) == VariableStatus.AtZero)
                basis.Turn(row.Index[at], row.Value[at] * sign);
        }
    }

    /// <summary>A violation that nothing mends, but that rounding in the terms of its value explains, is taken as none.</summary>
    private bool Excuse(int position)
    {
        PackedVector row = basis.Row.Pack(), inverseRow = basis.InverseRow;
        double size = 0;
        for (int at = 0; at < row.Count; at++)
            size += Math.Abs(row.Value[at] * basis.NonbasicValue(row.Index[at]));
        for (int at = 0; at < inverseRow.Count; at++)
            size += Math.Abs(inverseRow.Value[at] * basis.NonbasicValue(basis.Program.Columns + inverseRow.Index[at]));
        if (basis.Violation(position) > Tolerances.Proof * size)
            return false;
        basis.Clamp(position);
        pricing.Rank(position);
        return true;
    }

    private void TryPivot(int position, bool toLower, DualRatioTest.Candidate entering)
    {
        if (entering.Rate < Tolerances.DoubtfulPivot && _deferrals++ < MostDeferrals)
        {
            pricing.Defer(position);
            return;
        }

        ReadOnlySpan<double> products = basis.LoadColumnWithProducts(entering.Index);
        double pivot = basis.Column[position], byRow = entering.Rate * basis.Direction(entering.Index) * (toLower ? -1 : 1);
        bool agrees = Math.Abs(pivot - byRow) <= Tolerances.DualPivotAgreement * Math.Abs(pivot);
        if (!IsFresh && (!agrees || entering.Rate < Tolerances.DoubtfulPivot))
        {
            Rebuild();
            return;
        }

        if (!agrees)
            basis.TakeMoreCare();
        if (pivot * byRow <= 0)
            throw SolveInterruption.Trouble();

        // A reduced cost that has strayed to the wrong sign is shifted to zero, or the step would go backwards.
        if (entering.Slack < 0)
            costs.Shift(entering.Index, 0);
        pricing.UpdateWeights(position, pivot, products);
        Pivot(position, toLower, entering.Index, pivot, costs.Reduced[entering.Index] / byRow);
    }

    private void Pivot(int position, bool toLower, int entering, double pivot, double dualStep)
    {
        if (!_ratioTest.Flips.IsEmpty)
            FlipPassed();
        double change = basis.Excess(position, toLower) / pivot;
        _estimate += costs.Reduced[entering] * change;
        costs.Step(dualStep);
        _freeVariables -= Unchecked.Count(basis.StatusOf(entering) == VariableStatus.AtZero);
        int leaving = basis.Pivot(position, toLower, entering, change, pivot);
        costs.Leave(leaving, -dualStep);
        pricing.Rank(basis.Column);
        _pivotsSinceRebuild++;
        _deferrals = 0;

        // Logicals start unperturbed, so one that leaves in a tie is perturbed now, or ties would spread and stall.
        if (Math.Abs(dualStep) >= Tolerances.FirstSolveCost)
            _ties = 0;
        else if (costs.ArePerturbed)
            costs.Perturb(leaving);
        else if (++_ties > MostTies)
            costs.PerturbNonbasics();
    }

    private void FlipPassed()
    {
        foreach ((int variable, _, double slack) in _ratioTest.Flips)
        {
            _estimate -= slack * basis.FlipRanges[variable];
            basis.Flip(variable);
        }

        pricing.Rank(basis.FollowMoves());
    }
}
