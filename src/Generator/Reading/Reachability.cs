namespace EffOpt.Generator.Reading;

/// <summary>Searches the graph of types and their members for variables.</summary>
internal sealed class Reachability(CompilationContext context)
{
    private readonly Dictionary<ITypeSymbol, bool> _known = new(SymbolEqualityComparer.Default);

    /// <summary>Whether code that is given a value of this type can get from it to a variable.</summary>
    public bool Reaches(ITypeSymbol start)
    {
        if (_known.TryGetValue(start, out bool reaches))
            return reaches;
        var seen = new HashSet<ITypeSymbol>(SymbolEqualityComparer.Default) { start };
        var open = new Queue<ITypeSymbol>([start]);
        while (open.Count > 0)
        {
            ITypeSymbol next = open.Dequeue();
            bool isKnown = _known.TryGetValue(next, out reaches);
            if (reaches || HasVariables(next))
                return _known[start] = true;
            foreach (ITypeSymbol neighbour in isKnown ? [] : Neighbours(next).Where(seen.Add))
                open.Enqueue(neighbour);
        }

        foreach (ITypeSymbol type in seen)
            _known[type] = false;
        return false;
    }

    private bool HasVariables(ITypeSymbol type) => type is INamedTypeSymbol named && context.Of(named) is var declared
        && (declared.Variables.Count > 0 || (declared.IsPart && !context.IsOwn(named)));

    private IEnumerable<ITypeSymbol> Neighbours(ITypeSymbol type)
    {
        switch (type)
        {
            case IArrayTypeSymbol array:
                return [array.ElementType];
            case ITypeParameterSymbol parameter:
                return parameter.ConstraintTypes;
            case INamedTypeSymbol named when named.IsFramework():
                return named.AllTypeArguments();
            case INamedTypeSymbol named:
                // Definitions, since a generic type's members can name ever deeper constructions of it.
                INamedTypeSymbol definition = named.OriginalDefinition;
                IEnumerable<ITypeSymbol> held = definition.GetMembers()
                    .Where(member => member is IFieldSymbol or IPropertySymbol && !member.IsStatic)
                    .Concat(definition.PrimaryParameters())
                    .Select(member => member.ValueType()!);
                return [.. held, .. named.AllTypeArguments(), .. definition.SelfAndBases().Skip(1), .. context.Subtypes(named)];
            default:
                return [];
        }
    }
}
