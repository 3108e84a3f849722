using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CodeActions;

namespace EffOpt.CodeFixes;

/// <summary>A fix that is one small change of text. The user's layout stays as it is, and any number of fixes combine.</summary>
public abstract class TextFix(string diagnosticId, string title) : CodeFixProvider
{
    public sealed override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create(diagnosticId);

    public sealed override FixAllProvider GetFixAllProvider() =>
        FixAllProvider.Create((context, document, diagnostics) => FixAsync(document, diagnostics, context.CancellationToken));

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        if (await FixAsync(context.Document, context.Diagnostics, context.CancellationToken).ConfigureAwait(false) is { } mended)
            context.RegisterCodeFix(
                CodeAction.Create(title, _ => Task.FromResult(mended), equivalenceKey: diagnosticId), context.Diagnostics);
    }

    /// <summary>The change that mends the reported node, or null if it is not clear what the user means.</summary>
    protected abstract TextChange? Mend(SyntaxNode node, SemanticModel model, CancellationToken cancellationToken);

    protected static TextChange Insert(int position, string text) => new(new TextSpan(position, 0), text);

    private async Task<Document?> FixAsync(Document document, ImmutableArray<Diagnostic> diagnostics, CancellationToken cancellationToken)
    {
        if (await document.GetSemanticModelAsync(cancellationToken).ConfigureAwait(false) is not { } model)
            return null;
        SyntaxNode root = await model.SyntaxTree.GetRootAsync(cancellationToken).ConfigureAwait(false);
        SourceText text = await document.GetTextAsync(cancellationToken).ConfigureAwait(false);

        // A helper that several members use is reported once for each, and must be changed only once.
        List<TextChange> changes = [.. diagnostics
            .Select(diagnostic =>
                Mend(root.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true), model, cancellationToken))
            .OfType<TextChange>()
            .Distinct()
            .OrderBy(change => change.Span.Start)];
        return changes.Count == 0 ? null : document.WithText(text.WithChanges(changes));
    }
}
