using System.Diagnostics;
using EffOpt.Engines;
using EffOpt.Integers.Model;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Tree;

/// <summary>How a node is to be split.</summary>
/// <param name="Down">The child in which the column is at most some value. The other is its opposite.</param>
/// <param name="Fraction">How far the column's value is above that, or 0 if the split does not follow a solution.</param>
/// <param name="DownBound">A bound for that child.</param>
/// <param name="UpBound">A bound for the other.</param>
internal readonly record struct Split(BoundChange Down, double Fraction, double DownBound, double UpBound);

/// <summary>
/// Chooses the column to branch on by pseudocosts. Where those rest on too few trials, it first tries both children for a few
/// pivots, which is strong branching.
/// </summary>
internal sealed class ReliabilityBranching(NodeState state, long firstOperation)
{
    // Trials after which a side's pseudocost is trusted, and candidates in a row that may fail to beat the best.
    private const int Reliable = 4, Lookahead = 8;

    // Strong branching may take this many operations, and this share of the search's others.
    private const long FreeWork = 3_000_000;
    private const double Share = 0.4;

    private readonly List<(double Score, int Column)> _candidates = [];
    private readonly Bookmark _bookmark = new();
    private long _work;

    /// <summary>Gives the split, or else a bound that holds throughout the node, since its opposite holds no plan worth finding.</summary>
    public (Split Split, BoundChange? Fixing) Choose(double value, long iterations)
    {
        double allowed = (FreeWork >> (4 * state.Context.Nesting)) + (Share * (state.Meter.Operations - firstOperation - _work)) - _work;
        bool mayProbe = state.Context.Uses(IntegerParts.StrongBranching) && allowed > 0;
        (double Score, int Column) best = (double.NegativeInfinity, state.Fractional[0]);
        _candidates.Clear();
        foreach (int column in state.Fractional)
        {
            double fraction = FractionOf(column);
            double score = state.Pseudocosts.Score(
                column, state.Pseudocosts.Estimate((2 * column) + 1, fraction), state.Pseudocosts.Estimate(2 * column, 1 - fraction));
            score += 1e-9 * fraction * (1 - fraction);
            if (mayProbe && Math.Min(state.Pseudocosts.Trials(2 * column), state.Pseudocosts.Trials((2 * column) + 1)) < Reliable)
                _candidates.Add((-score, column));
            else if (score > best.Score)
                best = (score, column);
        }

        state.Meter.Count(8L * state.Fractional.Count);
        Split split = SplitAt(best.Column, value, value);
        return _candidates.Count == 0 ? (split, null) : ProbeCandidates(value, iterations, split, best.Score);
    }

    private double FractionOf(int column) => state.Point[column] - Math.Floor(state.Point[column]);

    private Split SplitAt(int column, double downBound, double upBound) =>
        new(BoundChange.AtMost(column, Math.Floor(state.Point[column])), FractionOf(column), downBound, upBound);

    private (Split, BoundChange?) ProbeCandidates(double value, long iterations, Split best, double bestScore)
    {
        long started = Stopwatch.GetTimestamp(), first = state.Meter.Operations;
        state.Relaxation.Save(_bookmark);
        _candidates.Sort();
        BoundChange? fixing = null;
        for (int rank = 0, misses = 0; rank < _candidates.Count && misses < Lookahead && fixing is null; rank++, misses++)
        {
            Split split = SplitAt(_candidates[rank].Column, value, value);
            (double upBound, double upGain) = Probe(split.Down.Opposite, 1 - split.Fraction, value, iterations);
            (double downBound, double downGain) = upBound >= state.Cutoff
                ? (value, 0)
                : Probe(split.Down, split.Fraction, value, iterations);
            fixing = upBound >= state.Cutoff ? split.Down : downBound >= state.Cutoff ? split.Down.Opposite : null;
            if (fixing is null && state.Pseudocosts.Score(split.Down.Column, downGain, upGain) is var score && score > bestScore)
                (best, bestScore, misses) = (split with { DownBound = downBound, UpBound = upBound }, score, -1);
        }

        _work += state.Meter.Operations - first;
        state.Context.Statistics.Record(IntegerParts.StrongBranching, started, fixing is null ? 0 : 1);
        return (best, fixing);
    }

    private (double Bound, double Gain) Probe(BoundChange change, double distance, double value, long iterations)
    {
        int mark = state.Domain.Mark;
        bool holds = state.Domain.Impose(change);
        state.Pseudocosts.ObserveInferences(change.Side, state.Domain.Mark - mark - 1);
        SimplexOutcome outcome = holds ? state.Relaxation.Solve(state.Cutoff, iterations) : SimplexOutcome.Infeasible;
        (double Bound, double Gain) result = (value, 0);
        if (outcome is SimplexOutcome.Optimal or SimplexOutcome.IterationLimit or SimplexOutcome.Cutoff)
        {
            result = (Math.Max(value, state.Relaxation.Bound), Math.Max(0, state.Relaxation.Value - value));
            state.Pseudocosts.Observe(change.Side, distance, result.Gain);
        }

        if (outcome is SimplexOutcome.Infeasible or SimplexOutcome.Cutoff)
        {
            result.Bound = double.PositiveInfinity;
            state.Pseudocosts.ObserveFailure(change.Side);
        }
        else if (outcome == SimplexOutcome.Optimal && result.Bound < state.Cutoff && IsWhole(state.Relaxation.Values))
        {
            state.Offer(state.Relaxation.Values);
        }

        state.Domain.Undo(mark);
        if (holds)
            state.Relaxation.Restore(_bookmark);
        return result;
    }

    private bool IsWhole(ReadOnlySpan<double> point)
    {
        foreach (int column in state.Program.Integers)
        {
            if (IntegerTolerances.IsFractional(point[column]))
                return false;
        }

        return true;
    }
}
