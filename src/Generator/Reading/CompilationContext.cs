namespace EffOpt.Generator.Reading;

/// <summary>Answers one piece of work's questions about the compilation, and notes what the answers depend on.</summary>
internal sealed class CompilationContext(Project project, CancellationToken cancellation)
{
    private readonly HashSet<ITypeSymbol> _noted = new(SymbolEqualityComparer.Default);
    private readonly HashSet<Declarations> _asked = [];
    private readonly Dictionary<ITypeSymbol, List<INamedTypeSymbol>> _subtypes = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<SyntaxNode, IOperation?> _operations = [];

    public Project Project => project;

    public Compilation Compilation => project.Compilation;

    public CancellationToken Cancellation => cancellation;

    public Dependencies Dependencies { get; } = new();

    public bool IsLibrary => Compilation.Options.OutputKind is not (OutputKind.ConsoleApplication or OutputKind.WindowsApplication);

    private Reachability Reachability => field ??= new Reachability(this);

    public Declarations Of(INamedTypeSymbol type)
    {
        Declarations declared = project.Of(type);
        if (_asked.Add(declared))
        {
            Note(type);
            if (declared.Marked.Count > 0)
                Dependencies.Files.UnionWith(declared.Type.DeclaringSyntaxReferences.Select(part => part.SyntaxTree));
        }

        return declared;
    }

    /// <summary>Notes that the work depends on how a type is declared.</summary>
    public void Note(ITypeSymbol? type)
    {
        if (type is null || !_noted.Add(type))
            return;
        if (type is IArrayTypeSymbol array)
            Note(array.ElementType);
        if (type is not INamedTypeSymbol named)
            return;
        foreach (ITypeSymbol argument in named.AllTypeArguments())
            Note(argument);
        if (named.IsFramework())
            return;
        Dependencies.Names.UnionWith(project.Index.NamesOf(named.Name));
        Note(named.ContainingType);
        Note(named.OriginalDefinition.BaseType);
        foreach (INamedTypeSymbol contract in named.OriginalDefinition.Interfaces)
            Note(contract);
    }

    public SemanticModel ModelOf(SyntaxNode node)
    {
        Dependencies.Files.Add(node.SyntaxTree);
        return project.ModelOf(node.SyntaxTree);
    }

    public IOperation? OperationOf(SyntaxNode code)
    {
        if (!_operations.TryGetValue(code, out IOperation? operation))
            _operations[code] = operation = ModelOf(code).GetOperation(code, cancellation);
        return operation;
    }

    /// <summary>The parameter that stands for the receiver, if the method is in an extension block.</summary>
    public IParameterSymbol? ReceiverOf(IMethodSymbol method) => !method.IsStatic && method.ContainingType.IsExtensionBlock()
        && method.Declaration()?.FirstAncestorOrSelf<TypeDeclarationSyntax>() is { ParameterList.Parameters: [var receiver] }
        ? ModelOf(receiver).GetDeclaredSymbol(receiver, cancellation)
        : null;

    public bool IsOwn(ISymbol symbol) => symbol.ContainingAssembly.Is(Compilation.Assembly);

    public bool HasSource(IMethodSymbol method) =>
        IsOwn(method) && (method.Code() is not null || method.MethodKind == MethodKind.Constructor);

    /// <summary>Whether generated code inside <paramref name="host"/>, or else outside every type, can name the symbol.</summary>
    public bool IsAccessible(ISymbol symbol, INamedTypeSymbol? host) =>
        Compilation.IsSymbolAccessibleWithin(symbol, host?.OriginalDefinition ?? (ISymbol)Compilation.Assembly);

    /// <summary>Whether another assembly, which may be a friend of this one, can derive from the type or override the member.</summary>
    public bool CanBeExtended(ISymbol symbol) => symbol.IsVisibleOutside()
        || (project.HasFriends && symbol.DeclaredAccessibility != Accessibility.Private
            && IsAccessible(symbol.ContainingType ?? symbol, null));

    /// <summary>Whether the project, or the class that holds a collection, makes equality comparers for keys of this type.</summary>
    public bool MakesComparers(ITypeSymbol? key, INamedTypeSymbol? holder)
    {
        string[] names = ["IEqualityComparer", "EqualityComparer"];
        Dependencies.Names.UnionWith(names);
        IEnumerable<SyntaxTree> files = holder?.DeclaringSyntaxReferences.Select(part => part.SyntaxTree) ?? [];
        return files.Any(file => FileSummary.Of(file).Words.Overlaps(names))
            || names.SelectMany(project.Index.DerivedFrom).Select(project.SymbolOf).SelectMany(type => (type?.AllInterfaces).OrEmpty())
                .Any(contract => contract is { Name: "IEqualityComparer", TypeArguments: [var compared] }
                    && (compared is ITypeParameterSymbol || Compilation.HasImplicitConversion(key, compared)));
    }

    /// <summary>The classes with generated code from which a type takes members, base first.</summary>
    public List<Declarations> Lineage(ITypeSymbol type) =>
        [.. type.SelfAndBases().Reverse().Select(Of).Where(declared => declared.IsPart)];

    /// <summary>The variable whose doubles a field or property gives, if any.</summary>
    public VariableMember? NumbersOf(ISymbol member)
    {
        if (member.ContainingType is { } type && Of(type).Numbers.TryGetValue(member.OriginalDefinition, out VariableMember variable))
            return variable;
        return member.Overridden() is { } earlier ? NumbersOf(earlier) : null;
    }

    /// <summary>The other types in the source that a value of this type may be.</summary>
    public List<INamedTypeSymbol> Subtypes(ITypeSymbol type)
    {
        if (type.IsSealed || type.IsValueType)
            return [];
        if (!_subtypes.TryGetValue(type.OriginalDefinition, out List<INamedTypeSymbol> subtypes))
            _subtypes[type.OriginalDefinition] = subtypes = FindSubtypes(type.OriginalDefinition);
        return subtypes;
    }

    /// <inheritdoc cref="Reachability.Reaches"/>
    public bool Reaches(ITypeSymbol? type) => type is not null && Reachability.Reaches(type);

    private List<INamedTypeSymbol> FindSubtypes(ITypeSymbol ancestor)
    {
        List<INamedTypeSymbol> found = [];
        var seen = new HashSet<ITypeSymbol>(SymbolEqualityComparer.Default) { ancestor };
        var open = new Queue<ITypeSymbol>([ancestor]);
        while (open.Count > 0)
        {
            ITypeSymbol next = open.Dequeue();
            Note(next);
            foreach (INamedTypeSymbol? subtype in project.Index.DerivedFrom(next.Name).Select(project.SymbolOf))
            {
                if (subtype is null || !subtype.Extends(ancestor) || !seen.Add(subtype))
                    continue;
                found.Add(subtype);
                open.Enqueue(subtype);
            }
        }

        return found;
    }
}
