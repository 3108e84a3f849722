using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>Reads a column of a row-major tableau, which no vector load can.</summary>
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

        // A whole vector at a time, since one that is loaded from several stores has to wait for them.
        for (; Vector512.IsHardwareAccelerated && row <= column.Length - 8; row += 8, at += 8 * step)
        {
            Vector512.Create(Four(ref Unsafe.Add(ref top, at), step), Four(ref Unsafe.Add(ref top, at + (4 * step)), step))
                .StoreUnsafe(ref Unchecked.Run(column, row, 8));
        }

        for (; Vector256.IsHardwareAccelerated && row <= column.Length - 4; row += 4, at += 4 * step)
            Four(ref Unsafe.Add(ref top, at), step).StoreUnsafe(ref Unchecked.Run(column, row, 4));
        for (; row < column.Length; row++, at += step)
            column[row] = Unsafe.Add(ref top, at);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Four(ref double entry, nint step) =>
        Vector256.Create(entry, Unsafe.Add(ref entry, step), Unsafe.Add(ref entry, 2 * step), Unsafe.Add(ref entry, 3 * step));
}
