using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>A dot product, and the sum of its terms' sizes, against which to judge its rounding.</summary>
internal static class DotKernel
{
    public static (double Sum, double Size) Run(ReadOnlySpan<double> left, ReadOnlySpan<double> right) =>
        Vector512.IsHardwareAccelerated ? Vector<Simd512>(left, right)
        : Vector256.IsHardwareAccelerated ? Vector<Simd256>(left, right)
        : Vector128.IsHardwareAccelerated ? Vector<Simd128>(left, right)
        : Scalar(left, right);

    [MethodImpl(HotLoop.Optimized)]
    public static (double Sum, double Size) Vector<T>(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
        where T : struct, ISimd<T>
    {
        right = right[..left.Length];
        T sums = T.All(0), sizes = T.All(0);
        int index = 0;
        for (; index <= left.Length - T.Count; index += T.Count)
        {
            T terms = T.Load(left, index) * T.Load(right, index);
            sums += terms;
            sizes += T.Abs(terms);
        }

        // Summed before the call, across which the vectors would be kept in memory all through the loop.
        (double sum, double size) = (T.Sum(sums), T.Sum(sizes));
        (double restSum, double restSize) = index < left.Length ? Scalar(left[index..], right[index..]) : default;
        return (sum + restSum, size + restSize);
    }

    public static (double Sum, double Size) Scalar(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double sum = 0, size = 0;
        for (int index = 0; index < left.Length; index++)
        {
            double term = left[index] * right[index];
            sum += term;
            size += Math.Abs(term);
        }

        return (sum, size);
    }
}
