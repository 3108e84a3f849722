namespace EffOpt.Integers.Pareto;

/// <summary>
/// The levels of the second criterion above <paramref name="Low"/> and up to <paramref name="High"/>. A band is settled when
/// at each level the best first criterion among the plans below that level is known. Bands are independent of each other.
/// </summary>
internal readonly record struct Band(double Low, double High)
{
    public static Band Everything => new(double.NegativeInfinity, double.PositiveInfinity);

    public bool IsEmpty => Low >= High;

    /// <summary>The band of one level.</summary>
    public static Band At(double level) => new(Math.BitDecrement(level), level);

    public Band Within(Band other) => new(Math.Max(Low, other.Low), Math.Min(High, other.High));
}
