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

    /// <summary>The entry that blocks, or −1.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public int Choose(Basis basis, PackedVector column, double direction)
    {
        Buffers.Reserve(ref _near, column.Index.Length);
        basis.ReadBasics(out ReadOnlySpan<double> value, out ReadOnlySpan<double> lower, out ReadOnlySpan<double> upper);
        (double tolerance, int[] near) = (basis.Tolerance, _near);
        ReadOnlySpan<int> positions = column.Indices;
        ReadOnlySpan<double> entries = column.Values[..positions.Length];
        (double longest, int count) = (double.MaxValue, 0);
        double ample = entries.Length < LongColumn
            ? double.PositiveInfinity
            : Math.Max(AmpleShare * LargestKernel.Run(entries), Tolerances.DoubtfulPivot);
        for (int at = 0; at < positions.Length; at++)
        {
            // The room times the rate's size, whichever way the variable moves, so that no branch or division is needed.
            (int position, double rate) = (positions[at], entries[at] * direction);
            double room = Unchecked.Max(rate * (value[position] - lower[position]), rate * (value[position] - upper[position]));
            double reach = longest * rate * rate, widened = room + (tolerance * Math.Abs(rate));
            near[count] = at;
            count += Unchecked.Count(room <= reach);
            if (Unchecked.Max(room, ample - Math.Abs(rate)) <= 0)
                return at;
            if (widened < reach && Math.Abs(rate) > Tolerances.Pivot)
                longest = Unchecked.Max(widened, 0) / (rate * rate);
        }

        (int chosen, double largest) = (-1, Tolerances.Pivot);
        foreach (int at in near.AsSpan(0, longest < double.MaxValue ? count : 0))
        {
            (int position, double rate) = (positions[at], entries[at] * direction);
            double room = Unchecked.Max(rate * (value[position] - lower[position]), rate * (value[position] - upper[position]));
            if (Math.Abs(rate) > largest && room / (rate * rate) <= longest)
                (chosen, largest) = (at, Math.Abs(rate));
        }

        return chosen;
    }
}
