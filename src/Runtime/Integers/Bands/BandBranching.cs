using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Integers.Model;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Bands;

/// <summary>Chooses the column that splits a node: by pseudocosts, which every band shares, and by trial while those are new.</summary>
internal sealed class BandBranching(BandState state, Pseudocosts pseudocosts, Meter meter)
{
    // Trials after which a side's pseudocost is trusted, columns in a row that may fail to beat the best, and pivots in a trial.
    private const int Reliable = 2, Lookahead = 4, ProbePivots = 30;

    private readonly List<(double Score, int Column)> _untried = [];
    private readonly Bookmark _bookmark = new();

    /// <summary>Gives the column, or else a bound that holds throughout the node, since its opposite holds no wanted plan.</summary>
    public (int Column, BoundChange? Fixing) Choose(List<int> fractional, bool mayProbe)
    {
        (double Score, int Column) best = (double.NegativeInfinity, fractional[0]);
        _untried.Clear();
        foreach (int column in fractional)
        {
            double down = DownOf(column), up = 1 - down;
            double score = pseudocosts.Score(column, pseudocosts.Estimate((2 * column) + 1, down), pseudocosts.Estimate(2 * column, up));
            score += 1e-9 * down * up;
            if (mayProbe && (pseudocosts.Trials(2 * column) < Reliable || pseudocosts.Trials((2 * column) + 1) < Reliable))
                _untried.Add((-score, column));
            else if (score > best.Score)
                best = (score, column);
        }

        meter.Count(8L * fractional.Count);
        return _untried.Count == 0 || fractional.Count == 1 ? (best.Column, null) : ProbeUntried(best);
    }

    private (int Column, BoundChange? Fixing) ProbeUntried((double Score, int Column) best)
    {
        _untried.Sort();
        state.Relaxation.Save(_bookmark);
        double value = state.Weights.Dot(state.Relaxation.Point);
        for (int rank = 0, lastGain = 0; rank < _untried.Count && rank - lastGain <= Lookahead; rank++)
        {
            int column = _untried[rank].Column;
            BoundChange down = BoundChange.AtMost(column, Math.Floor(state.Relaxation.Values[column]));
            if (Probe(down.Opposite, 1 - DownOf(column), value) is not { } upGain)
                return (column, down);
            if (Probe(down, DownOf(column), value) is not { } downGain)
                return (column, down.Opposite);
            double score = pseudocosts.Score(column, downGain, upGain);
            if (score <= best.Score)
                continue;
            best = (score, column);
            lastGain = rank;
        }

        return (best.Column, null);
    }

    private double DownOf(int column) => state.Relaxation.Values[column] - Math.Floor(state.Relaxation.Values[column]);

    /// <summary>What a bound adds to the weighted sum, or null if it leaves no wanted plan.</summary>
    private double? Probe(BoundChange change, double distance, double value)
    {
        int mark = state.Domain.Mark;
        bool isSolved = state.Domain.Impose(change);
        bool isOpen = isSolved && state.Relaxation.Probe(state.Weights, state.Outline, ProbePivots) != Finding.Closed;
        double room = state.Outline.Reach(state.Weights) - value;
        double gain = isOpen ? Math.Max(0, state.Weights.Dot(state.Relaxation.Point) - value) : room;
        pseudocosts.Observe(change.Side, distance, Math.Min(gain, room));
        state.Domain.Undo(mark);
        if (isSolved)
            state.Relaxation.Restore(_bookmark);
        return isOpen ? gain : null;
    }
}
