namespace EffOpt.Engines;

/// <summary>Where a solve may stop early.</summary>
/// <param name="Cutoff">The dual simplex stops once it has shown that no plan is worth more than this.</param>
/// <param name="Iterations">The most pivots to take.</param>
internal readonly record struct SimplexLimits(double? Cutoff = null, long? Iterations = null);
