using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>Values between limits, each of which falls by its rate for a unit step.</summary>
internal readonly ref struct MovingValues(ReadOnlySpan<double> rates, ReadOnlySpan<double> values, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
{
    public ReadOnlySpan<double> Rates { get; } = rates;

    public ReadOnlySpan<double> Values { get; } = values[..rates.Length];

    public ReadOnlySpan<double> Lower { get; } = lower[..rates.Length];

    public ReadOnlySpan<double> Upper { get; } = upper[..rates.Length];
}

/// <summary>
/// Harris's ratio test. The first pass finds the longest step that oversteps no limit by more than a tolerance.
/// The second takes, of the values that block within that step, the one with the largest rate, or −1 if none blocks.
/// </summary>
internal static class RatioKernel
{
    // A product that stands in for a quotient is widened by a few roundings, so that it never misses the blocker itself.
    private const double Margin = 1 + 1e-15;

    public static int Run(in MovingValues moving, double direction, double tolerance, out double longestStep) =>
        Vector512.IsHardwareAccelerated ? Vector<Simd512>(moving, direction, tolerance, out longestStep)
        : Vector256.IsHardwareAccelerated ? Vector<Simd256>(moving, direction, tolerance, out longestStep)
        : Vector128.IsHardwareAccelerated ? Vector<Simd128>(moving, direction, tolerance, out longestStep)
        : Scalar(moving, direction, tolerance, out longestStep);

    [MethodImpl(HotLoop.Optimized)]
    public static int Vector<T>(in MovingValues moving, double direction, double tolerance, out double longestStep)
        where T : struct, ISimd<T>
    {
        int whole = moving.Rates.Length & -T.Count;
        T longest = T.All(double.PositiveInfinity);
        for (int index = 0; index < whole; index += T.Count)
        {
            T size = T.Abs(T.Load(moving.Rates, index));
            T step = T.Max(Room<T>(moving, direction, index) + T.All(tolerance), T.All(0)) / size;
            longest = T.Select(size > T.All(Tolerances.Pivot), T.Min(longest, step), longest);
        }

        longestStep = LongestStep(moving, direction, tolerance, whole, T.Least(longest));
        if (double.IsPositiveInfinity(longestStep))
            return -1;

        int chosen = -1;
        double largest = Tolerances.Pivot;
        for (int index = 0; index < whole; index += T.Count)
        {
            T size = T.Abs(T.Load(moving.Rates, index));
            size &= Room<T>(moving, direction, index) <= size * T.All(longestStep * Margin);
            if (T.Bits(size > T.All(largest)) == 0)
                continue;
            largest = T.Greatest(size);
            chosen = index + BitOperations.TrailingZeroCount(T.Bits(size >= T.All(largest)));
        }

        return LargestBlocker(moving, direction, longestStep, whole, chosen, largest);
    }

    public static int Scalar(in MovingValues moving, double direction, double tolerance, out double longestStep)
    {
        longestStep = LongestStep(moving, direction, tolerance, 0, double.PositiveInfinity);
        return double.IsPositiveInfinity(longestStep) ? -1 : LargestBlocker(moving, direction, longestStep, 0, -1, Tolerances.Pivot);
    }

    private static double LongestStep(in MovingValues moving, double direction, double tolerance, int from, double longest)
    {
        for (int index = from; index < moving.Rates.Length; index++)
        {
            double size = Math.Abs(moving.Rates[index]);
            if (size > Tolerances.Pivot)
                longest = Math.Min(longest, Math.Max(Room(moving, direction, index) + tolerance, 0) / size);
        }

        return longest;
    }

    private static int LargestBlocker(in MovingValues moving, double direction, double longestStep, int from, int chosen, double largest)
    {
        for (int index = from; index < moving.Rates.Length; index++)
        {
            double size = Math.Abs(moving.Rates[index]);
            if (size > largest && Room(moving, direction, index) <= size * (longestStep * Margin))
                (chosen, largest) = (index, size);
        }

        return chosen;
    }

    private static double Room(in MovingValues moving, double direction, int index) =>
        moving.Rates[index] * direction > 0 ? moving.Values[index] - moving.Lower[index] : moving.Upper[index] - moving.Values[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Room<T>(in MovingValues moving, double direction, int index)
        where T : struct, ISimd<T>
    {
        T value = T.Load(moving.Values, index);
        return T.Select(T.Load(moving.Rates, index) * T.All(direction) > T.All(0), value - T.Load(moving.Lower, index), T.Load(moving.Upper, index) - value);
    }
}
