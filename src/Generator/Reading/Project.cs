namespace EffOpt.Generator.Reading;

/// <summary>One compilation, with what all of its models share: semantic models, and each class's marked members.</summary>
internal sealed class Project(Compilation compilation, ProjectIndex index)
{
    private readonly Dictionary<INamedTypeSymbol, Declarations> _declarations = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<SyntaxTree, SemanticModel> _models = [];

    public Compilation Compilation => compilation;

    public ProjectIndex Index => index;

    /// <summary>Whether it shows its internal types to other assemblies.</summary>
    public bool HasFriends { get; } =
        compilation.Assembly.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "InternalsVisibleToAttribute");

    /// <summary>Every class in the source that has marked members.</summary>
    public List<Declarations> Parts => field ??=
        [.. index.Marked.Select(SymbolOf).OfType<INamedTypeSymbol>().Select(Of).Where(declared => declared.Marked.Count > 0).Distinct()];

    public Declarations Of(INamedTypeSymbol type)
    {
        if (!_declarations.TryGetValue(type.OriginalDefinition, out Declarations declared))
            _declarations[type.OriginalDefinition] = declared = new Declarations(type.OriginalDefinition, compilation);
        return declared;
    }

    public SemanticModel ModelOf(SyntaxTree tree)
    {
        if (!_models.TryGetValue(tree, out SemanticModel model))
            _models[tree] = model = compilation.GetSemanticModel(tree);
        return model;
    }

    public INamedTypeSymbol? SymbolOf(TypeSummary type) => ModelOf(type.Syntax.SyntaxTree).GetDeclaredSymbol(type.Syntax);
}
