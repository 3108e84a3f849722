using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>The least weight −r¹/r² over the variables whose move improves the second criterion, or ∞ if none does.</summary>
internal static class CriticalWeightKernel
{
    public static double Run(in CostRows costs, double threshold) =>
        Vector512.IsHardwareAccelerated ? Vector<Simd512>(costs, threshold)
        : Vector256.IsHardwareAccelerated ? Vector<Simd256>(costs, threshold)
        : Vector128.IsHardwareAccelerated ? Vector<Simd128>(costs, threshold)
        : Scalar(costs, threshold);

    [MethodImpl(HotLoop.Optimized)]
    public static double Vector<T>(in CostRows costs, double threshold)
        where T : struct, ISimd<T>
    {
        ReadOnlySpan<double> firsts = costs.First, seconds = costs.Second, directions = costs.Direction;
        T never = T.All(double.NegativeInfinity), greatest = never, thresholds = T.All(threshold);
        int index = 0;
        for (; index <= directions.Length - T.Count; index += T.Count)
        {
            T second = T.Load(seconds, index);
            greatest = T.Max(greatest, T.Select(second * T.Load(directions, index) > thresholds, T.Load(firsts, index) / second, never));
        }

        double least = 0 - T.Greatest(greatest);
        return index == directions.Length ? least : Scalar(costs, threshold, index, least);
    }

    public static double Scalar(in CostRows costs, double threshold, int from = 0, double least = double.PositiveInfinity)
    {
        for (int index = from; index < costs.Length; index++)
        {
            if (costs.Second[index] * costs.Direction[index] > threshold)
                least = Math.Min(least, -costs.First[index] / costs.Second[index]);
        }

        return least;
    }
}
