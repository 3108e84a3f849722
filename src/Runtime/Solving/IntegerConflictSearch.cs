using EffOpt.Control;
using EffOpt.Problems;

namespace EffOpt.Solving;

/// <summary>
/// Finds a conflict in a problem with integer variables. If the relaxation has one, that is the answer. Otherwise whole numbers are
/// the cause, and rows are left out in ever smaller groups for as long as a search still finds no plan.
/// </summary>
internal sealed class IntegerConflictSearch(Problem problem, SolveOptions options, CancellationToken cancellation)
{
    // With rows left out a tree may be endless, so each trial gets this many nodes and a multiple of the first search's.
    private const long LeastNodes = 20_000, NodeMultiple = 10;

    private readonly Meter _meter = new();
    private readonly LinearProgram _part = problem.Program.Clone();
    private long _nodeLimit;
    private bool _isInDoubt;

    private LinearProgram Whole => problem.Program;

    public Conflict? Run()
    {
        _meter.Start(options, cancellation);
        if (new ConflictSearch(new Problem(FixedProgram.Relax(Whole), problem.Names), options, cancellation).Run() is { } linear)
            return linear.In(problem);
        var first = new IntegerSolve(Whole, options, _meter);
        if (ConflictSearch.IsFeasible(problem, first.FindPlan()))
            return null;

        _nodeLimit = Math.Min(options.NodeLimit ?? long.MaxValue, LeastNodes + (NodeMultiple * first.Nodes));
        _meter.Standing = null;
        List<int> rows = [], columns = [];
        Filter([.. Enumerable.Range(0, Whole.Rows)], rows, LiftRow);
        bool isIrreducible = !_isInDoubt;
        Filter([.. Enumerable.Range(0, Whole.Columns).Where(HasBound)], columns, LiftBounds);
        return new Conflict(problem, [.. rows], [.. columns], isIrreducible) { IsCausedByWholeNumbers = true };
    }

    private bool HasBound(int column) => double.IsFinite(Whole.ColumnLower[column]) || double.IsFinite(Whole.ColumnUpper[column]);

    private void LiftRow(int row, bool isLifted)
    {
        _part.RowLower[row] = isLifted ? double.NegativeInfinity : Whole.RowLower[row];
        _part.RowUpper[row] = isLifted ? double.PositiveInfinity : Whole.RowUpper[row];
    }

    private void LiftBounds(int column, bool isLifted)
    {
        _part.ColumnLower[column] = isLifted ? double.NegativeInfinity : Whole.ColumnLower[column];
        _part.ColumnUpper[column] = isLifted ? double.PositiveInfinity : Whole.ColumnUpper[column];
    }

    /// <summary>Leaves a group out for good if the rest still conflicts, and otherwise tries each half of it.</summary>
    private void Filter(ReadOnlySpan<int> group, List<int> needed, Action<int, bool> lift)
    {
        if (group.IsEmpty)
            return;
        foreach (int index in group)
            lift(index, true);
        SolveStatus status = Try();
        if (status == SolveStatus.Infeasible)
            return;
        foreach (int index in group)
            lift(index, false);
        if (group.Length == 1 || HasRunOut())
        {
            _isInDoubt |= group.Length > 1 || status != SolveStatus.Optimal;
            needed.AddRange(group);
            return;
        }

        Filter(group[..(group.Length / 2)], needed, lift);
        Filter(group[(group.Length / 2)..], needed, lift);
    }

    private SolveStatus Try() =>
        HasRunOut()
            ? SolveStatus.LimitReached
            : new IntegerSolve(_part, new SolveOptions { NodeLimit = _nodeLimit }, _meter, isQuiet: true).FindPlan();

    private bool HasRunOut()
    {
        try
        {
            _meter.Enter(SolvePhase.Explaining);
            return _meter.Pivots >= options.PivotLimit;
        }
        catch (SolveInterruption)
        {
            return true;
        }
    }
}
