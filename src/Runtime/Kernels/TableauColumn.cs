using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>The two passes down a column of a row-major tableau, which no vector load can make.</summary>
internal static class TableauColumn
{
    /// <summary>Copies every <paramref name="stride"/>-th entry from <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Read(double[] tableau, int first, int stride, Span<double> column)
    {
        Debug.Assert(column.IsEmpty || first + ((long)stride * (column.Length - 1)) < tableau.Length);
        ref double top = ref tableau.At(first);
        (nint at, nint step) = (0, stride);
        int row = 0;

        // Four at a time, since the stores and the loop cost more than the loads.
        for (; Vector256.IsHardwareAccelerated && row <= column.Length - 4; row += 4, at += 4 * step)
        {
            ref double entry = ref Unsafe.Add(ref top, at);
            Vector256.Create(entry, Unsafe.Add(ref entry, step), Unsafe.Add(ref entry, 2 * step), Unsafe.Add(ref entry, 3 * step))
                .StoreUnsafe(ref Unchecked.Run(column, row, 4));
        }

        for (; row < column.Length; row++, at += step)
            column[row] = Unsafe.Add(ref top, at);
    }

    /// <summary>Lists the rows whose entry is more than a speck of rounding, and returns their count. The list has room for all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ListNonzeros(double[] column, int length, int[] rows)
    {
        int count = 0, row = 0;
        for (; row <= length - BlockKernel.Length; row += BlockKernel.Length)
        {
            for (uint bits = BlockKernel.Nonzeros(column, row >> BlockKernel.Shift); bits != 0; bits &= bits - 1)
                rows.At(count++) = row + BitOperations.TrailingZeroCount(bits);
        }

        for (; row < length; row++)
        {
            rows.At(count) = row;
            count += Unchecked.Count(Math.Abs(column[row]) > Tolerances.Drop);
        }

        return count;
    }
}
