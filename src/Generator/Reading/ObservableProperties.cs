using System.Runtime.CompilerServices;
using System.Text;
using EffOpt.Generator.Output;

namespace EffOpt.Generator.Reading;

/// <summary>
/// Declares the properties that CommunityToolkit.Mvvm makes of fields. No generator sees another's output, so without these
/// stand-ins a model that reads such a property would not bind. They are analysed and never emitted.
/// </summary>
internal static class ObservableProperties
{
    /// <summary>Part of the path of each file in which the toolkit declares them itself.</summary>
    public const string Generator = "ObservablePropertyGenerator";

    private const string Suffix = ".observable";

    private static readonly ConditionalWeakTable<SyntaxTree, SyntaxTree[]> Known = new();

    public static SyntaxTree[] StandInsFor(SyntaxTree tree) =>
        Known.GetValue(tree, static tree => [.. FileSummary.Of(tree).Types.Select(StandIn).OfType<SyntaxTree>()]);

    public static bool IsStandIn(SyntaxTree? tree) => tree?.FilePath.EndsWith(Suffix, StringComparison.Ordinal) == true;

    private static SyntaxTree? StandIn(TypeSummary type, int position)
    {
        if (type.Attributed.Count == 0 || !type.Syntax.Modifiers.Any(SyntaxKind.PartialKeyword))
            return null;
        List<FieldDeclarationSyntax> fields = [.. type.Attributed
            .Where(attribute => attribute.Name is "ObservableProperty" or "ObservablePropertyAttribute")
            .Select(attribute => attribute.Member).OfType<FieldDeclarationSyntax>()];
        if (fields.Count == 0)
            return null;

        var text = new StringBuilder();
        Scope scope = Scopes.Around(fields[0]);
        foreach (var (line, opensBlock) in scope.Lines)
            text.Append(line).Append(opensBlock ? " {\n" : "\n");
        foreach (FieldDeclarationSyntax declaration in fields)
        {
            foreach (VariableDeclaratorSyntax variable in declaration.Declaration.Variables)
                text.Append(Property(declaration, variable.Identifier));
        }

        text.Append('}', scope.Lines.Count(line => line.OpensBlock));
        SyntaxTree source = type.Syntax.SyntaxTree;
        string path = FormattableString.Invariant($"{source.FilePath}.{position}{Suffix}");
        return CSharpSyntaxTree.ParseText(text.ToString(), (CSharpParseOptions)source.Options, path);
    }

    // The setter's second statement stands for the toolkit's hooks and notifications.
    private static string Property(FieldDeclarationSyntax declaration, SyntaxToken backing)
    {
        string stem = backing.ValueText.StartsWith("m_", StringComparison.Ordinal)
            ? backing.ValueText.Substring(2)
            : backing.ValueText.TrimStart('_');
        string name = stem.Length == 0 ? "" : char.ToUpperInvariant(stem[0]) + stem.Substring(1);
        if (name.Length == 0 || name == backing.ValueText)
            return "";
        IEnumerable<string> forwarded = declaration.AttributeLists
            .Where(list => list.Target?.Identifier.ValueText == "property").Select(SourcePrinter.Plain);
        return $"{string.Concat(forwarded)} public {SourcePrinter.Plain(declaration.Declaration.Type)} {name} "
            + $"{{ get => this.{backing.Text}; set {{ this.{backing.Text} = value; global::System.GC.KeepAlive(this); }} }}\n";
    }
}
