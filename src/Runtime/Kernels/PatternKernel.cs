using System.Runtime.CompilerServices;

namespace EffOpt.Kernels;

/// <summary>A gather and a scatter over where a line has entries, whatever those are.</summary>
internal static class PatternKernel
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(int[] index, int start, int end, double[] values)
    {
        // Two sums, so that one addition need not wait for the last.
        double sum = 0, other = 0;
        for (; start < end - 1; start += 2)
        {
            sum += values.At(index.At(start));
            other += values.At(index.At(start + 1));
        }

        return sum + (start < end ? other + values.At(index.At(start)) : other);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(int[] index, int start, int end, double amount, double[] values)
    {
        for (; start < end; start++)
            values.At(index.At(start)) += amount;
    }
}
