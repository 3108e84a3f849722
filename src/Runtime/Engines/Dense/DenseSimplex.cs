using System.Runtime.CompilerServices;
using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;
using EffOpt.Presolving;

namespace EffOpt.Engines.Dense;

/// <summary>The simplex on a whole tableau, for small or dense problems. Each step of a pivot is a vector kernel.</summary>
[SkipLocalsInit]
internal sealed class DenseSimplex : Simplex
{
    // An audit costs a few pivots, so this many between audits keeps them cheap. Fewer build up no error worth one.
    private const int UpdatesBetweenAudits = 100, UpdatesWorthAnAudit = 12;

    // The sweep's audits grow rarer, up to this, while each finds next to nothing.
    private const int MostUpdatesBetweenAudits = 400;

    // In a face with no more variables than this, pricing goes through a list of them.
    private const int LongestList = 12;

    // The list allows this many times the face's slack, since a pivot on a tie moves the others by about that.
    private const double NearFace = 1000;

    private const int FewestColumnsForVectors = 4;

    private readonly Tableau _tableau;
    private readonly DenseDualSimplex _dual;
    private readonly TableauAudit _audit = new();
    private readonly FarkasCheck _farkas = new();
    private readonly StallBreaker _stalls = new();
    private readonly PackedVector _row = new();
    private double[] _edgeWeights = [];
    private Face _face;
    private ErrorEstimate _error;
    private int _entering, _updatesAtAudit, _auditInterval;

    // The columns that are on the face or near it, or a count of −1. A pivot within a face leaves them where they are.
    private int[] _listed = [];
    private int _listedCount;
    private bool _faceMayBeLarge, _edgeWeightsHaveGrown, _hasCosts, _hasStrayed;

    public DenseSimplex(Meter meter)
        : this(meter, new Tableau(meter))
    {
    }

    private DenseSimplex(Meter meter, Tableau tableau)
        : base(meter, tableau)
    {
        _tableau = tableau;
        _dual = new DenseDualSimplex(tableau, meter);
    }

    public override bool NeedsRefresh => _tableau.Updates - _updatesAtAudit >= _auditInterval || IsWorn;

    private bool IsWorn =>
        _hasStrayed || _tableau.LongSteps.Any || (_error.Pivots > 0 && _error.Shows(Program.CostTolerance, _tableau.Totals));

    public override void ReadPrices(double[] prices)
    {
        Settle();
        _tableau.ReadPrices(Objective, prices);
    }

    public override void ReadReducedCosts(Span<double> reducedCosts)
    {
        Settle();
        _tableau.ReadReducedCosts(Objective)[.._tableau.Columns].CopyTo(reducedCosts);
    }

    public override PackedVector ReadInverseRow(int position)
    {
        Recover();
        _tableau.ReadInverseRow(position, _row);
        return _row;
    }

    public override PackedVector ReadTableauRow(int position)
    {
        Recover();
        _row.Reset(_tableau.Columns);
        ReadOnlySpan<double> entries = _tableau.Row(position);
        for (int column = 0; column < _tableau.Columns; column++)
        {
            if (Math.Abs(entries[column]) > Tolerances.Drop)
                _row.Add(_tableau.VariableIn(column), entries[column]);
        }

        return _row;
    }

    public override double[] ReadFarkasCertificate()
    {
        double[] multipliers = new double[_tableau.Rows];
        ReadInverseRow(_dual.FailedPosition).AddTo(multipliers, 1);
        return multipliers;
    }

    public override void HoldTo(Face face)
    {
        _face = face;
        _faceMayBeLarge = true;
        _listedCount = -1;
        if (_edgeWeightsHaveGrown || _edgeWeights.Length < _tableau.Stride)
        {
            Buffers.Reserve(ref _edgeWeights, _tableau.Stride);
            _edgeWeights.AsSpan().Fill(1);
        }

        _edgeWeightsHaveGrown = false;
        _stalls.EndRun();
    }

    public override double NextCriticalWeight(double current)
    {
        Triple tolerance = Program.CostTolerance;
        double weight = Math.Max(current, CriticalWeightKernel.Run(_tableau.Costs, tolerance.Second));
        _face = Face.Of(Triple.AtWeight(weight), tolerance);
        _faceMayBeLarge = false;
        Buffers.Reserve(ref _listed, _tableau.Stride);
        int count = FaceKernel.Run(_tableau.Costs, _face with { Slack = NearFace * _face.Slack }, _listed);
        _listedCount = count <= LongestList ? count : -1;
        _stalls.EndRun();
        return weight;
    }

    public override Ray ReadRay() => Ray.Along(
        _tableau, _tableau.VariableIn(_entering), _tableau.Direction(_entering),
        _tableau.Positions, _tableau.Column, _tableau.ReducedCosts(_entering));

    public override bool Refresh(Triple weights, bool isInDoubt = false)
    {
        if (!MendIfWrong(UpdatesWorthAnAudit, isInDoubt))
            return false;
        if (_dual.Run(weights, isCold: false, StopRule.Never) != SimplexOutcome.Optimal)
            throw SolveInterruption.Trouble();
        _updatesAtAudit = _tableau.Updates;
        return true;
    }

    public override void Remember(Snapshot snapshot)
    {
        _tableau.ReadValues(snapshot.Values);
        _tableau.ReadPrices(snapshot.Weights, snapshot.Prices);
    }

    /// <summary>Reading a tableau costs less than a pivot, so <see cref="Remember"/> has done it all.</summary>
    public override void Recall(Snapshot snapshot)
    {
    }

    protected override void LoadProgram(ScaledProgram program, double tolerance)
    {
        _tableau.Load(program, tolerance);
        _stalls.Reset(program.Rows);
        NoteRebuild();
    }

    protected override void ChangeBounds(int variable, double lower, double upper) => _tableau.SetBounds(variable, lower, upper);

    protected override void ChangeBasis(ReadOnlySpan<VariableStatus> statuses) => _tableau.SetStatuses(statuses);

    protected override void ForgetCosts() => _hasCosts = false;

    protected override void ComputeCosts(int objective)
    {
        _tableau.ComputeCosts(objective);
        _tableau.ComputeTotals();
    }

    protected override void SettleValues()
    {
        if (_tableau.LongSteps.Any)
            Rebuild();
        if (!_hasCosts)
            _tableau.ComputeCosts();
        _hasCosts = true;
    }

    protected override Triple ReducedCostsOf(int variable) => _tableau.ReducedCosts(_tableau.ColumnOf(variable));

    protected override SimplexOutcome RunDual(StopRule stop) => _dual.Run(Objective, IsCold, stop);

    protected override SimplexOutcome RunPrimal(in Triple objective, long lastPivot)
    {
        double threshold = objective.Abs().Dot(Program.CostTolerance);
        for (long left = MostPrimalSteps(); left > 0; left--)
        {
            if (_tableau.LongSteps.IsDue)
                RebuildAfterLongStep();
            if (_tableau.FreeColumns > 0)
                TurnFreeColumns(objective);
            _entering = ChooseEntering(objective, threshold);
            if (_entering < 0)
                return SimplexOutcome.Optimal;
            if (Meter.Pivots >= lastPivot)
                return SimplexOutcome.IterationLimit;
            if (!TryStep(_entering))
                return SimplexOutcome.Unbounded;
        }

        throw SolveInterruption.Trouble();
    }

    /// <summary>The primal simplex's first pricing is itself the cheapest test.</summary>
    protected override bool IsOptimalElsePrepare()
    {
        HoldTo(Face.Everything);
        return false;
    }

    protected override bool ConfirmInfeasible()
    {
        if (_farkas.Holds(Program, ReadFarkasCertificate()))
            return true;
        if (_tableau.Updates == 0)
            throw SolveInterruption.Trouble();
        Rebuild();
        return false;
    }

    protected override bool RecomputeIfWorn() => MendIfWrong(UpdatesBetweenAudits);

    protected override double LagrangianBound() => _dual.LagrangianBound(Objective);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ChooseEntering(in Triple objective, double threshold)
    {
        CostRows costs = _tableau.Costs;
        return _listedCount >= 0 ? PricingKernel.Listed(costs, _listed.AsSpan(0, _listedCount), _edgeWeights, _face, objective, threshold)
            : _tableau.Columns < FewestColumnsForVectors
                ? PricingKernel.Scalar(costs, _edgeWeights.AsSpan(0, _tableau.Columns), _face, objective, threshold)
                : PricingKernel.Run(costs, _edgeWeights, _face, objective, threshold);
    }

    /// <summary>False if nothing blocks the variable.</summary>
    private bool TryStep(int column)
    {
        Tableau tableau = _tableau;
        tableau.ReadColumn(column);
        double direction = tableau.Direction(column), reach = tableau.Reach(tableau.VariableIn(column), direction);
        int position = RatioKernel.Run(tableau.MovingAt(tableau.Column), direction, tableau.Tolerance, out _);
        if (position < 0 && double.IsInfinity(reach))
            return false;
        if (position < 0 || reach * Math.Abs(tableau.Column[position]) <= tableau.Room(position, tableau.Column[position] * direction))
        {
            Meter.Pivot(tableau.Rows);
            _error.Add(default, tableau.Totals);
            tableau.Flip(column);
            _stalls.EndRun();
            return true;
        }

        position = _stalls.Review(tableau, tableau.Positions, tableau.Column, direction, position);
        double pivot = tableau.Column[position], rate = pivot * direction;
        _error.Add(tableau.ReducedCosts(column) * (1 / pivot), tableau.Totals);
        tableau.Pivot(position, rate > 0, column, tableau.StepTo(position, rate, direction));
        if (_faceMayBeLarge)
            UpdateEdgeWeights(position, column);
        return true;
    }

    /// <summary>Audits the tableau if it has had that many updates since the last audit, and mends it if it is off.</summary>
    private bool MendIfWrong(int updates, bool isInDoubt = false)
    {
        bool isWorn = isInDoubt || IsWorn;
        if (!isWorn && _tableau.Updates - _updatesAtAudit < updates)
            return false;
        _updatesAtAudit = _tableau.Updates;
        double error = _hasStrayed || _tableau.LongSteps.Any || !_tableau.IsFeasible(2 * _tableau.Tolerance) ? 1 : _audit.Error(_tableau);
        bool isClean = error < Tolerances.TableauError / 10;
        _auditInterval = isClean ? Math.Min(2 * _auditInterval, MostUpdatesBetweenAudits) : UpdatesBetweenAudits;
        if (!isWorn && error <= Tolerances.TableauError)
            return false;
        if (!(error <= Tolerances.RefinableError) || !TryRefine())
            Rebuild();
        return true;
    }

    private bool TryRefine()
    {
        _audit.Refine(_tableau);
        _error = default;
        return _audit.Error(_tableau) <= Tolerances.TableauError && _tableau.IsFeasible(2 * _tableau.Tolerance);
    }

    private void RebuildAfterLongStep()
    {
        Rebuild();
        _hasStrayed = !_tableau.IsFeasible(2 * _tableau.Tolerance);
    }

    private void Rebuild()
    {
        _tableau.Rebuild();
        NoteRebuild();
    }

    private void NoteRebuild()
    {
        _error = default;
        _updatesAtAudit = 0;
        _auditInterval = UpdatesBetweenAudits;
        _listedCount = -1;
        _hasCosts = true;
        _hasStrayed = false;
    }

    /// <summary>Each free variable faces the way in which it gains.</summary>
    private void TurnFreeColumns(Triple objective)
    {
        for (int column = 0; column < _tableau.Columns; column++)
        {
            if (_tableau.IsFree(column))
                _tableau.Turn(column, objective.Dot(_tableau.ReducedCosts(column)));
        }
    }

    /// <summary>Devex estimates, from the exact length of the edge just taken.</summary>
    private void UpdateEdgeWeights(int position, int column)
    {
        _edgeWeightsHaveGrown = true;
        double taken = 1 + SquaresKernel.Run(_tableau.Column);
        ReadOnlySpan<double> row = _tableau.Row(position);
        Span<double> weights = _edgeWeights.AsSpan(0, _tableau.Columns);
        weights[column] = 1;
        for (int other = 0; other < weights.Length; other++)
            weights[other] = Unchecked.Max(weights[other], row[other] * row[other] * taken);
    }
}
