namespace EffOpt.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class KeepRemainderFix() : TextFix("EFF401", "Divide as doubles")
{
    protected override TextChange? Mend(SyntaxNode node, SemanticModel model, CancellationToken cancellationToken)
    {
        if (node is not BinaryExpressionSyntax division || !division.IsKind(SyntaxKind.DivideExpression))
            return null;

        // In 'a / b / c' the first division makes the whole a double.
        while (division.Left is BinaryExpressionSyntax inner && inner.IsKind(SyntaxKind.DivideExpression))
            division = inner;
        if (new[] { division.Left, division.Right }.FirstOrDefault(IsPlainInteger) is { } literal)
            return Insert(literal.Span.End, ".0");

        // A cast binds more tightly than a product or a switch, and so would convert only their first part.
        if (TakesCast(division.Left))
            return Insert(division.Left.SpanStart, "(double)");
        return TakesCast(division.Right)
            ? Insert(division.Right.SpanStart, "(double)")
            : new(division.Right.Span, $"(double)({division.Right})");
    }

    private static bool IsPlainInteger(ExpressionSyntax operand) =>
        operand is LiteralExpressionSyntax literal && literal.Token.Text.All(letter => letter is (>= '0' and <= '9') or '_');

    private static bool TakesCast(ExpressionSyntax operand) => operand is not (BinaryExpressionSyntax or SwitchExpressionSyntax);
}
