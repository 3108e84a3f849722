using System.Numerics;
using System.Runtime.CompilerServices;
using EffOpt.Kernels;

namespace EffOpt.LinearAlgebra;

/// <summary>
/// The solve with U of an FTRAN whose result is wanted at a few positions only. Each depends on the later steps that its row of U
/// reaches. Those are often few although the whole result is dense, as when one capacity limits every hour of a year.
/// </summary>
internal sealed class SelectiveFtran
{
    // The reach is passed over twice, so it pays while it is below this share of a whole solve.
    private const double MostShare = 0.4;

    // A position seldom reaches fewer entries than this.
    private const int LeastReach = 6;

    // Once in so many solves the whole is worked out, to learn what that costs by now.
    private const int LongestRun = 64;

    private readonly PackedVector _whole = new();
    private ulong[] _marks = [];
    private int[] _reach = [];
    private double[] _result = [], _scattered = [];
    private double _wholeWork;
    private int _count, _run;

    /// <summary>Whether the last solve passed over every step.</summary>
    public bool WasFull { get; private set; }

    /// <summary>The entries that the last solve touched.</summary>
    public int Work { get; private set; }

    public void Reset(int size, int capacity)
    {
        Buffers.Reset(ref _marks, (capacity + 63) >> 6, 0UL);
        Buffers.Reserve(ref _reach, capacity);
        Buffers.Reserve(ref _result, size);
        Buffers.Reset(ref _scattered, size, 0);
        _whole.Reset(capacity);
        _wholeWork = 0;
        _run = 0;
        WasFull = false;
    }

    /// <summary>The result at the positions, in their order. Leaves <c>x</c> and <c>marks</c> all zero.</summary>
    /// <param name="factors">U.</param>
    /// <param name="x">The right side, solved with L.</param>
    /// <param name="marks">Where it may be nonzero, or null if that is not known.</param>
    /// <param name="positions">Where the result is wanted.</param>
    public ReadOnlySpan<double> Solve(Factors factors, double[] x, ulong[]? marks, ReadOnlySpan<int> positions)
    {
        Span<double> result = _result.AsSpan(0, positions.Length);
        int budget = factors.Tail.Length > 0 ? 0 : (int)(MostShare * _wholeWork);
        (Work, WasFull) = (0, false);
        if (positions.Length >= budget / LeastReach || ++_run % LongestRun == 0 || !FindReach(factors, positions, budget))
        {
            SolveWhole(factors, x, marks, positions, result);
            return result;
        }

        SolveReach(factors, x, positions, result);
        Work *= 2;
        if (marks is null)
            x.AsSpan(0, factors.Steps).Clear();
        else
            HypersparseSolves.Clear(factors, x, marks);
        return result;
    }

    private void SolveWhole(Factors factors, double[] x, ulong[]? marks, ReadOnlySpan<int> positions, Span<double> result)
    {
        int work, nonzeros;
        if (marks is not null && _whole.Density < HypersparseSolves.MostDensity)
        {
            NoEarlyEnd end = default;
            work = HypersparseSolves.Upper(factors, x, marks, _whole, ref end);
            nonzeros = _whole.Count;
            _whole.AddTo(_scattered, 1);
            for (int at = 0; at < positions.Length; at++)
                result[at] = _scattered[positions[at]];
            foreach (int position in _whole.Indices)
                _scattered[position] = 0;
        }
        else
        {
            work = FullSolves.UpperAt(factors, x, positions, result, out nonzeros);
            WasFull = true;
            marks?.AsSpan(0, (factors.Steps + 63) >> 6).Clear();
        }

        _whole.NoteDensity(nonzeros, factors.Size);
        _wholeWork += 0.2 * (work - _wholeWork);
        Work += work;
    }

    /// <summary>Lists the steps that the positions depend on. False if that would touch more entries than the budget.</summary>
    [MethodImpl(HotLoop.Optimized)]
    private bool FindReach(Factors factors, ReadOnlySpan<int> positions, int budget)
    {
        (int[] start, int[] end, int[] index) = (factors.UpperRows.Start, factors.UpperRows.End, factors.UpperRows.Index);
        ulong[] marks = _marks;
        foreach (int position in positions)
            HypersparseSolves.Mark(marks, factors.StepOfPosition.At(position));
        int words = (factors.Steps + 63) >> 6, count = 0, work = 0;
        for (int word = 0; word < words && work <= budget; word++)
        {
            for (ulong pending; (pending = marks.At(word)) != 0;)
            {
                int step = _reach.At(count++) = (word << 6) + BitOperations.TrailingZeroCount(pending);
                marks.At(word) = pending & (pending - 1);
                if (factors.InversePivot.At(step) == 0)
                    continue;
                for (int at = start.At(step), last = end.At(step); at < last; at++)
                    HypersparseSolves.Mark(marks, index.At(at));
                work += 1 + end.At(step) - start.At(step);
            }
        }

        _count = count;
        Work = work;
        if (work <= budget)
            return true;
        marks.AsSpan(0, words).Clear();
        return false;
    }

    /// <summary>Back substitution by rows, on the listed steps alone, which are left zero in <c>x</c>.</summary>
    [MethodImpl(HotLoop.Optimized)]
    private void SolveReach(Factors factors, double[] x, ReadOnlySpan<int> positions, Span<double> result)
    {
        (int[] start, int[] end) = (factors.UpperRows.Start, factors.UpperRows.End);
        (int[] index, double[] value) = (factors.UpperRows.Index, factors.UpperRows.Value);
        for (int next = _count - 1; next >= 0; next--)
        {
            int step = _reach.At(next);
            double inversePivot = factors.InversePivot.At(step), sum = x.At(step);
            for (int at = start.At(step), last = inversePivot == 0 ? at : end.At(step); at < last; at++)
                sum -= value.At(at) * x.At(index.At(at));
            x.At(step) = sum * inversePivot;
        }

        for (int at = 0; at < positions.Length; at++)
            result[at] = x.At(factors.StepOfPosition.At(positions[at]));
        foreach (int step in _reach.AsSpan(0, _count))
            x.At(step) = 0;
    }
}
