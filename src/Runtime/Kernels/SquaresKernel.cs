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
        // Four sums, so that one addition need not wait for the last.
        T a = T.All(0), b = T.All(0), c = T.All(0), d = T.All(0);
        int index = 0;
        for (; index <= values.Length - (4 * T.Count); index += 4 * T.Count)
        {
            a = Add(a, T.Load(values, index));
            b = Add(b, T.Load(values, index + T.Count));
            c = Add(c, T.Load(values, index + (2 * T.Count)));
            d = Add(d, T.Load(values, index + (3 * T.Count)));
        }

        for (; index <= values.Length - T.Count; index += T.Count)
            a = Add(a, T.Load(values, index));
        return T.Sum(a + b + (c + d)) + Scalar(values[index..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Scalar(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
            sum += value * value;
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Add<T>(T sums, T values)
        where T : struct, ISimd<T> => T.MultiplyAdd(values, values, sums);
}
