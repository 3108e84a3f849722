namespace EffOpt.Generator.Reading;

/// <summary>Reads patterns such as <c>is &gt;= 4 and &lt;= 16</c>.</summary>
internal static class RangePattern
{
    /// <summary>Whether it only compares a value with constants.</summary>
    public static bool IsAboutValue(IPatternOperation pattern) => pattern switch
    {
        IRelationalPatternOperation or IConstantPatternOperation { Value.ConstantValue.Value: not null } => true,
        INegatedPatternOperation or IBinaryPatternOperation => pattern.ChildOperations.OfType<IPatternOperation>().All(IsAboutValue),
        _ => false,
    };

    /// <summary>The closed range that it matches, or null if it matches something else.</summary>
    public static (double Min, double Max)? Limits(IPatternOperation pattern) => pattern switch
    {
        IConstantPatternOperation { Value.ConstantValue.Value: { } value } => (NumberOf(value), NumberOf(value)),
        IRelationalPatternOperation { OperatorKind: BinaryOperatorKind.LessThanOrEqual, Value.ConstantValue.Value: { } max } =>
            (double.NegativeInfinity, NumberOf(max)),
        IRelationalPatternOperation { OperatorKind: BinaryOperatorKind.GreaterThanOrEqual, Value.ConstantValue.Value: { } min } =>
            (NumberOf(min), double.PositiveInfinity),
        IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.And } both
            when Limits(both.LeftPattern) is { } left && Limits(both.RightPattern) is { } right =>
            (Math.Max(left.Min, right.Min), Math.Min(left.Max, right.Max)),
        _ => null,
    };

    public static double NumberOf(object constant) => constant is char letter ? letter : ((IConvertible)constant).ToDouble(null);

    public static IRelationalPatternOperation? StrictPart(IPatternOperation pattern) => pattern switch
    {
        IRelationalPatternOperation { OperatorKind: BinaryOperatorKind.LessThan or BinaryOperatorKind.GreaterThan } strict => strict,
        IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.And } both =>
            StrictPart(both.LeftPattern) ?? StrictPart(both.RightPattern),
        _ => null,
    };
}
