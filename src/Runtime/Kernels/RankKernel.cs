using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>Each position's weight over its squared violation, or +∞ if the violation is within the tolerance.</summary>
/// <remarks>The weights stand in the place of the rates, and are above zero.</remarks>
internal static class RankKernel
{
    public static void Run(in MovingValues basics, double tolerance, Span<double> keys)
    {
        if (Vector512.IsHardwareAccelerated)
            Vector<Simd512>(basics, tolerance, keys);
        else if (Vector256.IsHardwareAccelerated)
            Vector<Simd256>(basics, tolerance, keys);
        else if (Vector128.IsHardwareAccelerated)
            Vector<Simd128>(basics, tolerance, keys);
        else
            Scalar(basics, tolerance, keys);
    }

    [MethodImpl(HotLoop.Optimized)]
    public static void Vector<T>(in MovingValues basics, double tolerance, Span<double> keys)
        where T : struct, ISimd<T>
    {
        ReadOnlySpan<double> weights = basics.Rates, values = basics.Values, lower = basics.Lower, upper = basics.Upper;
        keys = keys[..weights.Length];
        int index = 0;
        for (; index <= weights.Length - T.Count; index += T.Count)
        {
            T value = T.Load(values, index), violation = T.Max(T.Load(lower, index) - value, value - T.Load(upper, index));
            T.Store(T.Load(weights, index) / T.KeepWhereAbove(violation * violation, violation, T.All(tolerance)), keys, index);
        }

        Scalar(basics, tolerance, keys, index);
    }

    public static void Scalar(in MovingValues basics, double tolerance, Span<double> keys, int from = 0)
    {
        for (int index = from; index < basics.Rates.Length; index++)
        {
            double violation = Math.Max(basics.Lower[index] - basics.Values[index], basics.Values[index] - basics.Upper[index]);
            keys[index] = violation > tolerance ? basics.Rates[index] / (violation * violation) : double.PositiveInfinity;
        }
    }
}
