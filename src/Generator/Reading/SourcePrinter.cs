using System.Runtime.CompilerServices;
using System.Text;

namespace EffOpt.Generator.Reading;

/// <summary>Prints code as it was written, without comments or directives. A subclass may print some of its nodes otherwise.</summary>
internal class SourcePrinter
{
    public static string Plain(SyntaxNode node) => new SourcePrinter().Print(node);

    public string Print(SyntaxNode node)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        string text = Rewrite(node);

        // A colon, as in global::, would start the format.
        return IsHole(node) ? $"({text})" : text;
    }

    /// <summary>The node's own tokens as they were written, around whatever its children become.</summary>
    public virtual string PrintChildren(SyntaxNode root)
    {
        bool IsSpecial(SyntaxNode node) => node != root && (IsRewritten(node) || IsHole(node));

        var text = new StringBuilder();
        SyntaxTriviaList gap = default;
        foreach (SyntaxNodeOrToken next in root.DescendantNodesAndTokens(node => !IsSpecial(node)))
        {
            if ((next.AsNode() is { } node && !IsSpecial(node)) || next.Span.IsEmpty)
                continue;
            if (text.Length > 0)
                AppendGap(text, gap.Concat(next.GetLeadingTrivia()));
            text.Append(next.IsNode ? Print(next.AsNode()!) : Rewrite(next.AsToken()));
            gap = next.GetTrailingTrivia();
        }

        return text.ToString();
    }

    protected virtual bool IsRewritten(SyntaxNode node) => false;

    protected virtual string Rewrite(SyntaxNode node) => PrintChildren(node);

    protected virtual string Rewrite(SyntaxToken token) => token.Text;

    private static bool IsHole(SyntaxNode node) => node is ExpressionSyntax { Parent: InterpolationSyntax };

    // One line break with the next line's indentation, or else one space.
    private static void AppendGap(StringBuilder text, IEnumerable<SyntaxTrivia> gap)
    {
        string separator = "";
        foreach (SyntaxTrivia trivia in gap)
        {
            if (trivia.IsKind(SyntaxKind.EndOfLineTrivia) || trivia.IsDirective)
                separator = "\n";
            else if (separator == "\n" && trivia.IsKind(SyntaxKind.WhitespaceTrivia))
                separator += trivia.ToString();
            else if (separator.Length == 0)
                separator = " ";
        }

        text.Append(separator);
    }
}
