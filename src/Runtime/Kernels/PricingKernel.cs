using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>Finds the variable of a face that improves an objective most steeply, or −1 if none gains more than a threshold.</summary>
internal static class PricingKernel
{
    public static int Run(in CostRows costs, ReadOnlySpan<double> edgeWeights, in Face face, in Triple objective, double threshold) =>
        Vector512.IsHardwareAccelerated ? Vector<Simd512>(costs, edgeWeights, face, objective, threshold)
        : Vector256.IsHardwareAccelerated ? Vector<Simd256>(costs, edgeWeights, face, objective, threshold)
        : Vector128.IsHardwareAccelerated ? Vector<Simd128>(costs, edgeWeights, face, objective, threshold)
        : Scalar(costs, edgeWeights[..costs.Length], face, objective, threshold);

    [MethodImpl(HotLoop.Optimized)]
    public static int Vector<T>(in CostRows costs, ReadOnlySpan<double> edgeWeights, Face face, in Triple objective, double threshold)
        where T : struct, ISimd<T>
    {
        ReadOnlySpan<double> firsts = costs.First, seconds = costs.Second, directions = costs.Direction;
        edgeWeights = edgeWeights[..costs.Length];
        var lanes = new FaceLanes<T>(face);
        int chosen = -1, index = 0;
        double best = 0;
        for (; index <= directions.Length - T.Count; index += T.Count)
        {
            T direction = T.Load(directions, index);
            T first = T.Load(firsts, index) * direction, second = T.Load(seconds, index) * direction;
            if ((lanes.Holds(first, second) & T.BitsAbove(T.Abs(direction), T.All(0))) == 0)
                continue;
            T weighted = T.All(objective.First) * first;
            T gain = T.MultiplyAdd(T.All(objective.Second), second, T.MultiplyAdd(T.All(-Tolerances.RelativeTie), T.Abs(weighted), weighted));
            gain = T.MultiplyAdd(T.All(objective.Preference), T.Load(costs.Preference, index) * direction, gain);
            T score = T.KeepWhereAbove(gain * gain / T.Load(edgeWeights, index), gain, T.All(threshold)) & lanes.Mask(first, second);
            if (T.BitsAbove(score, T.All(best)) == 0)
                continue;
            best = T.Greatest(score);
            chosen = index + BitOperations.TrailingZeroCount(T.BitsAtLeast(score, T.All(best)));
        }

        return index == costs.Length ? chosen : Scalar(costs, edgeWeights, face, objective, threshold, index, chosen, best);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Scalar(
        in CostRows costs, ReadOnlySpan<double> edgeWeights, in Face face, in Triple objective, double threshold, int from = 0, int chosen = -1, double best = 0)
    {
        for (int index = from; index < edgeWeights.Length; index++)
        {
            Triple rates = costs[index] * costs.Direction[index];
            double gain = Gain(objective, rates);
            if (gain > threshold && face.Holds(rates.First, rates.Second) && gain * gain / edgeWeights[index] > best)
                (chosen, best) = (index, gain * gain / edgeWeights[index]);
        }

        return chosen;
    }

    /// <summary>Among a few variables only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Listed(
        in CostRows costs, ReadOnlySpan<int> listed, ReadOnlySpan<double> edgeWeights, in Face face, in Triple objective, double threshold)
    {
        (int chosen, double best) = (-1, 0);
        foreach (int index in listed)
        {
            Triple rates = costs[index] * costs.Direction[index];
            double gain = Gain(objective, rates);
            if (gain > threshold && face.Holds(rates.First, rates.Second) && gain * gain > best * edgeWeights[index])
                (chosen, best) = (index, gain * gain / edgeWeights[index]);
        }

        return chosen;
    }

    /// <summary>The objective's rate of change, less what may be rounding where its terms cancel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Gain(in Triple objective, in Triple rates) =>
        objective.Dot(rates) - (Tolerances.RelativeTie * Math.Abs(objective.First * rates.First));
}
