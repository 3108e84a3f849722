using EffOpt.Control;
using EffOpt.Kernels;

namespace EffOpt.Engines;

/// <summary>
/// Keeps the primal simplex from cycling, by Wolfe's method. After a run of degenerate pivots, each blocking variable is
/// imagined an infinitesimal random distance from its bound, and the ratio test is decided on those distances.
/// Every pivot then gains in the imagined problem, so no basis comes back, and there is nothing to take out afterwards.
/// </summary>
internal sealed class StallBreaker
{
    // Most runs of degenerate pivots end by themselves sooner, on larger pivots.
    private const int Patience = 12;

    // A blocker with a smaller share of the largest pivot is passed over, as Harris's test would.
    private const double LeastShare = 1e-3;

    private double[] _offset = [];
    private int[] _setIn = [];
    private int _stalls, _episode, _seed, _positions;
    private bool _isReady;

    public void Reset(int positions) => (_positions, _stalls, _seed, _isReady) = (positions, 0, 0, false);

    /// <summary>Whether the next <see cref="Review"/> is sure to confirm, and so needs no more of the column than the blocker.</summary>
    public bool IsPatient => _stalls < Patience;

    public void EndRun() => _stalls = 0;

    /// <summary>Confirms the ratio test's position, or gives another that blocks at once too.</summary>
    /// <param name="basis">Where the simplex stands.</param>
    /// <param name="positions">The positions of the entering column's entries.</param>
    /// <param name="column">Its entries.</param>
    /// <param name="direction">The way that the entering variable moves.</param>
    /// <param name="chosen">The entry that the ratio test chose.</param>
    public int Review(Basis basis, ReadOnlySpan<int> positions, ReadOnlySpan<double> column, double direction, int chosen)
    {
        if (basis.Room(positions[chosen], column[chosen] * direction) > basis.Tolerance)
            _stalls = 0;
        else if (++_stalls > Patience)
            return Choose(basis, positions, column, direction, chosen);
        return chosen;
    }

    private int Choose(Basis basis, ReadOnlySpan<int> positions, ReadOnlySpan<double> column, double direction, int chosen)
    {
        if (_stalls == Patience + 1)
            BeginEpisode();

        // Passing over small pivots bends the argument, so a run far longer than any real one gives up instead of looping.
        if (_stalls > 10_000 + (50L * basis.Program.Variables))
            throw SolveInterruption.Trouble();

        double leastPivot = Math.Max(LeastShare * Math.Abs(column[chosen]), Tolerances.Pivot), step = double.PositiveInfinity;
        for (int at = 0; at < positions.Length; at++)
        {
            (int position, double rate) = (positions[at], column[at] * direction);
            if (_setIn[position] != _episode)
            {
                _setIn[position] = _episode;
                _offset[position] = basis.Room(position, 1) <= basis.Room(position, -1) ? Scatter.Of(_seed++) : -Scatter.Of(_seed++);
            }

            if (Math.Abs(rate) < leastPivot || basis.Room(position, rate) > basis.Tolerance)
                continue;
            if (_offset[position] * rate <= 0)
                _offset[position] = Math.CopySign(Scatter.Of(_seed++), rate);
            if (_offset[position] / rate < step)
                (step, chosen) = (_offset[position] / rate, at);
        }

        for (int at = 0; at < positions.Length; at++)
            _offset[positions[at]] -= step * column[at] * direction;
        _offset[positions[chosen]] = step * direction;
        return chosen;
    }

    private void BeginEpisode()
    {
        if (!_isReady)
        {
            Buffers.Reserve(ref _offset, _positions);
            Buffers.Reset(ref _setIn, _positions, 0);
            (_episode, _isReady) = (0, true);
        }

        _episode++;
    }
}
