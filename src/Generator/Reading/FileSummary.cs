using System.Runtime.CompilerServices;

namespace EffOpt.Generator.Reading;

/// <summary>A class, struct or interface as far as its syntax tells, with each name reduced to its last identifier.</summary>
/// <param name="Syntax">Its declaration.</param>
/// <param name="Bases">What it derives from or implements.</param>
/// <param name="Attributed">Each attribute on a member or a primary constructor's parameter, with what it is on.</param>
internal sealed record TypeSummary(TypeDeclarationSyntax Syntax, List<string> Bases, List<(string Name, SyntaxNode Member)> Attributed);

/// <summary>What a file declares. Finding it binds nothing and looks into no body, and an unchanged file keeps it.</summary>
internal sealed class FileSummary
{
    private static readonly ConditionalWeakTable<SyntaxTree, FileSummary> Known = new();

    private readonly SyntaxTree _tree;

    private FileSummary(SyntaxTree tree)
    {
        _tree = tree;
        var root = (CompilationUnitSyntax)tree.GetRoot();
        AffectsAll = root.AttributeLists.Count > 0;
        Add(root.Usings, root.Members);
    }

    public List<TypeSummary> Types { get; } = [];

    public List<string> Namespaces { get; } = [];

    public List<(string Alias, string Target)> Aliases { get; } = [];

    /// <summary>The names by which other files can feel a change to its declarations: types, bases, extensions and constants.</summary>
    public List<string> Exports { get; } = [];

    /// <summary>The names that its constants and global usings hand on to code which does not spell them.</summary>
    public List<string> Forwarded { get; } = [];

    /// <summary>Whether it has global usings or assembly attributes.</summary>
    public bool AffectsAll { get; private set; }

    /// <summary>Every identifier in it. This does look into bodies, so it is asked only of files that a model reaches.</summary>
    public HashSet<string> Words => field ??= [.. WordsIn(_tree.GetRoot())];

    public static FileSummary Of(SyntaxTree tree) => Known.GetValue(tree, static tree => new FileSummary(tree));

    public static IEnumerable<string> WordsIn(SyntaxNode? node) =>
        node?.DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.ValueText) ?? [];

    public static string LastName(TypeSyntax? type) => type switch
    {
        QualifiedNameSyntax qualified => qualified.Right.Identifier.ValueText,
        AliasQualifiedNameSyntax qualified => qualified.Name.Identifier.ValueText,
        _ => (type as SimpleNameSyntax)?.Identifier.ValueText ?? "",
    };

    private void Add(SyntaxList<UsingDirectiveSyntax> usings, SyntaxList<MemberDeclarationSyntax> members)
    {
        foreach (UsingDirectiveSyntax directive in usings)
        {
            if (directive.Alias is { } alias)
                Aliases.Add((alias.Name.Identifier.ValueText, LastName(directive.NamespaceOrType)));
            if (directive.GlobalKeyword.RawKind == 0)
                continue;
            AffectsAll = true;
            Forwarded.AddRange(WordsIn(directive));
        }

        foreach (MemberDeclarationSyntax member in members)
            Add(member);
    }

    private void Add(MemberDeclarationSyntax member)
    {
        switch (member)
        {
            case BaseNamespaceDeclarationSyntax space:
                Namespaces.Add(
                    string.Join(".", space.AncestorsAndSelf().OfType<BaseNamespaceDeclarationSyntax>().Select(level => level.Name)));
                Add(space.Usings, space.Members);
                break;
            case TypeDeclarationSyntax type:
                Add(type);
                break;
            case EnumDeclarationSyntax choices:
                Exports.Add(choices.Identifier.ValueText);
                Forwarded.AddRange(choices.Members.SelectMany(choice => WordsIn(choice.EqualsValue)));
                break;
            case DelegateDeclarationSyntax function:
                Exports.Add(function.Identifier.ValueText);
                AddDefaults(function.ParameterList);
                break;
            case FieldDeclarationSyntax constants when constants.Modifiers.Any(SyntaxKind.ConstKeyword):
                Exports.AddRange(constants.Declaration.Variables.Select(constant => constant.Identifier.ValueText));
                Forwarded.AddRange(constants.Declaration.Variables.SelectMany(constant => WordsIn(constant.Initializer)));
                break;
            case MethodDeclarationSyntax { ParameterList.Parameters: [var first, ..] } method
                when first.Modifiers.Any(SyntaxKind.ThisKeyword):
                Exports.Add(method.Identifier.ValueText);
                break;
        }
    }

    private void AddDefaults(ParameterListSyntax list) =>
        Forwarded.AddRange(list.Parameters.SelectMany(parameter => WordsIn(parameter.Default)));

    private void Add(TypeDeclarationSyntax type)
    {
        var summary = new TypeSummary(type, [.. type.BaseList?.Types.Select(entry => LastName(entry.Type)) ?? []], []);
        Types.Add(summary);
        Exports.AddRange(summary.Bases);

        // Only an extension block has no name.
        if (type.Identifier.ValueText is { Length: > 0 } name)
            Exports.Add(name);
        else
            Exports.AddRange(WordsIn(type));

        foreach (ParameterSyntax parameter in type.ParameterList?.Parameters ?? default)
            Note(parameter.AttributeLists, parameter);
        foreach (MemberDeclarationSyntax member in type.Members)
        {
            if (member is not BaseTypeDeclarationSyntax)
                Note(member.AttributeLists, member);
            Add(member);
        }

        void Note(SyntaxList<AttributeListSyntax> lists, SyntaxNode member)
        {
            foreach (AttributeListSyntax list in lists)
                summary.Attributed.AddRange(list.Attributes.Select(attribute => (LastName(attribute.Name), member)));
        }
    }
}
