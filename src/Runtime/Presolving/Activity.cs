using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using EffOpt.Kernels;

namespace EffOpt.Presolving;

/// <summary>The least and greatest sum that a row's terms reach within their bounds. Infinite terms are counted, not added.</summary>
/// <remarks>Far bounds count as infinite, which only widens the range.</remarks>
internal struct Activity
{
    public double FiniteLeast, FiniteGreatest, LeastSize, GreatestSize;
    public int InfiniteBelow, InfiniteAbove;

    public readonly double Least => InfiniteBelow > 0 ? double.NegativeInfinity : FiniteLeast;

    public readonly double Greatest => InfiniteAbove > 0 ? double.PositiveInfinity : FiniteGreatest;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Least, double Greatest) Term(double coefficient, double lower, double upper) =>
        (Unchecked.Min(coefficient * lower, coefficient * upper), Unchecked.Max(coefficient * lower, coefficient * upper));

    /// <summary>One lane sums the least terms, negated, and the other the greatest. No branch depends on a coefficient's sign.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static Activity Of(Line row, double[] lower, double[] upper)
    {
        ReadOnlySpan<int> columns = row.Indices;
        ReadOnlySpan<double> values = row.Values[..columns.Length];
        Vector128<double> sums = default, sizes = default, infinity = Vector128.Create(double.PositiveInfinity);
        Vector128<long> infinite = default, swap = Vector128.Create(1L, 0);
        for (int at = 0; at < columns.Length; at++)
        {
            // As in FarBounds, for both sides at once.
            Vector128<double> bounds = Vector128.Create(-lower[columns[at]], upper[columns[at]]);
            Vector128<double> beyond = bounds + Vector128.Min(Vector128.Shuffle(bounds, swap), default);
            Vector128<double> isNear = Vector128.LessThan(beyond, Vector128.Create(Tolerances.FarBound));
            Vector128<double> terms = Vector128.ConditionalSelect(isNear, bounds, infinity) * values[at];
            terms = Vector128.Max(terms, -Vector128.Shuffle(terms, swap));
            Vector128<double> isInfinite = Vector128.Equals(terms, infinity);
            terms = Vector128.AndNot(terms, isInfinite);
            infinite -= isInfinite.AsInt64();
            sums += terms;
            sizes += Vector128.Abs(terms);
        }

        return new Activity
        {
            FiniteLeast = 0 - sums[0],
            FiniteGreatest = sums[1],
            LeastSize = sizes[0],
            GreatestSize = sizes[1],
            InfiniteBelow = (int)infinite[0],
            InfiniteAbove = (int)infinite[1],
        };
    }

    /// <summary>The range of the other terms, widened by what taking one out of a large sum may have rounded away.</summary>
    public readonly (double Least, double Greatest) Without(double coefficient, double lower, double upper)
    {
        const double Rounding = 4e-16;
        (double least, double greatest) = NearTerm(coefficient, lower, upper);
        return (
            (double.IsInfinity(least) ? (InfiniteBelow > 1 ? least : FiniteLeast) : Least - least) - (Rounding * LeastSize),
            (double.IsInfinity(greatest) ? (InfiniteAbove > 1 ? greatest : FiniteGreatest) : Greatest - greatest) + (Rounding * GreatestSize));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Least, double Greatest) NearTerm(double coefficient, double lower, double upper) => Term(
        coefficient,
        FarBounds.IsLowerNear(lower, upper) ? lower : double.NegativeInfinity,
        FarBounds.IsUpperNear(lower, upper) ? upper : double.PositiveInfinity);
}
