using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;
using EffOpt.Presolving;

namespace EffOpt.Engines;

/// <summary>
/// A persistent solver of one linear program, which it edits in place. After a change it solves again from where it stands.
/// The solves return their outcome. The parametric steps, which the sweep strings together, throw <see cref="SolveInterruption"/>.
/// </summary>
internal abstract class Simplex(Meter meter, Basis basis)
{
    // Rounding can make each recomputation find a trifle to mend. Past this many, the numbers are too poor to settle.
    private const int MostRounds = 12;

    private VariableStatus[] _keptStatuses = [];
    private double[] _keptWeights = [];
    private Ray? _primalRay;

    // A solve was cut short in the middle of a pivot, so only the statuses can be trusted.
    private bool _isSpoilt;

    public Basis Basis => basis;

    public ScaledProgram Program => basis.Program;

    /// <summary>The weights of the program's three objectives in the one that the solves maximise.</summary>
    public Triple Objective { get; set; } = Triple.OnlyFirst;

    /// <summary>The objective at the last solve's basis. Short of the optimum it is an estimate.</summary>
    public double Value { get; private set; }

    /// <summary>No feasible plan is worth more, however the last solve ended and however it had perturbed the costs.</summary>
    public double Bound { get; private set; }

    /// <summary>Whether enough rounding may have built up that <see cref="Refresh"/> is due.</summary>
    public abstract bool NeedsRefresh { get; }

    /// <summary>Whether <see cref="Recall"/> needs the basis to have kept a log.</summary>
    public virtual bool RecallsFromLog => false;

    protected Meter Meter => meter;

    /// <summary>Whether the basis is still the one that <see cref="Load"/> made, so that the next solve may choose its own start.</summary>
    protected bool IsCold { get; private set; }

    /// <summary>Starts anew, from the basis of logicals.</summary>
    public void Load(ScaledProgram program, double tolerance)
    {
        LoadProgram(program, tolerance);
        IsCold = true;
        _isSpoilt = false;
    }

    public void SetBounds(int variable, double lower, double upper)
    {
        Recover();
        if (Program.Lower[variable] != lower || Program.Upper[variable] != upper)
            ChangeBounds(variable, lower, upper);
    }

    public void SetRowLimits(int row, double lower, double upper) => SetBounds(Program.Columns + row, -upper, -lower);

    public void SetCost(int column, Triple cost)
    {
        Program.SetCost(column, cost);
        ForgetCosts();
    }

    /// <summary>Appends rows, whose logicals are basic. The rest of the basis stays, with its edge weights.</summary>
    public void AddRows(SparseMatrix rows, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        int kept = Keep();
        Program.AddRows(rows, lower, upper);
        Reload(kept);
    }

    /// <summary>Deletes rows, given in rising order, and closes the gaps. The basis stays if their logicals were basic.</summary>
    public void DeleteRows(ReadOnlySpan<int> rows)
    {
        int kept = Keep();
        int logicals = kept - Program.Columns;
        Buffers.RemoveAt(_keptStatuses.AsSpan(Program.Columns, logicals), rows);
        Buffers.RemoveAt(_keptWeights.AsSpan(Program.Columns, logicals), rows);
        Program.DeleteRows(rows);
        Reload(kept - rows.Length);
    }

    /// <summary>
    /// Goes to the basis with those statuses, or as near as it can where they are not a basis.
    /// Logicals past the end of the list are basic, so a basis stays usable after rows have been added.
    /// </summary>
    public void SetBasis(ReadOnlySpan<VariableStatus> statuses)
    {
        if (_isSpoilt)
            Load(Program, basis.Tolerance);
        if (statuses.Length < Program.Variables)
        {
            Buffers.Extend(ref _keptStatuses, Program.Variables);
            statuses.CopyTo(_keptStatuses);
            for (int logical = statuses.Length; logical < Program.Variables; logical++)
                _keptStatuses[logical] = VariableStatus.Basic;
            statuses = _keptStatuses;
        }

        ChangeBasis(statuses[..Program.Variables]);
        IsCold = false;
    }

    public void Save(Bookmark bookmark)
    {
        bookmark.Variables = Program.Variables;
        Buffers.Reserve(ref bookmark.Statuses, Program.Variables);
        Buffers.Reserve(ref bookmark.EdgeWeights, Program.Variables);
        basis.Statuses.CopyTo(bookmark.Statuses);
        Array.Fill(bookmark.EdgeWeights, 1);
        SaveEdgeWeights(bookmark.EdgeWeights);
    }

    /// <summary>As <see cref="SetBasis"/>, but pricing goes on with that basis's own weights.</summary>
    public void Restore(Bookmark bookmark)
    {
        SetBasis(bookmark.Statuses.AsSpan(0, bookmark.Variables));
        RestoreEdgeWeights(bookmark.EdgeWeights.AsSpan(0, bookmark.Variables));
    }

    /// <summary>Suits a change of bounds or rows, which leaves the reduced costs optimal.</summary>
    public SimplexOutcome SolveDual(SimplexLimits limits = default) => Solve(limits, startsWithDual: true);

    /// <summary>Suits a change of costs, which leaves the basis feasible. If it is not, the dual simplex goes first.</summary>
    public SimplexOutcome SolvePrimal(SimplexLimits limits = default) => Solve(limits, startsWithDual: false);

    /// <summary>Has the next solve work everything out anew from the program, so that old rounding is gone.</summary>
    public void Refactorize() => _isSpoilt = true;

    /// <summary>Brings the basic values in line with the changes since the last solve. Every solve and reading does so itself.</summary>
    public void Settle()
    {
        Recover();
        SettleValues();
    }

    /// <summary>Writes the structural variables' values at the current basis.</summary>
    public void ReadValues(Span<double> values)
    {
        Settle();
        basis.ReadValues(values);
    }

    /// <summary>Writes the rows' prices for <see cref="Objective"/>.</summary>
    public abstract void ReadPrices(double[] prices);

    /// <summary>Writes the structural variables' reduced costs for <see cref="Objective"/>.</summary>
    public abstract void ReadReducedCosts(Span<double> reducedCosts);

    /// <summary>The multipliers of the rows whose sum is a position's row of the tableau. The vector is reused.</summary>
    public abstract PackedVector ReadInverseRow(int position);

    /// <summary>By nonbasic variable, the entries of <c>basic + Σ entry · nonbasic = 0</c>. The vector is reused.</summary>
    public abstract PackedVector ReadTableauRow(int position);

    /// <summary>After <see cref="SimplexOutcome.Infeasible"/>: multipliers of the rows whose sum cannot hold within the bounds.</summary>
    public abstract double[] ReadFarkasCertificate();

    /// <summary>After <see cref="SimplexOutcome.Unbounded"/>.</summary>
    public Ray ReadPrimalRay() => _primalRay ?? throw new InvalidOperationException("The last solve found no ray.");

    /// <summary>Finds a feasible basis, near the best for <see cref="Objective"/> where that is cheap. False if there is none.</summary>
    public bool FindFeasibleBasis()
    {
        SimplexOutcome outcome = RunDual(StopRule.Never);
        IsCold = false;
        return outcome == SimplexOutcome.Optimal;
    }

    /// <summary>Replaces one objective's costs at a feasible basis, for the parametric steps. A face must be chosen afterwards.</summary>
    public void Reprice(int objective, ReadOnlySpan<double> costs)
    {
        costs.CopyTo(Program.Cost[objective]);
        ComputeCosts(objective);
    }

    /// <summary>From now on only the variables of this face may enter.</summary>
    public abstract void HoldTo(Face face);

    /// <summary>The least weight, from the current one on, at which the basis stops being optimal, or ∞. Holds to its face.</summary>
    public abstract double NextCriticalWeight(double current);

    /// <summary>The primal simplex within the current face. False if there is a ray.</summary>
    public bool Maximize(in Triple objective) => RunPrimal(objective, long.MaxValue) == SimplexOutcome.Optimal;

    /// <summary>After <see cref="Maximize"/> has found a ray.</summary>
    public abstract Ray ReadRay();

    /// <summary>
    /// Works everything out anew from the program, and restores feasibility with <paramref name="weights"/> as the objective.
    /// False if there was no need. After true, a face must be chosen again.
    /// </summary>
    /// <param name="weights">The blend for which the basis is optimal.</param>
    /// <param name="isInDoubt">Whether a reduced cost looks like rounding, so that a test of the numbers is not enough.</param>
    public abstract bool Refresh(Triple weights, bool isInDoubt = false);

    /// <summary>
    /// Brings back the variables that rest far away and gain nothing there, for the weights or for the face's objective.
    /// Their terms would cancel and take the plan's digits with them. After true, a face must be chosen again.
    /// </summary>
    public bool LeaveFarBounds(Triple weights, Triple objective)
    {
        bool hasAny = false;
        int variables = Keep();
        for (int variable = 0; variable < variables; variable++)
        {
            if (!basis.RestsFarAway(variable, basis.NonbasicValue(variable)) || !IsTie(weights, variable) || !IsTie(objective, variable))
                continue;
            _keptStatuses[variable] = basis.RestingStatus(variable, 0);
            hasAny = true;
        }

        if (!hasAny)
            return false;
        SetBasis(_keptStatuses.AsSpan(0, variables));
        Objective = weights;
        if (!FindFeasibleBasis())
            throw SolveInterruption.Trouble();
        Refresh(weights);
        return true;
    }

    /// <summary>Notes the current basis, which is optimal for the snapshot's weights.</summary>
    public abstract void Remember(Snapshot snapshot);

    /// <summary>Completes the snapshot's values and prices. It may go back to the snapshot's basis to do so.</summary>
    public abstract void Recall(Snapshot snapshot);

    protected abstract void LoadProgram(ScaledProgram program, double tolerance);

    protected abstract void ChangeBounds(int variable, double lower, double upper);

    protected abstract void ChangeBasis(ReadOnlySpan<VariableStatus> statuses);

    protected abstract void ForgetCosts();

    protected abstract void ComputeCosts(int objective);

    protected abstract void SettleValues();

    /// <summary>A nonbasic variable's, as the primal simplex has them.</summary>
    protected abstract Triple ReducedCostsOf(int variable);

    /// <summary>The dual simplex. <see cref="SimplexOutcome.Optimal"/> says only that the basis is feasible.</summary>
    protected abstract SimplexOutcome RunDual(StopRule stop);

    protected abstract SimplexOutcome RunPrimal(in Triple objective, long lastPivot);

    /// <summary>
    /// Whether no true reduced cost gains. If one does, the primal simplex is made ready, with every variable in its face.
    /// </summary>
    protected abstract bool IsOptimalElsePrepare();

    /// <summary>Whether the dual simplex's finding of infeasibility can be trusted. If not, the numbers are worked out anew.</summary>
    protected abstract bool ConfirmInfeasible();

    /// <summary>Works the numbers out anew if they have been updated for too long to be believed, and says whether it did.</summary>
    protected abstract bool RecomputeIfWorn();

    /// <summary>The objective at the basis, plus the most that each nonbasic variable could gain within its bounds.</summary>
    protected abstract double LagrangianBound();

    /// <summary>An engine that keeps dual steepest-edge weights writes them, by basic variable.</summary>
    protected virtual void SaveEdgeWeights(Span<double> weights)
    {
    }

    protected virtual void RestoreEdgeWeights(ReadOnlySpan<double> weights)
    {
    }

    /// <summary>A run longer than any real one gives up instead of looping.</summary>
    protected long MostPrimalSteps() => 100_000 + (200L * Program.Variables);

    /// <summary>Is called before anything is read or changed.</summary>
    protected void Recover()
    {
        if (_isSpoilt)
            Reload(Keep());
    }

    private SimplexOutcome Solve(SimplexLimits limits, bool startsWithDual)
    {
        Bound = double.PositiveInfinity;
        _primalRay = null;
        bool hasEnded = false;
        try
        {
            Recover();
            long lastPivot = meter.Pivots + Math.Min(limits.Iterations ?? long.MaxValue, long.MaxValue - meter.Pivots);
            SimplexOutcome outcome = Iterate(new StopRule(limits.Cutoff ?? double.NegativeInfinity, lastPivot), startsWithDual);
            Conclude(outcome);
            hasEnded = true;
            return outcome;
        }
        catch (SolveInterruption interruption)
        {
            return interruption.Status == SolveStatus.LimitReached ? SimplexOutcome.Interrupted : SimplexOutcome.NumericalTrouble;
        }
        finally
        {
            _isSpoilt = !hasEnded;
            IsCold = false;
        }
    }

    private SimplexOutcome Iterate(StopRule stop, bool startsWithDual)
    {
        for (int round = 0; round < MostRounds; round++)
        {
            SettleValues();
            bool needsDual = (startsWithDual && round == 0) || !basis.IsFeasible(2 * basis.Tolerance);
            SimplexOutcome outcome = needsDual ? RunDual(stop) : SimplexOutcome.Optimal;
            IsCold = false;
            if (outcome == SimplexOutcome.Infeasible && !ConfirmInfeasible())
                continue;
            if (outcome == SimplexOutcome.Optimal && !IsOptimalElsePrepare())
                outcome = RunPrimal(Objective, stop.LastPivot);
            _primalRay = outcome == SimplexOutcome.Unbounded ? ReadRay() : null;
            if (outcome is not (SimplexOutcome.Optimal or SimplexOutcome.Unbounded) || !RecomputeIfWorn())
                return outcome;
        }

        throw SolveInterruption.Trouble();
    }

    private void Conclude(SimplexOutcome outcome)
    {
        basis.AssertConsistent();
        basis.ComputeTotals();
        Value = Objective.Dot(basis.Totals);
        Bound = outcome switch
        {
            SimplexOutcome.Optimal => Value,
            SimplexOutcome.Infeasible => double.NegativeInfinity,
            SimplexOutcome.Unbounded => double.PositiveInfinity,
            _ => LagrangianBound(),
        };
    }

    private bool IsTie(Triple objective, int variable) =>
        Math.Abs(objective.Dot(ReducedCostsOf(variable))) <= objective.Dot(Program.CostTolerance);

    /// <summary>Sets the basis aside, and returns how many variables it has.</summary>
    private int Keep()
    {
        int variables = Program.Variables;
        Buffers.Extend(ref _keptStatuses, variables);
        Buffers.Reset(ref _keptWeights, variables, 1);
        basis.Statuses.CopyTo(_keptStatuses);
        SaveEdgeWeights(_keptWeights);
        return variables;
    }

    private void Reload(int kept)
    {
        bool wasCold = IsCold;
        Load(Program, basis.Tolerance);
        if (wasCold)
            return;
        SetBasis(_keptStatuses.AsSpan(0, kept));
        RestoreEdgeWeights(_keptWeights.AsSpan(0, kept));
    }
}
