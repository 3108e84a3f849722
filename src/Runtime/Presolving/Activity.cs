using System.Runtime.CompilerServices;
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double coefficient, double lower, double upper)
    {
        (double least, double greatest) = NearTerm(coefficient, lower, upper);

        // Which end is infinite follows the coefficient's sign, which a branch would often guess wrong.
        int isBelow = Unchecked.Count(least == double.NegativeInfinity), isAbove = Unchecked.Count(greatest == double.PositiveInfinity);
        least = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(least) & (isBelow - 1L));
        greatest = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(greatest) & (isAbove - 1L));
        InfiniteBelow += isBelow;
        InfiniteAbove += isAbove;
        FiniteLeast += least;
        FiniteGreatest += greatest;
        LeastSize += Math.Abs(least);
        GreatestSize += Math.Abs(greatest);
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
