using EffOpt.Control;
using EffOpt.Engines.Dense;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;
using EffOpt.Presolving;

namespace EffOpt.Engines.Sparse;

/// <summary>The revised simplex on sparse factors, in which a pivot costs what it touches.</summary>
internal sealed class SparseSimplex : Simplex
{
    // So few primal steps after a solve's dual ones leave no rounding that is worth fresh factors.
    private const int MostUncheckedSteps = 20;

    private const int MostRowsOfDenseDual = 32;

    // Updates that are this few among the rows seldom build on one another, so fresh factors would be no more accurate.
    private const int RowsForEachKeptUpdate = 100;

    private readonly FactoredBasis _basis;
    private readonly DualCosts _dualCosts;
    private readonly DualSteepestEdge _pricing;
    private readonly DualSimplex _dual;
    private readonly PrimalSimplex _primal;
    private VariableStatus[] _statuses = [];

    // The primal simplex's count of steps when everything was last worked out anew, and whether nothing else has happened since.
    private long _stepsAtRefresh;
    private bool _isRefreshed;

    public SparseSimplex(Meter meter)
        : this(meter, new FactoredBasis(meter))
    {
    }

    private SparseSimplex(Meter meter, FactoredBasis basis)
        : base(meter, basis)
    {
        _basis = basis;
        _dualCosts = new DualCosts(basis);
        _pricing = new DualSteepestEdge(basis);
        _dual = new DualSimplex(basis, _dualCosts, _pricing, meter);
        _primal = new PrimalSimplex(basis, meter);
    }

    public override bool NeedsRefresh => _primal.NeedsRefresh;

    public override bool RecallsFromLog => true;

    /// <summary>A step of iterative refinement on the basic values.</summary>
    public void RefineValues()
    {
        Settle();
        _basis.CorrectValues();
    }

    public override void ReadPrices(double[] prices)
    {
        EnsureFactors();
        _basis.ReadPrices(Objective, prices);
    }

    public override void ReadReducedCosts(Span<double> reducedCosts)
    {
        EnsureFactors();
        _dualCosts.Restore(Objective);
        ReadOnlySpan<double> reduced = _dualCosts.Reduced;
        for (int column = 0; column < Program.Columns; column++)
            reducedCosts[column] = _basis.StatusOf(column) == VariableStatus.Basic ? 0 : reduced[column];
    }

    public override PackedVector ReadInverseRow(int position)
    {
        EnsureFactors();
        _basis.LoadInverseRow(position);
        return _basis.InverseRow;
    }

    public override PackedVector ReadTableauRow(int position)
    {
        PackedVector inverseRow = ReadInverseRow(position);
        _basis.Price(inverseRow);
        PackedVector row = _basis.Row.Pack();
        for (int at = 0; at < inverseRow.Count; at++)
        {
            int logical = Program.Columns + inverseRow.Index[at];
            if (_basis.StatusOf(logical) != VariableStatus.Basic && _basis.IsFixed(logical))
                row.Add(logical, inverseRow.Value[at]);
        }

        return row;
    }

    public override double[] ReadFarkasCertificate() => _dual.ReadFarkasCertificate();

    public override void HoldTo(Face face) => _primal.HoldTo(face);

    public override double NextCriticalWeight(double current) => _primal.NextCriticalWeight(current);

    public override Ray ReadRay() => _primal.ReadRay();

    public override bool Refresh(Triple weights, bool isInDoubt = false)
    {
        if (_isRefreshed && _stepsAtRefresh == _primal.Steps && !isInDoubt)
            return false;
        Recompute(mayKeepFactors: !isInDoubt);
        for (int round = 0; round < 3 && !_basis.IsFeasible(2 * _basis.Tolerance); round++)
        {
            _basis.CorrectValues();
            if (_basis.IsFeasible(2 * _basis.Tolerance))
                break;
            if (_dual.RunWarm(weights, StopRule.Never) != SimplexOutcome.Optimal)
                throw SolveInterruption.Trouble();
            Recompute();
        }

        _primal.Start();
        _isRefreshed = true;
        return true;
    }

    public override void Remember(Snapshot snapshot) => snapshot.LogLength = _basis.LogLength;

    public override void Recall(Snapshot snapshot)
    {
        if (snapshot.LogLength != _basis.LogLength)
        {
            Buffers.Reserve(ref _statuses, Program.Variables);
            _basis.Statuses.CopyTo(_statuses);
            _basis.Rewind(_statuses, snapshot.LogLength);
            SetBasis(_statuses);
            Recompute();
        }

        _basis.CorrectValues();
        _basis.ReadValues(snapshot.Values);
        _basis.ReadPrices(snapshot.Weights, snapshot.Prices);
    }

    protected override void LoadProgram(ScaledProgram program, double tolerance)
    {
        _basis.Load(program, tolerance);
        _dual.Reset();
        _primal.Reset();
        _stepsAtRefresh = _primal.Steps;
        _isRefreshed = false;
    }

    protected override void ChangeBounds(int variable, double lower, double upper)
    {
        // PRICE passes over the logicals that cannot move, so their reduced costs are out of date.
        if (variable >= Program.Columns && _basis.IsFixed(variable))
            _dualCosts.Forget();
        _basis.SetBounds(variable, lower, upper);
        _isRefreshed = false;
    }

    protected override void ChangeBasis(ReadOnlySpan<VariableStatus> statuses)
    {
        _basis.SetStatuses(statuses);
        _isRefreshed = false;
    }

    protected override void ForgetCosts()
    {
        _dualCosts.Forget();
        _isRefreshed = false;
    }

    protected override void ComputeCosts(int objective)
    {
        ForgetCosts();
        _primal.Start();
    }

    protected override void SettleValues() => _basis.Settle();

    protected override Triple ReducedCostsOf(int variable) => _primal.ReducedCostsOf(variable);

    protected override SimplexOutcome RunDual(StopRule stop)
    {
        _isRefreshed = false;
        return IsCold && !StartFromDual(stop) ? _dual.RunCold(Objective, stop) : _dual.RunWarm(Objective, stop);
    }

    protected override SimplexOutcome RunPrimal(in Triple objective, long lastPivot) =>
        _primal.Run(objective, lastPivot, MostPrimalSteps());

    protected override bool IsOptimalElsePrepare()
    {
        _dualCosts.Restore(Objective);
        if (_dualCosts.AreOptimal())
            return true;
        _primal.Start();
        _primal.HoldTo(Face.Everything);
        return false;
    }

    /// <summary>The dual simplex says so only from fresh factors or a certificate that it has checked.</summary>
    protected override bool ConfirmInfeasible() => true;

    protected override bool RecomputeIfWorn()
    {
        if (!_dual.IsWorn && _primal.Steps - _stepsAtRefresh <= MostUncheckedSteps && _basis.IsFeasible(4 * _basis.Tolerance))
            return false;
        Recompute();
        _basis.CorrectValues();
        return true;
    }

    protected override double LagrangianBound() => Objective.Dot(_basis.Totals) + _dualCosts.GreatestGain(Objective);

    protected override void SaveEdgeWeights(Span<double> weights) => _pricing.Save(weights);

    protected override void RestoreEdgeWeights(ReadOnlySpan<double> weights) => _pricing.Restore(weights);

    /// <summary>The optimum of a tall program's dual is only a start, so no verdict rests on it. False if there is none.</summary>
    private bool StartFromDual(StopRule stop)
    {
        if (DualForm.Of(Program, Objective) is not { } form)
            return false;
        ScaledProgram program = form.Program;
        Simplex dual = program.Rows <= MostRowsOfDenseDual ? new DenseSimplex(Meter) : new SparseSimplex(Meter);
        dual.Load(program, Tolerances.Feasibility);
        SimplexOutcome outcome = dual.SolveDual(new SimplexLimits(Iterations: stop.LastPivot - Meter.Pivots));
        if (outcome == SimplexOutcome.Interrupted)
            throw SolveInterruption.Limit();
        if (outcome == SimplexOutcome.Optimal)
            _basis.SetStatuses(form.ToPrimal(dual.Basis));
        return outcome == SimplexOutcome.Optimal;
    }

    private void EnsureFactors()
    {
        Recover();
        _basis.EnsureFactors();
    }

    private void Recompute(bool mayKeepFactors = false)
    {
        if (mayKeepFactors && _basis.Inverse.Updates <= Program.Rows / RowsForEachKeptUpdate && !_basis.LongSteps.Any)
            _basis.EnsureFactors();
        else
            _basis.Factorize();
        _basis.ComputeValues();
        _dualCosts.Forget();
        _dual.NoteRebuild();
        _stepsAtRefresh = _primal.Steps;
    }
}
