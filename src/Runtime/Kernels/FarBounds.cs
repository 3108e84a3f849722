using System.Runtime.CompilerServices;

namespace EffOpt.Kernels;

/// <summary>
/// A bound is far when it lies a long way beyond the variable's value of least size, as a "no limit" of 1e20 does. Resting on one
/// would drown every other number in rounding. So a far bound counts as infinite wherever there is a choice, and only blocks.
/// </summary>
internal static class FarBounds
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsLowerNear(double lower, double upper) => Unchecked.Min(upper, 0) - lower < Tolerances.FarBound;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsUpperNear(double lower, double upper) => upper - Unchecked.Max(lower, 0) < Tolerances.FarBound;

    /// <summary>The distance between the bounds, or ∞ if one of them is far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Range(double lower, double upper) =>
        IsLowerNear(lower, upper) && IsUpperNear(lower, upper) ? upper - lower : double.PositiveInfinity;
}
