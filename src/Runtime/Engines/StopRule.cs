namespace EffOpt.Engines;

/// <summary>The <see cref="SimplexLimits"/> of a solve under way.</summary>
/// <param name="Cutoff">−∞ if there is none.</param>
/// <param name="LastPivot">The meter's count of pivots at which the solve stops.</param>
internal readonly record struct StopRule(double Cutoff, long LastPivot)
{
    public static StopRule Never => new(double.NegativeInfinity, long.MaxValue);
}
