using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>The sum of squares.</summary>
internal static class SquaresKernel
{
    public static double Run(ReadOnlySpan<double> values) =>
        Vector512.IsHardwareAccelerated ? Vector<Simd512>(values)
        : Vector256.IsHardwareAccelerated ? Vector<Simd256>(values)
        : Vector128.IsHardwareAccelerated ? Vector<Simd128>(values)
        : Scalar(values);

    [MethodImpl(HotLoop.Optimized)]
    public static double Vector<T>(ReadOnlySpan<double> values)
        where T : struct, ISimd<T>
    {
        // Two sums, so that one addition need not wait for the last.
        T sums = T.All(0), others = T.All(0);
        int index = 0;
        for (; index <= values.Length - (2 * T.Count); index += 2 * T.Count)
        {
            sums = T.MultiplyAdd(T.Load(values, index), T.Load(values, index), sums);
            others = T.MultiplyAdd(T.Load(values, index + T.Count), T.Load(values, index + T.Count), others);
        }

        for (; index <= values.Length - T.Count; index += T.Count)
            sums = T.MultiplyAdd(T.Load(values, index), T.Load(values, index), sums);
        return T.Sum(sums + others) + Scalar(values[index..]);
    }

    public static double Scalar(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
            sum += value * value;
        return sum;
    }
}
