using EffOpt.Generator.Output;

namespace EffOpt.Generator.Reading;

/// <summary>Copies what surrounds a member, so that each name in its lowered copy means what it means in the user's file.</summary>
internal static class Scopes
{
    /// <summary>The scope of a node, less its innermost <paramref name="skippedTypes"/> types.</summary>
    public static Scope Around(SyntaxNode node, int skippedTypes = 0)
    {
        List<(string, bool)> lines = [];
        void Import(IEnumerable<SyntaxNode> directives) =>
            lines.AddRange(directives.Select(directive => (SourcePrinter.Plain(directive), false)));

        foreach (SyntaxNode level in node.Ancestors().Where(level => level is not TypeDeclarationSyntax || skippedTypes-- <= 0).Reverse())
        {
            switch (level)
            {
                case CompilationUnitSyntax file:
                    Import([.. file.Externs, .. file.Usings.Where(directive => directive.GlobalKeyword.RawKind == 0)]);
                    lines.Add(($"using static {Names.Services}.LinearSequences;", false));
                    break;
                case BaseNamespaceDeclarationSyntax space:
                    lines.Add(($"namespace {SourcePrinter.Plain(space.Name)}", true));
                    Import([.. space.Externs, .. space.Usings]);
                    break;
                case TypeDeclarationSyntax type:
                    string kind = type is RecordDeclarationSyntax { ClassOrStructKeyword.RawKind: not 0 } record
                        ? $"record {record.ClassOrStructKeyword.Text}"
                        : type.Keyword.Text;
                    string parameters = string.Join(", ",
                        type.TypeParameterList?.Parameters
                            .Select(parameter => $"{parameter.VarianceKeyword.Text} {parameter.Identifier.Text}".Trim()) ?? []);
                    lines.Add(($"partial {kind} {type.Identifier.Text}{(parameters.Length > 0 ? $"<{parameters}>" : "")}", true));
                    break;
            }
        }

        return new Scope(lines.ToEquatable());
    }
}
