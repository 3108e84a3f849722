using System.Runtime.CompilerServices;

namespace EffOpt.Kernels;

/// <summary>The two passes down a column of a row-major tableau, which no vector load can make.</summary>
internal static class TableauColumn
{
    /// <summary>Copies every <paramref name="stride"/>-th entry from <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Read(double[] tableau, int first, int stride, Span<double> column)
    {
        foreach (ref double entry in column)
        {
            entry = tableau.At(first);
            first += stride;
        }
    }

    /// <summary>Lists the rows whose entry is more than a speck of rounding, and returns their count. The list has room for all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ListNonzeros(ReadOnlySpan<double> column, int[] rows)
    {
        int count = 0;
        for (int row = 0; row < column.Length; row++)
        {
            rows.At(count) = row;
            count += Unchecked.Count(Math.Abs(column[row]) > Tolerances.Drop);
        }

        return count;
    }
}
