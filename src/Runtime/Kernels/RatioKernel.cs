using System.Diagnostics;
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
/// <remarks>The values are padded to whole vectors.</remarks>
internal static class RatioKernel
{
    // A product that stands in for a quotient is widened by a few roundings, so that it never misses the blocker itself.
    private const double Margin = 1 + 1e-15;

    // It stands for none, so that no step is zero over zero.
    private const double LeastRoom = 1e-100;

    public static int Run(in MovingValues moving, double direction, double tolerance, out double longestStep) =>
        Vector512.IsHardwareAccelerated ? Vector<Simd512>(moving, direction, tolerance, out longestStep)
        : Vector256.IsHardwareAccelerated ? Vector<Simd256>(moving, direction, tolerance, out longestStep)
        : Vector128.IsHardwareAccelerated ? Vector<Simd128>(moving, direction, tolerance, out longestStep)
        : Scalar(moving, direction, tolerance, out longestStep);

    [MethodImpl(HotLoop.Optimized)]
    public static int Vector<T>(in MovingValues moving, double direction, double tolerance, out double longestStep)
        where T : struct, ISimd<T>
    {
        Debug.Assert(moving.Rates.Length % T.Count == 0, "The values are padded");
        ReadOnlySpan<double> rates = moving.Rates, values = moving.Values, lower = moving.Lower, upper = moving.Upper;
        T longest = T.All(double.PositiveInfinity), directions = T.All(direction), tolerances = T.All(tolerance);
        for (int index = 0; index < rates.Length; index += T.Count)
        {
            // A rate that is too small to pivot on divides by zero, and +∞ never wins.
            T rate = T.Load(rates, index), size = T.Abs(rate);
            T room = Room(rate * directions, T.Load(values, index), T.Load(lower, index), T.Load(upper, index));
            longest = T.Min(longest, T.Max(room + tolerances, T.All(LeastRoom)) / T.KeepWhereAbove(size, size, T.All(Tolerances.Pivot)));
        }

        longestStep = T.Least(longest);
        if (double.IsPositiveInfinity(longestStep))
            return -1;

        int chosen = -1;
        double largest = Tolerances.Pivot;
        longest = T.All(longestStep * Margin);
        for (int index = 0; index < rates.Length; index += T.Count)
        {
            T rate = T.Load(rates, index), size = T.Abs(rate);
            T room = Room(rate * directions, T.Load(values, index), T.Load(lower, index), T.Load(upper, index));
            for (uint bits = T.BitsAbove(size, T.All(largest)) & T.BitsAtLeast(size * longest, room); bits != 0; bits &= bits - 1)
            {
                int blocker = index + BitOperations.TrailingZeroCount(bits);
                double own = Math.Abs(rates[blocker]);
                chosen = own > largest ? blocker : chosen;
                largest = Unchecked.Max(largest, own);
            }
        }

        return chosen;
    }

    public static int Scalar(in MovingValues moving, double direction, double tolerance, out double longestStep)
    {
        longestStep = double.PositiveInfinity;
        for (int index = 0; index < moving.Rates.Length; index++)
        {
            double size = Math.Abs(moving.Rates[index]);
            if (size > Tolerances.Pivot)
                longestStep = Math.Min(longestStep, Math.Max(Room(moving, direction, index) + tolerance, LeastRoom) / size);
        }

        (int chosen, double largest) = (-1, Tolerances.Pivot);
        for (int index = 0; index < moving.Rates.Length && double.IsFinite(longestStep); index++)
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
    private static T Room<T>(T rate, T value, T lower, T upper)
        where T : struct, ISimd<T> => T.Select(rate > T.All(0), value - lower, upper - value);
}
