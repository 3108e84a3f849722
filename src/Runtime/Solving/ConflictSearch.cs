using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Engines.Sparse;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.Problems;

namespace EffOpt.Solving;

/// <summary>
/// Narrows a Farkas certificate down to an irreducible conflict. Each of its rows is lifted in turn, and the dual simplex
/// goes on from where it stood. If the rest is still infeasible, every row outside the new certificate goes at once.
/// </summary>
internal sealed class ConflictSearch(Problem problem, SolveOptions options, CancellationToken cancellation)
{
    private readonly SolveDriver _driver = new();

    // The rows in the conflict so far, by their places in the problem, and those of them that it is known to need.
    private int[] _rows = [];
    private readonly HashSet<int> _needed = [];
    private List<int> _bounds = [];
    private bool _isInDoubt;

    /// <summary>What the search for any plan has shown. Throws if it has shown neither.</summary>
    public static bool IsFeasible(Problem problem, SolveStatus status) => status switch
    {
        SolveStatus.Optimal => true,
        SolveStatus.Infeasible => false,
        SolveStatus.LimitReached =>
            throw new TimeoutException($"A limit was reached before it was known whether '{problem.Name}' is feasible."),
        _ => throw new ArithmeticException($"Rounding makes it impossible to tell whether '{problem.Name}' is feasible."),
    };

    public Conflict? Run()
    {
        LinearProgram whole = Part([.. Enumerable.Range(0, problem.Program.Rows)]);
        if (whole.FindCrossedLimits() is { } crossed)
            return crossed.IsRow ? new Conflict(problem, [crossed.Index], [], true) : new Conflict(problem, [], [crossed.Index], true);
        if (IsFeasible(problem, _driver.Run(whole, options, keepFrontier: false, cancellation)))
            return null;

        Adopt([.. Enumerable.Range(0, whole.Rows)], whole, _driver.Prepared.Scaling, _driver.Trace.FarkasCertificate!);
        try
        {
            _driver.Meter.Enter(SolvePhase.Explaining);
            while (_rows.Any(row => !_needed.Contains(row)))
                Filter();
        }
        catch (SolveInterruption)
        {
            _isInDoubt = true;
        }

        return new Conflict(problem, _rows, [.. _bounds], !_isInDoubt);
    }

    /// <summary>Tests rows until all are tested, or so many have gone that a smaller problem is worth a cold start.</summary>
    private void Filter()
    {
        int[] rows = _rows;
        LinearProgram part = Part(rows);
        var prepared = new PreparedProblem(_driver.Meter);
        prepared.Prepare(part, Treatment.Scaled);
        ScaledProgram scaled = prepared.Whole;
        var simplex = new SparseSimplex(_driver.Meter);
        simplex.Load(scaled, Tolerances.Feasibility);
        for (int local = 0; local < rows.Length && 2 * _rows.Length > rows.Length; local++)
        {
            if (_needed.Contains(rows[local]) || Array.BinarySearch(_rows, rows[local]) < 0)
                continue;
            _driver.Meter.Fraction = (double)_needed.Count / _rows.Length;
            (double lower, double upper) = scaled.RowLimits(local);
            Lift(part, simplex, local);
            if (IsStillInfeasible(rows, part, prepared.Scaling, simplex))
            {
                for (int other = 0; other < rows.Length; other++)
                {
                    if (Array.BinarySearch(_rows, rows[other]) < 0)
                        Lift(part, simplex, other);
                }

                continue;
            }

            _needed.Add(rows[local]);
            simplex.SetRowLimits(local, lower, upper);
            (part.RowLower[local], part.RowUpper[local]) = (problem.Program.RowLower[rows[local]], problem.Program.RowUpper[rows[local]]);
        }
    }

    private bool IsStillInfeasible(int[] rows, LinearProgram part, Scaling scaling, Simplex simplex)
    {
        SimplexOutcome outcome = simplex.SolveDual();

        // Updated values can drift into looking feasible, so they are worked out anew before they are believed.
        if (outcome == SimplexOutcome.Optimal)
        {
            simplex.Refactorize();
            outcome = simplex.SolveDual();
        }

        return outcome switch
        {
            SimplexOutcome.Optimal => false,
            SimplexOutcome.Interrupted => throw SolveInterruption.Limit(),
            SimplexOutcome.Infeasible when Adopt(rows, part, scaling, simplex.ReadFarkasCertificate()) => true,
            _ => AskAfresh(rows, part),
        };
    }

    /// <summary>Where the warm start gives no clear answer, a cold solve does, with its more careful attempts.</summary>
    private bool AskAfresh(int[] rows, LinearProgram part)
    {
        SolveStatus status = _driver.RunAgain(part, options);
        if (status == SolveStatus.LimitReached)
            throw SolveInterruption.Limit();
        _driver.Meter.Enter(SolvePhase.Explaining);
        _isInDoubt |= status == SolveStatus.NumericalTrouble;
        return status == SolveStatus.Infeasible && Adopt(rows, part, _driver.Prepared.Scaling, _driver.Trace.FarkasCertificate!);
    }

    /// <summary>Takes a certificate's rows and bounds as the conflict, if it holds.</summary>
    private bool Adopt(int[] rows, LinearProgram part, Scaling scaling, double[] multipliers)
    {
        if (Certificates.BoundsInCertificate(part, scaling, multipliers) is not { } bounds)
            return false;
        _bounds = bounds;
        _rows = [.. rows.Where((_, local) => multipliers[local] != 0 && (double.IsFinite(part.RowLower[local]) || double.IsFinite(part.RowUpper[local])))];
        return true;
    }

    private static void Lift(LinearProgram part, Simplex simplex, int row)
    {
        (part.RowLower[row], part.RowUpper[row]) = (double.NegativeInfinity, double.PositiveInfinity);
        simplex.SetRowLimits(row, double.NegativeInfinity, double.PositiveInfinity);
    }

    /// <summary>Some of the problem's rows, with all its columns and nothing to optimise.</summary>
    private LinearProgram Part(int[] rows)
    {
        LinearProgram source = problem.Program;
        (List<int> starts, List<int> columns, List<double> values) = ([0], [], []);
        foreach (int row in rows)
        {
            columns.AddRange(source.ColumnsOf(row));
            values.AddRange(source.ValuesOf(row));
            starts.Add(columns.Count);
        }

        var part = new LinearProgram
        {
            Rows = rows.Length,
            Columns = source.Columns,
            RowStart = [.. starts],
            EntryColumn = [.. columns],
            EntryValue = [.. values],
            RowLower = [.. rows.Select(row => source.RowLower[row])],
            RowUpper = [.. rows.Select(row => source.RowUpper[row])],
            ColumnLower = source.ColumnLower,
            ColumnUpper = source.ColumnUpper,
            CriterionCount = 1,
        };
        part.Objectives[0] = new LinearObjective(Sense.Maximize, new double[source.Columns], 0);
        return part;
    }
}
