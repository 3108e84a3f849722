namespace EffOpt.CodeFixes;

/// <summary>Turns <c>a / b &lt;= 0.3</c> into <c>a &lt;= 0.3 * b</c>, which says the same where b is above zero.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class MultiplyOutFix() : TextFix("EFF102", "Multiply out, for a divisor that is above zero")
{
    protected override TextChange? Mend(SyntaxNode node, SemanticModel model, CancellationToken cancellationToken)
    {
        // A quotient of whole numbers is rounded, and multiplying out would change what it says.
        if (node is not BinaryExpressionSyntax ratio || !ratio.IsKind(SyntaxKind.DivideExpression)
            || model.GetTypeInfo(ratio, cancellationToken).Type?.SpecialType
                is not (SpecialType.System_Double or SpecialType.System_Decimal))
        {
            return null;
        }
        SyntaxNode side = ratio;
        while (side.Parent is ParenthesizedExpressionSyntax)
            side = side.Parent;

        string Times(ExpressionSyntax limit) => $"{Factor(limit)} * {ratio.Right}";
        string? text = side.Parent switch
        {
            BinaryExpressionSyntax test when IsComparison(test) && test.Left == side && !IsQuotient(test.Right) =>
                $"{ratio.Left} {test.OperatorToken} {Times(test.Right)}",
            BinaryExpressionSyntax test when IsComparison(test) && test.Right == side && !IsQuotient(test.Left) =>
                $"{Times(test.Left)} {test.OperatorToken} {ratio.Left}",
            IsPatternExpressionSyntax { Pattern: RelationalPatternSyntax only } => Limit(only),
            IsPatternExpressionSyntax { Pattern: BinaryPatternSyntax both } test
                when both is { Left: RelationalPatternSyntax min, Right: RelationalPatternSyntax max }
                    && both.IsKind(SyntaxKind.AndPattern) =>
                test.Parent is PrefixUnaryExpressionSyntax or BinaryExpressionSyntax
                    ? $"({Limit(min)} && {Limit(max)})"
                    : $"{Limit(min)} && {Limit(max)}",
            _ => null,
        };
        return text is null ? null : new TextChange(side.Parent!.Span, text);

        string Limit(RelationalPatternSyntax limit) => $"{ratio.Left} {limit.OperatorToken} {Times(limit.Expression)}";

        // With a ratio on each side, the product would be of two variables, and both fixes would change the same text.
        bool IsQuotient(ExpressionSyntax other) => !model.GetConstantValue(other, cancellationToken).HasValue
            && other.DescendantNodesAndSelf().Any(inner => inner.IsKind(SyntaxKind.DivideExpression));
    }

    private static bool IsComparison(BinaryExpressionSyntax test) => test.Kind() is SyntaxKind.LessThanOrEqualExpression
        or SyntaxKind.GreaterThanOrEqualExpression or SyntaxKind.LessThanExpression or SyntaxKind.GreaterThanExpression
        or SyntaxKind.EqualsExpression;

    private static string Factor(ExpressionSyntax limit) =>
        limit is BinaryExpressionSyntax && !limit.IsKind(SyntaxKind.MultiplyExpression) ? $"({limit})" : limit.ToString();
}
