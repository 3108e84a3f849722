using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>
/// Lists the entries of a pivot row whose variables a step of the dual simplex can reach, and returns how many there are.
/// The step ends, at the latest, at the first variable that could mend the violation without leaving its bounds.
/// </summary>
/// <remarks><c>sign</c> is +1 if the leaving variable must fall, and −1 if it must rise.</remarks>
internal static class DualStepKernel
{
    // A product that stands in for a quotient is widened by a few roundings, so that it never misses an entry.
    private const double Margin = 1 + 1e-15;

    public static int Run(ReadOnlySpan<double> row, in NonbasicVariables variables, double sign, double violation, Span<int> reached) =>
        Vector512.IsHardwareAccelerated ? Vector<Simd512>(row, variables, sign, violation, reached)
        : Vector256.IsHardwareAccelerated ? Vector<Simd256>(row, variables, sign, violation, reached)
        : Vector128.IsHardwareAccelerated ? Vector<Simd128>(row, variables, sign, violation, reached)
        : Scalar(row, variables, sign, violation, reached);

    [MethodImpl(HotLoop.Optimized)]
    public static int Vector<T>(ReadOnlySpan<double> row, in NonbasicVariables variables, double sign, double violation, Span<int> reached)
        where T : struct, ISimd<T>
    {
        ReadOnlySpan<double> directions = variables.Directions[..row.Length], costs = variables.ReducedCosts[..row.Length];
        (int whole, int count) = (row.Length & -T.Count, 0);
        double longest = whole == row.Length ? double.MaxValue : LongestStep(row, variables, sign, violation, whole, double.MaxValue);
        (T signs, T leastRate, T reach) = (T.All(sign), T.All(Tolerances.Pivot), T.All(longest * Margin));

        // One pass with no division, since the step soon becomes so short that few entries are within it.
        for (int index = 0; index < whole; index += 2 * T.Count)
        {
            uint bits = Within(row, directions, costs, index, signs, leastRate, reach);
            if (index + T.Count < whole)
                bits |= Within(row, directions, costs, index + T.Count, signs, leastRate, reach) << T.Count;
            for (; bits != 0; bits &= bits - 1)
            {
                int found = reached[count++] = index + BitOperations.TrailingZeroCount(bits);
                double foundRate = Math.Abs(row[found]);
                if (foundRate * variables.Ranges[found] >= violation)
                    longest = Unchecked.Min(longest, Step(-costs[found] * directions[found], foundRate));
                reach = T.All(longest * Margin);
            }
        }

        int kept = 0;
        foreach (int index in reached[..count])
        {
            reached[kept] = index;
            kept += Unchecked.Count(-costs[index] * directions[index] / Math.Abs(row[index]) <= longest);
        }

        return whole == row.Length ? kept : ListWithin(row, variables, sign, longest, whole, reached, kept);
    }

    public static int Scalar(ReadOnlySpan<double> row, in NonbasicVariables variables, double sign, double violation, Span<int> reached) =>
        ListWithin(row, variables, sign, LongestStep(row, variables, sign, violation, 0, double.MaxValue), 0, reached, 0);

    /// <summary>For a row given as its nonzeros.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static int Packed(ReadOnlySpan<int> indices, ReadOnlySpan<double> row, in NonbasicVariables variables, double sign, double violation, Span<int> reached)
    {
        ReadOnlySpan<double> directions = variables.Directions, costs = variables.ReducedCosts[..directions.Length];
        (double longest, int count, int kept) = (double.MaxValue, 0, 0);
        row = row[..indices.Length];
        for (int at = 0; at < indices.Length; at++)
        {
            int index = indices[at];
            double rate = row[at] * sign * directions[index], slack = -costs[index] * directions[index];

            // One test for both, since the rate's sign alone is a coin toss that a branch would often guess wrong.
            if (!(Unchecked.Min(rate - Tolerances.Pivot, (longest * rate) - slack) >= 0))
                continue;
            reached[count++] = at;
            if (rate * variables.Ranges[index] >= violation)
                longest = Unchecked.Min(longest, Step(slack, rate));
        }

        foreach (int at in reached[..count])
        {
            reached[kept] = at;
            kept += Unchecked.Count(-costs[indices[at]] / (row[at] * sign) <= longest);
        }

        return kept;
    }

    /// <summary>How far the step may go before a reduced cost is more than its tolerance on the wrong side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Step(double slack, double rate) => Unchecked.Max(slack + Tolerances.FirstSolveCost, 0) / rate;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Within<T>(
        ReadOnlySpan<double> row, ReadOnlySpan<double> directions, ReadOnlySpan<double> costs, int index, T signs, T leastRate, T reach)
        where T : struct, ISimd<T>
    {
        T direction = T.Load(directions, index), rate = T.Load(row, index) * signs * direction;
        return T.BitsAbove(rate, leastRate) & T.BitsAtLeast(T.MultiplyAdd(T.Load(costs, index), direction, reach * rate), T.All(0));
    }

    private static double LongestStep(ReadOnlySpan<double> row, in NonbasicVariables variables, double sign, double violation, int from, double longest)
    {
        for (int index = from; index < row.Length; index++)
        {
            double rate = row[index] * sign * variables.Directions[index];
            if (rate > Tolerances.Pivot && rate * variables.Ranges[index] >= violation)
                longest = Math.Min(longest, Step(-variables.ReducedCosts[index] * variables.Directions[index], rate));
        }

        return longest;
    }

    private static int ListWithin(ReadOnlySpan<double> row, in NonbasicVariables variables, double sign, double longest, int from, Span<int> reached, int count)
    {
        for (int index = from; index < row.Length; index++)
        {
            double rate = row[index] * sign * variables.Directions[index];
            if (rate > Tolerances.Pivot && -variables.ReducedCosts[index] * variables.Directions[index] / rate <= longest)
                reached[count++] = index;
        }

        return count;
    }
}
