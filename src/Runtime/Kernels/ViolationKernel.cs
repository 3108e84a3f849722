using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>
/// Finds the next position whose violation is beyond the tolerance, and whose squared violation over the size of its weight
/// is above a score. Gives −1 if there is none.
/// </summary>
/// <remarks>The weights stand in the place of the rates, and are padded to whole vectors.</remarks>
internal static class ViolationKernel
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Run(in MovingValues basics, double tolerance, double score, int from) =>
        Vector512.IsHardwareAccelerated ? Vector<Simd512>(basics, tolerance, score, from)
        : Vector256.IsHardwareAccelerated ? Vector<Simd256>(basics, tolerance, score, from)
        : Vector128.IsHardwareAccelerated ? Vector<Simd128>(basics, tolerance, score, from)
        : Scalar(basics, tolerance, score, from);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Vector<T>(in MovingValues basics, double tolerance, double score, int from)
        where T : struct, ISimd<T>
    {
        ReadOnlySpan<double> weights = basics.Rates;
        Debug.Assert(weights.Length % T.Count == 0, "The values are padded");
        uint wanted = uint.MaxValue << (from & (T.Count - 1));
        for (int index = from & -T.Count; index < weights.Length; index += T.Count, wanted = uint.MaxValue)
        {
            T value = T.Load(basics.Values, index);
            T violation = T.Max(T.Load(basics.Lower, index) - value, value - T.Load(basics.Upper, index));
            uint bits = T.BitsAbove(violation, T.All(tolerance)) & wanted;
            bits &= T.BitsAbove(violation * violation, T.All(score) * T.Abs(T.Load(weights, index)));
            if (bits != 0)
                return index + BitOperations.TrailingZeroCount(bits);
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Scalar(in MovingValues basics, double tolerance, double score, int from)
    {
        for (int index = from; index < basics.Rates.Length; index++)
        {
            double violation = Unchecked.Max(basics.Lower[index] - basics.Values[index], basics.Values[index] - basics.Upper[index]);
            if (violation > tolerance && violation * violation > score * Math.Abs(basics.Rates[index]))
                return index;
        }

        return -1;
    }
}
