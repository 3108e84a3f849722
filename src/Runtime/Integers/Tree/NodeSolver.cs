using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Integers.Heuristics;
using EffOpt.Integers.Model;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Tree;

/// <summary>Solves one node: it is closed, or a split is chosen. A node is closed only by a proof, however poor the numbers are.</summary>
internal sealed class NodeSolver(NodeState state, HeuristicSchedule? heuristics, long firstOperation)
{
    private const long FewestProbePivots = 10, MostProbePivots = 200;

    private readonly ReliabilityBranching _branching = new(state, firstOperation);
    private long _solves, _pivots;

    /// <summary>What the last node's relaxation proved.</summary>
    public List<BoundChange> Fixings { get; } = [];

    /// <summary>Takes a node whose bounds are in force. Null if nothing better lies within it.</summary>
    public Split? Solve(Node node)
    {
        Fixings.Clear();
        long firstPivot = state.Meter.Pivots;
        SimplexOutcome outcome = state.Solve();
        _pivots += state.Meter.Pivots - firstPivot;
        _solves++;
        Learn(node, outcome);
        if (outcome == SimplexOutcome.Optimal && heuristics is not null)
            outcome = heuristics.Run(state, IntegerParts.All, state.Meter.Operations - firstOperation);
        for (; outcome == SimplexOutcome.Optimal; outcome = state.Solve())
        {
            double value = node.Value = state.Relaxation.Value;
            node.Bound = Math.Max(node.Bound, value);
            if (state.Fractional.Count == 0)
                return SettleWholePoint(node);
            if (state.Context.Uses(IntegerParts.Rounding))
                Rounding.RoundFreely(state, value);
            if (node.Bound >= state.Cutoff)
                return null;
            if (!FixByReducedCosts(value, out bool hasMoved))
                return null;
            if (hasMoved)
                continue;
            long iterations = Math.Clamp(2 * _pivots / _solves, FewestProbePivots, MostProbePivots);
            (Split split, BoundChange? fixing) = _branching.Choose(value, iterations);
            if (fixing is not { } change)
                return split;
            Fixings.Add(change);
            if (!state.Domain.Impose(change))
                return null;
        }

        return outcome is SimplexOutcome.Infeasible or SimplexOutcome.Cutoff ? null : SplitBlindly(node, isSolved: false);
    }

    private void Learn(Node node, SimplexOutcome outcome)
    {
        if (node.Distance == 0)
            return;
        if (outcome is SimplexOutcome.Optimal or SimplexOutcome.Cutoff)
            state.Pseudocosts.Observe(node.Branch.Side, node.Distance, state.Relaxation.Value - node.Parent!.Value);
        if (outcome is SimplexOutcome.Infeasible or SimplexOutcome.Cutoff)
            state.Pseudocosts.ObserveFailure(node.Branch.Side);
    }

    private bool FixByReducedCosts(double value, out bool hasMoved)
    {
        hasMoved = false;
        if (double.IsInfinity(state.Cutoff))
            return true;
        Domain domain = state.Domain;
        state.FixByReducedCosts(value, state.Point, state.Relaxation.ReducedCosts, Fixings);
        int mark = domain.Mark;
        if (!domain.Propagate())
            return false;
        for (; mark < domain.Mark && !hasMoved; mark++)
        {
            int column = domain.Replaced(mark).Column;
            double outside = Math.Max(domain.Lower(column) - state.Point[column], state.Point[column] - domain.Upper(column));
            hasMoved = state.Program.IsInteger[column] && outside > IntegerTolerances.Integrality;
        }

        return true;
    }

    /// <summary>
    /// A switch at 0.000001 may have let a million through. Rounding then fails or costs more, and the switch is branched on.
    /// </summary>
    private Split? SettleWholePoint(Node node)
    {
        bool isPlan = state.Offer(state.Point);
        if (node.Bound >= state.Cutoff)
            return null;
        (int Column, double Fractionality) worst = (-1, 0);
        foreach (int column in state.Program.Integers)
        {
            double value = state.Point[column], fractionality = IntegerTolerances.Fractionality(value);
            if (fractionality > worst.Fractionality && value > state.Domain.Lower(column) && value < state.Domain.Upper(column))
                worst = (column, fractionality);
        }

        if (worst.Column >= 0)
            return new Split(BoundChange.AtMost(worst.Column, Math.Floor(state.Point[worst.Column])), 0, node.Bound, node.Bound);

        // What is left between a plan's value and its relaxation's is rounding, unless the plan needed mending.
        double excess = state.Context.Incumbent.Value - node.Bound;
        return isPlan && excess <= IntegerTolerances.Rounding * SizeOfValue() ? null : SplitBlindly(node, isSolved: true);
    }

    private double SizeOfValue()
    {
        double size = Math.Abs(state.Program.Offset);
        for (int column = 0; column < state.Program.Columns; column++)
            size += Math.Abs(state.Program.Cost[column]) * (1 + Math.Abs(state.Point[column]));
        return 100 * size;
    }

    /// <summary>Where the relaxation gives no guidance, any open column is split. With none left, the user's own numbers decide.</summary>
    private Split? SplitBlindly(Node node, bool isSolved)
    {
        Domain domain = state.Domain;
        foreach (int column in state.Program.Integers)
        {
            if (domain.IsFixed(column))
                continue;
            double at = Math.Clamp(isSolved ? Math.Round(state.Point[column]) : 0, domain.Lower(column), domain.Upper(column) - 1);
            if (at + 1 == at)
                throw SolveInterruption.Trouble();
            return new Split(BoundChange.AtMost(column, at), 0, node.Bound, node.Bound);
        }

        var point = new double[state.Program.Columns];
        foreach (int column in state.Program.Integers)
            point[column] = domain.Lower(column);
        state.Context.Incumbent.Complete(point, state.Reduced.Postsolve, state.Meter);
        return null;
    }
}
