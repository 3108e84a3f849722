using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Engines.Dense;
using EffOpt.Engines.Sparse;
using EffOpt.Integers.Model;
using EffOpt.Kernels;
using EffOpt.Presolving;

namespace EffOpt.Integers.Bands;

/// <summary>What a solve of a <see cref="CriteriaRelaxation"/> showed.</summary>
internal enum Finding
{
    /// <summary>It is proven that no wanted plan is within the bounds.</summary>
    Closed,

    /// <summary>There is an optimal solution and a plane.</summary>
    Solved,

    /// <summary>Rounding, or a limit on pivots, left it open.</summary>
    Unsure,
}

/// <summary>
/// The linear relaxation of a program with two criteria, at any weights. A row for each objective is a wall, which keeps the
/// solution within the box of an outline. Weights and planes are in the user's units.
/// </summary>
internal sealed class CriteriaRelaxation
{
    // A sparse pivot takes about as long as a dense one over this many cells, and these for each nonzero.
    private const long DenseCells = 25_000, DenseCellsForEachNonzero = 4;

    // What any solve costs, in operations.
    private const long SolveOverhead = 500;

    // A strict solve that takes more pivots than this is chasing rounding.
    private const long StrictPivots = 200;

    private readonly CriteriaProgram _program;
    private readonly Domain _domain;
    private readonly Meter _meter;
    private readonly ScaledProgram _scaled = new();
    private readonly PlaneProof _proof;
    private readonly Triple _factors;
    private readonly double[] _values, _prices;
    private readonly int _walls;
    private Simplex _simplex;

    public CriteriaRelaxation(CriteriaProgram program, Domain domain, bool limitsPreference, EngineChoice engine, Meter meter)
    {
        _program = program;
        _domain = domain;
        _meter = meter;
        _walls = limitsPreference ? 3 : 2;
        LoadRows();
        (double first, double firstTolerance) = LoadObjective(0);
        (double second, double secondTolerance) = LoadObjective(1);
        (double preference, double preferenceTolerance) = limitsPreference ? LoadObjective(2) : (1, Tolerances.Cost);
        _factors = new Triple(first, second, preference);
        Units = new Triple(1 / first, 1 / second, 1 / preference);
        _scaled.CostTolerance = new Triple(firstTolerance, secondTolerance, preferenceTolerance);
        _values = new double[_scaled.Columns];
        _prices = new double[_scaled.Rows];
        _proof = new PlaneProof(_scaled, program.Program.Rows, meter);
        long cells = (_scaled.Rows + 3L) * Buffers.Padded(_scaled.Columns);
        bool isSmall = cells <= DenseCells + (DenseCellsForEachNonzero * _scaled.ByRow.Count);
        _simplex = Start(engine == EngineChoice.Dense || (engine == EngineChoice.Automatic && isSmall));
    }

    /// <summary>What the last solve proved. Its normal is of a size at which levels compare from node to node.</summary>
    public Plane Plane { get; private set; } = Plane.None;

    /// <inheritdoc cref="PlaneProof.Rates"/>
    public ReadOnlySpan<double> Rates => _proof.Rates;

    /// <summary>The objectives where the last solve stopped.</summary>
    public Triple Point { get; private set; }

    /// <summary>The solution of the last <see cref="Solve"/> that gave one.</summary>
    public ReadOnlySpan<double> Values => _values;

    /// <summary>Weights at which a typical coefficient of each criterion counts the same.</summary>
    public Triple EvenWeights => _factors with { Preference = 0 };

    /// <summary>A typical coefficient of each objective.</summary>
    public Triple Units { get; }

    /// <summary>The same weights, at the size of a plane's normal.</summary>
    public Triple Normalize(Triple weights) => weights * (1 / weights.Dot(Units));

    public VariableStatus[] ReadBasis() => [.. _simplex.Basis.Statuses];

    public void SetBasis(VariableStatus[] statuses)
    {
        FollowDomain();
        _simplex.SetBasis(statuses);
    }

    public void Save(Bookmark bookmark) => _simplex.Save(bookmark);

    public void Restore(Bookmark bookmark)
    {
        FollowDomain();
        _simplex.Restore(bookmark);
    }

    /// <summary>Solves within the domain's integer bounds. A verdict that is not proven is sought again with more care.</summary>
    /// <param name="weights">What to minimise.</param>
    /// <param name="outline">Gives the walls, and says when to stop.</param>
    /// <param name="isStrict">Whether to try first with a tolerance that is well below the margin around a known plan.</param>
    /// <exception cref="SolveInterruption">A limit was reached.</exception>
    public Finding Solve(Triple weights, Outline outline, bool isStrict = false)
    {
        Finding finding = Finding.Unsure;
        if (isStrict)
        {
            _simplex.Basis.Tolerance = Tolerances.TightFeasibility;
            finding = Run(weights, outline, mayStopEarly: false, StrictPivots);
            _simplex.Basis.Tolerance = Tolerances.Feasibility;
        }

        if (finding == Finding.Unsure)
            finding = Run(weights, outline, mayStopEarly: true, null);
        if (finding == Finding.Unsure)
        {
            _simplex.Refactorize();
            finding = Run(weights, outline, mayStopEarly: false, null);
        }

        if (finding == Finding.Unsure)
        {
            _simplex = Start(_simplex is DenseSimplex);
            finding = Run(weights, outline, mayStopEarly: false, null);
        }

        if (finding == Finding.Solved)
            _simplex.ReadValues(_values);
        return finding;
    }

    /// <summary>Takes a few pivots, for strong branching. It leaves <see cref="Values"/> as they are.</summary>
    public Finding Probe(Triple weights, Outline outline, long pivots) => Run(weights, outline, mayStopEarly: true, pivots);

    private static Triple Times(Triple one, Triple other) =>
        new(one.First * other.First, one.Second * other.Second, one.Preference * other.Preference);

    private Finding Run(Triple weights, Outline outline, bool mayStopEarly, long? pivots)
    {
        FollowDomain();
        Triple walls = Times(outline.Walls - _program.Offset, _factors);
        for (int wall = 0; wall < _walls; wall++)
            _simplex.SetRowLimits(_program.Program.Rows + wall, double.NegativeInfinity, walls[wall]);
        Triple scaled = Times(weights, Units);
        double unit = 1 / (scaled.First + scaled.Second + scaled.Preference);
        _simplex.Objective = scaled * unit;

        // The simplex goes a little past what closes the node, so that the proof has something to spare.
        double reach = (outline.Reach(weights) - weights.Dot(_program.Offset)) * unit;
        double? cutoff = mayStopEarly ? -reach - (IntegerTolerances.Gap * (1 + Math.Abs(reach))) : null;
        _meter.Spend(SolveOverhead + (4L * _scaled.Variables));
        long first = _meter.Operations;
        SimplexOutcome outcome = _simplex.SolveDual(new SimplexLimits(cutoff, pivots));
        if (outcome == SimplexOutcome.Interrupted)
            throw SolveInterruption.Limit();

        // The search shares out its time by operations, and a vector does several of the dense engine's at once.
        if (_simplex is DenseSimplex)
            _meter.Count((first - _meter.Operations) * 7 / 8);
        return Judge(outcome, outline);
    }

    private Finding Judge(SimplexOutcome outcome, Outline outline)
    {
        if (outcome is SimplexOutcome.NumericalTrouble or SimplexOutcome.Unbounded)
            return Finding.Unsure;
        Point = _program.Offset - Times(_simplex.Basis.Totals, Units);
        if (outcome == SimplexOutcome.Infeasible)
        {
            double[] certificate = _simplex.ReadFarkasCertificate();
            bool isProven = Closes(_proof.Prove(default, certificate, 1), outline)
                || Closes(_proof.Prove(default, certificate, -1), outline);
            return isProven ? Finding.Closed : Finding.Unsure;
        }

        _simplex.ReadPrices(_prices);
        if (Closes(_proof.Prove(_simplex.Objective, _prices, 1), outline))
            return Finding.Closed;
        return outcome == SimplexOutcome.Optimal ? Finding.Solved : Finding.Unsure;
    }

    private bool Closes(Plane scaled, Outline outline)
    {
        Triple normal = Times(scaled.Normal, _factors);
        Plane = new Plane(normal, scaled.Level + normal.Dot(_program.Offset));
        return outline.Reach(normal) < Plane.Level;
    }

    private void FollowDomain()
    {
        foreach (int column in _domain.Changed)
            _simplex.SetBounds(column, _domain.Lower(column), _domain.Upper(column));
        _domain.ForgetChanged();
    }

    private void LoadRows()
    {
        IntegerProgram program = _program.Program;
        _scaled.Reset(program.Rows + _walls, program.Columns, program.Nonzeros + (_walls * program.Columns), 2, _walls == 3);
        _scaled.ByRow.Append(program.ByRow);
        program.Lower.CopyTo(_scaled.Lower, 0);
        program.Upper.CopyTo(_scaled.Upper, 0);
        for (int row = 0; row < program.Rows; row++)
            _scaled.SetRowLimits(row, program.RowLower[row], program.RowUpper[row]);
        foreach (int column in program.Integers)
        {
            _scaled.Lower[column] = _domain.Lower(column);
            _scaled.Upper[column] = _domain.Upper(column);
        }
    }

    /// <summary>Makes an objective a cost and a wall. The factor makes its typical coefficient 1.</summary>
    private (double Factor, double Tolerance) LoadObjective(int objective)
    {
        double[] costs = _program.Costs[objective];
        LogMean sizes = default;
        foreach (double cost in costs)
            sizes.Add(cost, 0);
        double factor = LogMean.Power(-sizes.Mean);
        _scaled.SetRowLimits(_scaled.ByRow.Lines, double.NegativeInfinity, double.PositiveInfinity);
        for (int column = 0; column < costs.Length; column++)
        {
            _scaled.Cost[objective][column] = -costs[column] * factor;
            if (costs[column] != 0)
                _scaled.ByRow.Add(column, costs[column] * factor);
        }

        _scaled.ByRow.EndLine();
        double tolerance = Tolerances.ShareOfSmallestCost * LogMean.Power(sizes.Least - sizes.Mean);
        return (factor, Math.Clamp(tolerance, Tolerances.SmallestCost, Tolerances.Cost));
    }

    private Simplex Start(bool isDense)
    {
        Simplex simplex = isDense ? new DenseSimplex(_meter) : new SparseSimplex(_meter);
        simplex.Load(_scaled, Tolerances.Feasibility);
        return simplex;
    }
}
