using EffOpt.Control;
using EffOpt.Problems;

namespace EffOpt.Solving;

/// <summary>Finds a conflict among the user's own rows and bounds, in a problem that has helper columns.</summary>
/// <remarks>
/// The multiplier in a helper row rests on other rows and bounds, so lifting those from the finished program would prove nothing.
/// Each trial formulates what is left anew.
/// </remarks>
internal sealed class StatedConflictSearch(Problem problem, HelperColumns helpers, SolveOptions options, CancellationToken cancellation)
{
    // With rows left out a tree may be endless, so each trial gets this many nodes and a multiple of the first search's.
    private const long LeastNodes = 20_000, NodeMultiple = 10;

    private readonly Meter _meter = new();
    private readonly LinearProgram _part = helpers.Stated.Clone();
    private long _nodeLimit;
    private bool _isInDoubt;

    public Conflict? Run()
    {
        _meter.Start(options, cancellation);
        for (int index = 0; index < _part.ObjectiveCount; index++)
            Array.Clear(_part.Objectives[index].Coefficients);
        if (ConflictSearch.IsFeasible(problem, FindPlan(helpers.Formulate(_part).Program, options, out long nodes)))
            return null;
        _nodeLimit = Math.Min(options.NodeLimit ?? long.MaxValue, LeastNodes + (NodeMultiple * nodes));
        _meter.Standing = null;

        List<int> rows = [], columns = [];
        Filter([.. Enumerable.Range(0, _part.Rows)], rows, _part.RowLower, _part.RowUpper);
        bool isIrreducible = !_isInDoubt;
        Filter([.. Enumerable.Range(0, helpers.Variables).Where(CanLiftBounds)], columns, _part.ColumnLower, _part.ColumnUpper);
        return new Conflict(problem, [.. rows], [.. columns], isIrreducible) { IsCausedByWholeNumbers = HoldsWithFractions() };
    }

    // Logic takes a binary to be 0 or 1, and means nothing otherwise.
    private bool CanLiftBounds(int column) => (double.IsFinite(_part.ColumnLower[column]) || double.IsFinite(_part.ColumnUpper[column]))
        && !(_part.IsInteger(column) && _part.ColumnLower[column] > -1 && _part.ColumnUpper[column] < 2);

    private bool HoldsWithFractions()
    {
        LinearProgram program = helpers.Formulate(_part).Program;
        if (!program.HasIntegers || !program.IntegerColumns.AsSpan(0, helpers.Variables).Contains(true))
            return false;
        program.IntegerColumns.AsSpan(0, helpers.Variables).Clear();
        return FindPlan(program, new SolveOptions { NodeLimit = _nodeLimit }, out _) == SolveStatus.Optimal;
    }

    // Lifts a group's limits for good if the rest still conflicts, and otherwise tries each half of it.
    private void Filter(int[] group, List<int> needed, double[] lower, double[] upper)
    {
        (double Lower, double Upper)[] limits = [.. group.Select(index => (lower[index], upper[index]))];
        foreach (int index in group)
        {
            lower[index] = double.NegativeInfinity;
            upper[index] = double.PositiveInfinity;
        }
        var (program, isExact) = helpers.Formulate(_part);
        SolveStatus status = FindPlan(program, new SolveOptions { NodeLimit = _nodeLimit }, out _);
        if (status == SolveStatus.Infeasible)
            return;
        for (int at = 0; at < group.Length; at++)
            (lower[group[at]], upper[group[at]]) = limits[at];
        if (group.Length <= 1 || !CanGoOn())
        {
            _isInDoubt |= group.Length > 1 || status != SolveStatus.Optimal || !isExact;
            needed.AddRange(group);
            return;
        }
        Filter(group[..(group.Length / 2)], needed, lower, upper);
        Filter(group[(group.Length / 2)..], needed, lower, upper);
    }

    private SolveStatus FindPlan(LinearProgram program, SolveOptions limits, out long nodes)
    {
        program.CriterionCount = 1;
        program.HasPreference = false;
        if (!program.HasIntegers)
            program.IntegerColumns = new bool[program.Columns];
        var search = new IntegerSolve(program, limits, _meter, isQuiet: true);
        SolveStatus status = CanGoOn() ? search.FindPlan() : SolveStatus.LimitReached;
        nodes = search.Nodes;
        return status;
    }

    private bool CanGoOn()
    {
        try
        {
            _meter.Enter(SolvePhase.Explaining);
            return !(_meter.Pivots >= options.PivotLimit);
        }
        catch (SolveInterruption)
        {
            return false;
        }
    }
}
