namespace EffOpt.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class AddSetterFix() : TextFix("EFF004", "Make it settable")
{
    protected override TextChange? Mend(SyntaxNode node, SemanticModel model, CancellationToken cancellationToken)
    {
        return node switch
        {
            VariableDeclaratorSyntax { Parent.Parent: FieldDeclarationSyntax field } => RemoveReadOnly(field),
            PropertyDeclarationSyntax { ExpressionBody.Expression: var value } property when IsWritableField(value) => new(
                TextSpan.FromBounds(property.ExpressionBody.SpanStart, property.Span.End),
                    $"{{ get => {value}; set => {value} = value; }}"),
            PropertyDeclarationSyntax { AccessorList.Accessors: var accessors } when accessors.Any() => MendAccessors(accessors),
            _ => null,
        };

        TextChange? MendAccessors(SyntaxList<AccessorDeclarationSyntax> accessors)
        {
            if (accessors.FirstOrDefault(accessor => accessor.IsKind(SyntaxKind.InitAccessorDeclaration)) is { } init)
                return new(init.Keyword.Span, "set");
            if (accessors is not [var getter] || !getter.IsKind(SyntaxKind.GetAccessorDeclaration))
                return null;
            if (getter is { Body: null, ExpressionBody: null })
                return After(getter, "set;");
            ExpressionSyntax? value = getter.Body?.Statements is [ReturnStatementSyntax only]
                ? only.Expression
                : getter.ExpressionBody?.Expression;
            return IsWritableField(value) ? After(getter, $"set => {value} = value;") : null;
        }

        bool IsWritableField(ExpressionSyntax? value) =>
            value is not null && model.GetSymbolInfo(value, cancellationToken).Symbol
                is IFieldSymbol { IsReadOnly: false, IsConst: false, IsStatic: false };
    }

    private static TextChange? RemoveReadOnly(FieldDeclarationSyntax field) =>
        field.Modifiers.IndexOf(SyntaxKind.ReadOnlyKeyword) is >= 0 and var index
            ? new(TextSpan.FromBounds(field.Modifiers[index].SpanStart, field.Modifiers[index].FullSpan.End), "")
            : null;

    /// <summary>Puts the setter on a line of its own if the getter has one.</summary>
    private static TextChange After(AccessorDeclarationSyntax getter, string setter) =>
        getter.GetTrailingTrivia() is [.., var last] && last.IsKind(SyntaxKind.EndOfLineTrivia)
            ? Insert(
                getter.FullSpan.End,
                $"{getter.GetLeadingTrivia().LastOrDefault(trivia => trivia.IsKind(SyntaxKind.WhitespaceTrivia))}{setter}{last}")
            : Insert(getter.Span.End, $" {setter}");
}
