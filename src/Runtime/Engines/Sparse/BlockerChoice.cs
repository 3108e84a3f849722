using System.Runtime.CompilerServices;
using EffOpt.Kernels;

namespace EffOpt.Engines.Sparse;

/// <summary>
/// Chooses the primal simplex's leaving position where several block at once. Any of them gives the same vertex, but the choice
/// decides how far the prices jump, and so how many more degenerate pivots follow. The best has a large pivot for the length of
/// its row of the inverse, as in dual Devex pricing, and has not entered lately.
/// </summary>
internal sealed class BlockerChoice
{
    // A blocker with a smaller share of the largest pivot is passed over, as Harris's test would.
    private const double LeastShare = 0.1;

    // The first basis counts as this many pivots old.
    private const double FirstAge = 300;

    private double[] _weights = [], _enteredAt = [];
    private double _pivots;

    public void Reset(int positions)
    {
        Buffers.Reset(ref _weights, positions, 1);
        Buffers.Reset(ref _enteredAt, positions, 0);
        _pivots = FirstAge;
    }

    /// <summary>The entry to pivot on.</summary>
    /// <param name="blockers">The entries that block, of which there is at least one.</param>
    /// <param name="positions">The positions of the entering column's entries.</param>
    /// <param name="column">Its entries.</param>
    [MethodImpl(HotLoop.Optimized)]
    public int Choose(ReadOnlySpan<int> blockers, ReadOnlySpan<int> positions, ReadOnlySpan<double> column)
    {
        if (blockers is [int only])
            return only;
        double least = 0, best = -1;
        foreach (int at in blockers)
            least = Unchecked.Max(least, LeastShare * Math.Abs(column[at]));
        int chosen = blockers[0];
        foreach (int at in blockers)
        {
            double score = column[at] * column[at] * (_pivots - _enteredAt[positions[at]]) / _weights[positions[at]];
            if (score > best && Math.Abs(column[at]) >= least)
                (chosen, best) = (at, score);
        }

        return chosen;
    }

    /// <summary>Notes a pivot, with the squared length that its row of the inverse has afterwards.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public void Update(int position, double length, ReadOnlySpan<int> positions, ReadOnlySpan<double> column)
    {
        double[] weights = _weights;
        column = column[..positions.Length];
        for (int at = 0; at < positions.Length; at++)
            weights[positions[at]] = Unchecked.Max(weights[positions[at]], column[at] * column[at] * length);
        weights[position] = length;
        _enteredAt[position] = _pivots++;
    }
}
