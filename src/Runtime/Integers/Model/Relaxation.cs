using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Engines.Dense;
using EffOpt.Engines.Sparse;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;
using EffOpt.Presolving;

namespace EffOpt.Integers.Model;

/// <summary>
/// The linear relaxation of an integer program, with its cuts. This is all that the search sees of the simplex.
/// Values are those of the <see cref="IntegerProgram"/>, so less is better.
/// </summary>
internal sealed class Relaxation
{
    // A sparse pivot takes about as long as a dense one over this many cells, and these for each nonzero.
    private const long DenseCells = 10_000, DenseCellsForEachNonzero = 3;

    // What any solve costs, in operations.
    private const long SolveOverhead = 500;

    private readonly IntegerProgram _program;
    private readonly Domain _domain;
    private readonly Meter _meter;
    private readonly EngineChoice _engine;
    private readonly ScaledProgram _scaled = new();
    private readonly List<Cut> _cuts;
    private readonly double[] _values, _reducedCosts;
    private readonly double _costFactor;
    private readonly DualProof _proof;
    private double[] _prices = [];
    private Simplex _simplex;
    private bool _hasValues, _hasReducedCosts;

    // Huge limits are left out until a solution needs them, since a variable that rests on one swamps its rows.
    private bool _leavesOutHuge;

    public Relaxation(IntegerProgram program, Domain domain, IEnumerable<Cut> cuts, EngineChoice engine, Meter meter)
    {
        _program = program;
        _domain = domain;
        _engine = engine;
        _meter = meter;
        _cuts = [.. cuts];
        _values = new double[program.Columns];
        _reducedCosts = new double[program.Columns];
        _costFactor = LoadProgram();
        _proof = new DualProof(_scaled, meter);
        _simplex = NewSimplex(PrefersDense());
    }

    /// <summary>The program's rows, and then the cuts.</summary>
    public SparseMatrix Rows => _scaled.ByRow;

    public IReadOnlyList<Cut> Cuts => _cuts;

    /// <summary>No plan within the bounds of the last solve is worth less.</summary>
    public double Bound { get; private set; }

    /// <summary>The objective where the last solve stopped.</summary>
    public double Value { get; private set; }

    /// <summary>The solution of the last solve. It must be read before anything is changed, and then lasts until the next solve.</summary>
    public ReadOnlySpan<double> Values
    {
        get
        {
            if (!_hasValues)
                _simplex.ReadValues(_values);
            _hasValues = true;
            return _values;
        }
    }

    /// <summary>What each column adds to the objective as it rises from an optimal solution.</summary>
    public ReadOnlySpan<double> ReducedCosts
    {
        get
        {
            if (_hasReducedCosts)
                return _reducedCosts;
            _simplex.ReadReducedCosts(_reducedCosts);
            double unit = -1 / _costFactor;
            foreach (ref double cost in _reducedCosts.AsSpan())
                cost *= unit;
            _hasReducedCosts = true;
            return _reducedCosts;
        }
    }

    public ReadOnlySpan<VariableStatus> Basis => _simplex.Basis.Statuses;

    public (double Lower, double Upper) RowLimits(int row) => _scaled.RowLimits(row);

    public void SetBasis(ReadOnlySpan<VariableStatus> statuses)
    {
        long first = _meter.Operations;
        FollowDomain();
        _simplex.SetBasis(statuses);
        Discount(first);
    }

    public void Save(Bookmark bookmark) => _simplex.Save(bookmark);

    public void Restore(Bookmark bookmark)
    {
        long first = _meter.Operations;
        FollowDomain();
        _simplex.Restore(bookmark);
        Discount(first);
    }

    /// <summary>A column, or the count of columns plus a row.</summary>
    public int BasicVariable(int position) => _simplex.Basis.Basic[position];

    public PackedVector InverseRow(int position) => _simplex.ReadInverseRow(position);

    /// <summary>Solves within the domain's integer bounds. Numerical trouble is given only after a cold start has failed too.</summary>
    /// <exception cref="SolveInterruption">A limit was reached.</exception>
    public SimplexOutcome Solve(double cutoff = double.PositiveInfinity, long? iterations = null)
    {
        FollowDomain();
        SimplexOutcome outcome = RunUntilProven(cutoff, iterations);
        if (_leavesOutHuge && (outcome == SimplexOutcome.Unbounded || (outcome == SimplexOutcome.Optimal && ReachesHuge())))
        {
            PutHugeLimitsBack();
            outcome = RunUntilProven(cutoff, iterations);
        }

        return outcome;
    }

    public void AddCuts(List<Cut> cuts)
    {
        var rows = new SparseMatrix();
        rows.Reset(cuts.Count, cuts.Sum(cut => cut.Columns.Length));
        foreach (Cut cut in cuts)
            Append(rows, cut.Columns, cut.Values);
        _cuts.AddRange(cuts);
        _simplex.AddRows(rows, [.. cuts.Select(_ => double.NegativeInfinity)], [.. cuts.Select(cut => cut.Limit)]);
        ChooseEngine();
    }

    public bool IsSlack(int cut) => Basis[_program.Columns + _program.Rows + cut] == VariableStatus.Basic;

    /// <summary>Takes out the cuts at those places in <see cref="Cuts"/>, which are in rising order.</summary>
    public void RemoveCuts(List<int> places)
    {
        if (places.Count == 0)
            return;
        _simplex.DeleteRows([.. places.Select(place => _program.Rows + place)]);
        for (int at = places.Count - 1; at >= 0; at--)
            _cuts.RemoveAt(places[at]);
        ChooseEngine();
    }

    private static void Append(SparseMatrix rows, ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        for (int at = 0; at < columns.Length; at++)
            rows.Add(columns[at], values[at]);
        rows.EndLine();
    }

    /// <summary>A verdict that fails its proof is sought again from fresh factors, and then from a cold start.</summary>
    private SimplexOutcome RunUntilProven(double cutoff, long? iterations)
    {
        SimplexOutcome outcome = Run(cutoff, iterations);
        if (IsProven(outcome, cutoff))
            return outcome;
        _simplex.Refactorize();
        outcome = Run(cutoff, iterations);
        if (IsProven(outcome, cutoff))
            return outcome;
        if (iterations is not null)
            return SimplexOutcome.NumericalTrouble;

        // With no cutoff to stop at, an optimum from here is as sure as that of any linear program.
        _simplex = NewSimplex(dense: false);
        outcome = Run(double.PositiveInfinity, null);
        return outcome == SimplexOutcome.Optimal || IsProven(outcome, cutoff) ? outcome : SimplexOutcome.NumericalTrouble;
    }

    private bool IsProven(SimplexOutcome outcome, double cutoff)
    {
        if (outcome == SimplexOutcome.Infeasible)
            return _proof.ShowsInfeasible(_simplex.ReadFarkasCertificate());
        if (outcome is SimplexOutcome.NumericalTrouble or SimplexOutcome.Unbounded)
            return outcome == SimplexOutcome.Unbounded;
        if (double.IsNegativeInfinity(Bound))
            return true;
        Buffers.Reserve(ref _prices, _scaled.Rows);
        _simplex.ReadPrices(_prices);
        return _proof.ShowsAtMost(_prices, (_program.Offset - Math.Min(Bound, cutoff)) * _costFactor);
    }

    private SimplexOutcome Run(double cutoff, long? iterations)
    {
        _hasValues = _hasReducedCosts = false;
        _meter.Spend(SolveOverhead + (4L * _scaled.Variables));
        long first = _meter.Operations;
        SimplexOutcome outcome = _simplex.SolveDual(new SimplexLimits((_program.Offset - cutoff) * _costFactor, iterations));
        if (outcome == SimplexOutcome.Interrupted)
            throw SolveInterruption.Limit();
        Discount(first);
        Bound = _program.Offset - (_simplex.Bound / _costFactor);
        Value = _program.Offset - (_simplex.Value / _costFactor);
        return outcome;
    }

    /// <summary>The search shares out its time by operations, and a vector does several of the dense engine's at once.</summary>
    private void Discount(long first)
    {
        if (_simplex is DenseSimplex)
            _meter.Count(-(_meter.Operations - first) * 7 / 8);
    }

    private void FollowDomain()
    {
        foreach (int column in _domain.Changed)
            _simplex.SetBounds(column, -Visible(-_domain.Lower(column)), Visible(_domain.Upper(column)));
        _domain.ForgetChanged();
    }

    /// <summary>An upper limit as the simplex is to see it.</summary>
    private double Visible(double upper) => _leavesOutHuge && upper >= IntegerTolerances.Huge ? double.PositiveInfinity : upper;

    private (double Lower, double Upper) BoundsOf(int column) =>
        _program.IsInteger[column] ? (_domain.Lower(column), _domain.Upper(column)) : (_program.Lower[column], _program.Upper[column]);

    private bool ReachesHuge()
    {
        ReadOnlySpan<double> values = Values;
        for (int column = 0; column < values.Length; column++)
        {
            (double lower, double upper) = BoundsOf(column);
            if (IntegerTolerances.IsHuge(values[column]) && (values[column] < lower || values[column] > upper))
                return true;
        }

        for (int row = 0; row < _program.Rows; row++)
        {
            double sum = _program.ByRow.Dot(row, _values);
            if (IntegerTolerances.IsHuge(sum) && (sum < _program.RowLower[row] || sum > _program.RowUpper[row]))
                return true;
        }

        return false;
    }

    private void PutHugeLimitsBack()
    {
        _leavesOutHuge = false;
        for (int column = 0; column < _program.Columns; column++)
            _simplex.SetBounds(column, BoundsOf(column).Lower, BoundsOf(column).Upper);
        for (int row = 0; row < _program.Rows; row++)
            _simplex.SetRowLimits(row, _program.RowLower[row], _program.RowUpper[row]);
    }

    /// <summary>Returns the factor that makes a typical cost 1.</summary>
    private double LoadProgram()
    {
        int entries = _program.Nonzeros;
        foreach (Cut cut in _cuts)
            entries += cut.Columns.Length;
        _scaled.Reset(_program.Rows + _cuts.Count, _program.Columns, entries, criterionCount: 1, hasPreference: false);
        _leavesOutHuge = HasHuge(_program.Lower) || HasHuge(_program.Upper) || HasHuge(_program.RowLower) || HasHuge(_program.RowUpper);
        for (int row = 0; row < _program.Rows; row++)
        {
            Append(Rows, _program.ByRow.Indices(row), _program.ByRow.Values(row));
            _scaled.SetRowLimits(row, -Visible(-_program.RowLower[row]), Visible(_program.RowUpper[row]));
        }

        foreach (Cut cut in _cuts)
        {
            _scaled.SetRowLimits(Rows.Lines, double.NegativeInfinity, cut.Limit);
            Append(Rows, cut.Columns, cut.Values);
        }

        LogMean costs = default;
        foreach (double cost in _program.Cost)
            costs.Add(cost, 0);
        double factor = LogMean.Power(-costs.Mean);
        for (int column = 0; column < _program.Columns; column++)
        {
            _scaled.Lower[column] = -Visible(-BoundsOf(column).Lower);
            _scaled.Upper[column] = Visible(BoundsOf(column).Upper);
            _scaled.Cost[0][column] = -_program.Cost[column] * factor;
        }

        double tolerance = Tolerances.ShareOfSmallestCost * LogMean.Power(costs.Least - costs.Mean);
        _scaled.CostTolerance =
            new Triple(Math.Clamp(tolerance, Tolerances.SmallestCost, Tolerances.Cost), Tolerances.Cost, Tolerances.Cost);
        return factor;
    }

    private static bool HasHuge(double[] limits) =>
        Array.Exists(limits, static limit => double.IsFinite(limit) && IntegerTolerances.IsHuge(limit));

    private bool PrefersDense() => _engine == EngineChoice.Automatic
        ? (_scaled.Rows + 3L) * Buffers.Padded(_scaled.Columns) <= DenseCells + (DenseCellsForEachNonzero * Rows.Count)
        : _engine == EngineChoice.Dense;

    private void ChooseEngine()
    {
        if (PrefersDense() == _simplex is DenseSimplex)
            return;
        VariableStatus[] statuses = [.. Basis];
        _simplex = NewSimplex(PrefersDense());
        _simplex.SetBasis(statuses);
    }

    private Simplex NewSimplex(bool dense)
    {
        Simplex simplex = dense ? new DenseSimplex(_meter) : new SparseSimplex(_meter);
        simplex.Load(_scaled, IntegerTolerances.Simplex);
        return simplex;
    }
}
