using System.Runtime.CompilerServices;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;

namespace EffOpt.Engines.Sparse;

/// <summary>Harris's ratio test, as in <see cref="RatioKernel"/>, over the nonzeros of a column.</summary>
internal sealed class PrimalRatioTest
{
    // In a column this long, a variable that blocks at once with this share of the largest entry ends the search.
    // No step is shorter, and no pivot is much safer.
    private const int LongColumn = 64;
    private const double AmpleShare = 0.5;

    private int[] _near = [];

    /// <summary>The entries that block within the longest step. There are none if nothing ends it.</summary>
    /// <param name="basis">Where the simplex stands.</param>
    /// <param name="column">The entering variable's.</param>
    /// <param name="direction">The way that it moves.</param>
    /// <param name="mayEndEarly">Whether one good blocker will do.</param>
    [MethodImpl(HotLoop.Optimized)]
    public ReadOnlySpan<int> FindBlockers(Basis basis, PackedVector column, double direction, bool mayEndEarly)
    {
        Buffers.Reserve(ref _near, column.Index.Length);
        basis.ReadBasics(out ReadOnlySpan<double> value, out ReadOnlySpan<double> lower, out ReadOnlySpan<double> upper);
        (double tolerance, int[] near) = (basis.Tolerance, _near);
        ReadOnlySpan<int> positions = column.Indices;
        ReadOnlySpan<double> entries = column.Values[..positions.Length];
        (double longest, int count) = (double.MaxValue, 0);
        double ample = entries.Length < LongColumn || !mayEndEarly
            ? double.PositiveInfinity
            : Math.Max(AmpleShare * LargestKernel.Run(entries), Tolerances.DoubtfulPivot);
        for (int at = 0; at < positions.Length; at++)
        {
            // The room times the rate's size, whichever way the variable moves, so that no branch or division is needed.
            (int position, double rate) = (positions[at], entries[at] * direction);
            double room = Unchecked.Max(rate * (value[position] - lower[position]), rate * (value[position] - upper[position]));
            double reach = longest * rate * rate, widened = room + (tolerance * Math.Abs(rate));
            near[count] = at;
            if (Unchecked.Max(room, ample - Math.Abs(rate)) <= 0)
                return near.AsSpan(count, 1);
            count += Unchecked.Count(room <= reach);
            if (widened < reach && Math.Abs(rate) > Tolerances.Pivot)
                longest = Unchecked.Max(widened, 0) / (rate * rate);
        }

        int blockers = 0;
        foreach (int at in near.AsSpan(0, longest < double.MaxValue ? count : 0))
        {
            (int position, double rate) = (positions[at], entries[at] * direction);
            double room = Unchecked.Max(rate * (value[position] - lower[position]), rate * (value[position] - upper[position]));
            near[blockers] = at;
            blockers += Unchecked.Count(Math.Abs(rate) > Tolerances.Pivot) & Unchecked.Count(room / (rate * rate) <= longest);
        }

        return near.AsSpan(0, blockers);
    }
}
