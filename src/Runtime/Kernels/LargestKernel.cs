using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>The largest size among some numbers, or zero.</summary>
internal static class LargestKernel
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
        T largest = T.All(0);
        int index = 0;
        for (; index <= values.Length - (2 * T.Count); index += 2 * T.Count)
            largest = T.Max(largest, T.Max(T.Abs(T.Load(values, index)), T.Abs(T.Load(values, index + T.Count))));
        return Unchecked.Max(T.Greatest(largest), Scalar(values[index..]));
    }

    public static double Scalar(ReadOnlySpan<double> values)
    {
        double largest = 0;
        foreach (double value in values)
            largest = Unchecked.Max(largest, Math.Abs(value));
        return largest;
    }
}
