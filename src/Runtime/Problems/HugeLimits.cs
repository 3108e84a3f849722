using System.Runtime.CompilerServices;

namespace EffOpt.Problems;

/// <summary>
/// What people write for "no limit": <c>double.MaxValue</c>, <c>long.MaxValue</c>, 1e20 and the like, in their own units.
/// </summary>
internal static class HugeLimits
{
    /// <summary>From this size on, a limit is infinite.</summary>
    public const double Infinite = 1e30;

    /// <summary>From this size on, a limit is loose. It means what it says, but it is no guide to the size of a plan.</summary>
    public const double Loose = 1e9;

    /// <summary>The limits, with each of that size made infinite, unless it is near the other and so forces a plan to be large.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Lower, double Upper) Lift(double lower, double upper, double size) => (
        lower <= -size && upper - lower >= size / 2 ? double.NegativeInfinity : lower,
        upper >= size && upper - lower >= size / 2 ? double.PositiveInfinity : upper);

    /// <summary>Whether a limit stops nothing that moves in that direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsAbsent(double lower, double upper, double direction) =>
        direction > 0 ? double.IsInfinity(Lift(lower, upper, Infinite).Upper) : double.IsInfinity(Lift(lower, upper, Infinite).Lower);
}
