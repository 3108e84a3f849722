namespace EffOpt.Modeling.Logic;

/// <summary>What a defined column stands for, in terms of earlier columns. Equal definitions share one column.</summary>
internal abstract record Definition;

/// <summary>1 where a sum lies in a range, and otherwise 0.</summary>
/// <param name="Sum">It has no constant. Its coefficients are coprime whole numbers if it is whole, and otherwise the first is 1.</param>
/// <param name="Limits">For a whole sum, up to a whole number or just one. For any other, up to a number or from one.</param>
/// <param name="IsWhole">Whether the sum takes whole values only.</param>
internal sealed record Comparison(Affine Sum, Interval Limits, bool IsWhole) : Definition
{
    // A sum that is nearer to its limit than a plan is accurate counts as on it.
    private const double Tolerance = 1e-7, RelativeTolerance = 1e-11;

    /// <summary>The width of the sum's range where that is less than 1, so that a sum in tiny units is not always on its limit.</summary>
    public double Scale { get; init; } = 1;

    public bool IsEquality => Limits.Min == Limits.Max;

    public double Limit => double.IsFinite(Limits.Max) ? Limits.Max : Limits.Min;

    /// <summary>Where the sum lies if the comparison holds, or if it fails. Null for "not equal", which is no range.</summary>
    public Interval? Side(bool holds) => holds ? Limits
        : IsEquality ? null
        : double.IsFinite(Limits.Min) ? new(double.NegativeInfinity, Math.BitDecrement(Limit))
        : new(IsWhole ? Limit + 1 : Math.BitIncrement(Limit), double.PositiveInfinity);

    public bool IsOnLimit(ReadOnlySpan<double> point) =>
        Math.Abs(Sum.At(point, out double size) - Limit) <= (Tolerance * Scale) + (IsWhole ? 0 : RelativeTolerance * size);

    public bool HoldsAt(ReadOnlySpan<double> point) =>
        IsOnLimit(point) || (Sum.At(point, out _) is var value && Limits.Contains(new(value, value)));
}

/// <summary>1 where all of its operands hold, and otherwise 0. Their columns rise.</summary>
internal sealed record Conjunction(Literal[] Operands) : Definition
{
    public bool Equals(Conjunction? other) => other is not null && Operands.AsSpan().SequenceEqual(other.Operands);

    public override int GetHashCode() => Operands.Aggregate(0, HashCode.Combine);
}

/// <summary>The greatest of its arms.</summary>
internal sealed record Maximum(Affine[] Arms) : Definition
{
    public bool Equals(Maximum? other) => other is not null && Arms.AsSpan().SequenceEqual(other.Arms);

    public override int GetHashCode() => Arms.Aggregate(0, HashCode.Combine);
}

/// <summary>The factor where the condition holds, and otherwise 0.</summary>
internal sealed record Product(Literal Condition, Affine Factor) : Definition;
