namespace EffOpt.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class MakePartialFix() : TextFix("EFF001", "Make it partial")
{
    // C# wants 'partial' last among the modifiers.
    protected override TextChange? Mend(SyntaxNode node, SemanticModel model, CancellationToken cancellationToken) =>
        node is TypeDeclarationSyntax type && !type.Modifiers.Any(SyntaxKind.PartialKeyword)
            ? Insert(type.Keyword.SpanStart, "partial ")
            : null;
}
