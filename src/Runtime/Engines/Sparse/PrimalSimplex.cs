using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;

namespace EffOpt.Engines.Sparse;

/// <summary>Improves a feasible basis within a face, and keeps all three objectives' reduced costs up to date.</summary>
internal sealed class PrimalSimplex(FactoredBasis basis, Meter meter)
{
    // A refresh touches each entry a few times, so after this much work for each it adds a few per cent.
    private const int WorkPerEntryBetweenRefreshes = 150;

    // A shorter column is over before an early end could save anything.
    private const int ShortColumn = 8;

    // A column's entry costs about this many times less than a row's, once the pivots that a poor blocker adds are counted.
    private const double ColumnForEachRowEntry = 4;

    private readonly ReducedCosts _costs = new(basis);
    private readonly StallBreaker _stalls = new();
    private readonly PrimalRatioTest _ratioTest = new();
    private readonly BlockerChoice _choice = new();
    private ErrorEstimate _error;
    private long _workAtRefresh;

    // Running means: the entries of a whole column and of a row, and the share of pivots that move nothing.
    private double _columnLength, _rowLength, _degenerateShare;
    private int _entering, _pivotsInFace;
    private bool _isFresh, _hasStrayed, _isReady;

    public bool NeedsRefresh =>
        _hasStrayed
        || basis.LongSteps.Any
        || meter.Operations - _workAtRefresh > WorkPerEntryBetweenRefreshes * ((long)basis.Program.ByColumn.Count + basis.Program.Variables)
        || _error.Shows(basis.Program.CostTolerance, basis.Totals);

    /// <summary>Counts the pivots and flips, so that a client can tell whether the basis has moved.</summary>
    public long Steps { get; private set; }

    /// <summary>Whether cutting a column short saves more than a well chosen blocker would.</summary>
    private bool AreColumnsDear => _columnLength >= Math.Max(ShortColumn, ColumnForEachRowEntry * _rowLength);

    /// <summary>The buffers wait for the first use, which a run of dual solves may never come to.</summary>
    public void Reset() => _isReady = _hasStrayed = false;

    /// <summary>Works out the reduced costs and the totals of a feasible basis. A face must be chosen afterwards.</summary>
    public void Start()
    {
        if (!_isReady)
        {
            _costs.Reset();
            _stalls.Reset(basis.Program.Rows);
            _choice.Reset(basis.Program.Rows);
            _columnLength = _rowLength = _degenerateShare = 0;
            _isReady = true;
        }

        ComputeCosts();
        _hasStrayed = false;
    }

    public void HoldTo(Face face)
    {
        _costs.HoldTo(face);
        _stalls.EndRun();
        _pivotsInFace = 0;
    }

    public double NextCriticalWeight(double current)
    {
        _stalls.EndRun();
        _pivotsInFace = 0;
        return _costs.NextCriticalWeight(current);
    }

    public SimplexOutcome Run(Triple objective, long lastPivot, long mostSteps)
    {
        for (long left = mostSteps; left > 0; left--)
        {
            // The sweep refreshes between faces, so only a long stay in one needs it here.
            if (basis.LongSteps.IsDue || (basis.Inverse.IsDue && ((_pivotsInFace > 100 && NeedsRefresh) || !basis.Factorize())))
                Refactorize();
            _entering = _costs.ChooseEntering(objective);
            if (_entering < 0)
                return SimplexOutcome.Optimal;
            if (meter.Pivots >= lastPivot)
                return SimplexOutcome.IterationLimit;
            if (!TryStep(_entering))
                return SimplexOutcome.Unbounded;
        }

        throw SolveInterruption.Trouble();
    }

    public Triple ReducedCostsOf(int variable) => _costs[variable];

    public Ray ReadRay() =>
        Ray.Along(basis, _entering, basis.Direction(_entering), basis.Column.Indices, basis.Column.Values, _costs[_entering]);

    /// <summary>False if nothing blocks the variable.</summary>
    private bool TryStep(int entering)
    {
        double direction = basis.Direction(entering), reach = basis.Reach(entering, direction);
        if (TryDegenerateStep(entering, direction))
            return true;
        _columnLength += 0.1 * (basis.Column.Count - _columnLength);
        ReadOnlySpan<int> positions = basis.Column.Indices;
        ReadOnlySpan<double> column = basis.Column.Values;
        ReadOnlySpan<int> blockers = _ratioTest.FindBlockers(basis, basis.Column, direction, AreColumnsDear);
        int blocker = blockers.IsEmpty ? -1 : _choice.Choose(blockers, positions, column);
        if (blocker >= 0 && reach * Math.Abs(column[blocker]) > basis.Room(positions[blocker], column[blocker] * direction))
            TryPivot(entering, direction, _stalls.Review(basis, positions, column, direction, blocker));
        else if (double.IsFinite(reach))
            Flip(entering, direction * reach);
        else if (_isFresh && basis.Inverse.Updates == 0)
            return false;
        else
            Refactorize();
        return true;
    }

    /// <summary>Loads the column. False if it is whole, and true if it ended at a blocker, on which the step has been taken.</summary>
    private bool TryDegenerateStep(int entering, double direction)
    {
        if (!AreColumnsDear || _degenerateShare < 0.5 || !_stalls.IsPatient)
        {
            basis.LoadColumn(entering);
            return false;
        }

        var blocker = new DegenerateBlocker(basis, direction);
        basis.LoadColumn(entering, ref blocker);
        PackedVector column = basis.Column;
        if (blocker.IsFound)
            TryPivot(entering, direction, _stalls.Review(basis, column.Indices, column.Values, direction, column.Count - 1));
        return blocker.IsFound;
    }

    private void Flip(int entering, double change)
    {
        _error.Add(default, basis.Totals);
        basis.FlipLoaded(entering, change);
        basis.Advance(_costs[entering], change);
        _costs.Review(entering);
        _stalls.EndRun();
        Steps++;
    }

    private void TryPivot(int entering, double direction, int blocker)
    {
        (int position, double pivot) = (basis.Column.Index[blocker], basis.Column.Value[blocker]);
        basis.LoadInverseRow(position);
        basis.Price(basis.InverseRow);
        bool agrees = Math.Abs(pivot - basis.Row[entering]) <= Tolerances.PivotAgreement * Math.Abs(pivot);
        if (!(_isFresh && basis.Inverse.Updates == 0) && (!agrees || Math.Abs(pivot) < Tolerances.DoubtfulPivot))
        {
            Refactorize();
            return;
        }

        if (!agrees)
            basis.TakeMoreCare();

        double change = basis.StepTo(position, pivot * direction, direction);
        _choice.Update(position, basis.InverseRow.SquaredLength() / (pivot * pivot), basis.Column.Indices, basis.Column.Values);
        _rowLength += 0.1 * (basis.InverseRow.Count + basis.Row.Work - _rowLength);
        int leaving = basis.Pivot(position, pivot * direction > 0, entering, change, pivot);
        basis.Advance(_costs[entering], change);
        _error.Add(_costs.Update(entering, leaving, pivot), basis.Totals);
        _degenerateShare += 0.1 * (Unchecked.Count(change == 0) - _degenerateShare);
        _pivotsInFace++;
        _isFresh = false;
        Steps++;
    }

    /// <summary>Fresh factors, values and reduced costs, staying in the face.</summary>
    private void Refactorize()
    {
        basis.Factorize();
        basis.ComputeValues();
        ComputeCosts();
        _costs.ListAgain();
        _hasStrayed = !basis.IsFeasible(2 * basis.Tolerance);
    }

    private void ComputeCosts()
    {
        _costs.Compute();
        basis.ComputeTotals();
        meter.Spend(basis.Program.ByColumn.Count);
        _error = default;
        _workAtRefresh = meter.Operations;
        _isFresh = true;
    }
}
