namespace EffOpt.Integers.Model;

/// <summary>
/// The tolerances of branch and cut. Those of the search are loose, so that it loses no plan. <see cref="RowAllowance"/>
/// is strict, and decides what counts as a plan.
/// </summary>
internal static class IntegerTolerances
{
    /// <summary>A value this close to a whole number is tried as that number. If that fails, it is branched on all the same.</summary>
    public const double Integrality = 1e-6;

    /// <summary>How far the simplex may overstep a scaled limit.</summary>
    public const double Simplex = 1e-8;

    /// <summary>How far a scaled row must be broken before propagation believes it.</summary>
    public const double Propagation = 1e-7;

    /// <summary>The share of a sum's terms that rounding may have changed it by.</summary>
    public const double Rounding = 1e-13;

    /// <summary>The relative gap at which a plan is optimal.</summary>
    public const double Gap = 1e-9;

    /// <summary>A bound of this size is kept out of sums, where it would swamp the other terms.</summary>
    public const double Huge = 1e9;

    private const double Row = 1e-9, MostRow = 1e-7;

    /// <summary>How far a row may miss a limit, in any units. A large multiplier in the row does not widen it.</summary>
    /// <param name="size">The sum of the sizes of the row's terms.</param>
    /// <param name="smallest">The size of its smallest coefficient.</param>
    /// <param name="mostMiss">What the user's own row may miss by, beside rounding, if this one has been reduced from it.</param>
    public static double RowAllowance(double size, double smallest, double mostMiss = MostRow) =>
        Math.Min(Math.Min(MostRow, mostMiss), Row * Math.Min(size, smallest)) + (Rounding * size);

    /// <summary>The most that a row may miss a limit by, beside rounding.</summary>
    public static double MostMiss(double smallest) => Math.Min(MostRow, Row * smallest);

    public static bool IsHuge(double bound) => !(Math.Abs(bound) < Huge);

    public static double Fractionality(double value) => Math.Abs(value - Math.Round(value));

    public static bool IsFractional(double value) => Fractionality(value) > Integrality;
}
