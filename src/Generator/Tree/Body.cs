namespace EffOpt.Generator.Tree;

/// <summary>The tree of one method's code. A helper that takes scalars has one for each call, as its arguments differ.</summary>
/// <param name="method">The method or accessor, or null for a lone expression.</param>
/// <param name="caller">The body and the call that first led here, or null for a member of the model.</param>
internal sealed class Body(IMethodSymbol? method, (Body Body, SyntaxNode Site)? caller)
{
    public IMethodSymbol? Method => method;

    public (Body Body, SyntaxNode Site)? Caller => caller;

    public Dictionary<ITypeParameterSymbol, AbstractValue> TypeArguments { get; } = new(SymbolEqualityComparer.Default);

    public AbstractValue This { get; set; } = AbstractValue.Of(method?.ContainingType);

    public AbstractValue[] Parameters { get; set; } = [];

    public AbstractValue Result { get; set; } = AbstractValue.Nothing();

    public Expression? Root { get; set; }

    /// <summary>Every node, each after its operands.</summary>
    public List<Node> Nodes { get; } = [];

    /// <summary>The bodies that it may run.</summary>
    public List<Body> Callees { get; } = [];

    /// <summary>For a constraint or an objective that can be overridden: the implementations, to which this body only forwards.</summary>
    public CallTarget? Forward { get; set; }

    /// <summary>Whether it does something with a variable, and so needs a lowered copy.</summary>
    public bool IsSymbolic { get; set; }

    /// <summary>Whether a copy of it is called from outside its class, whatever the original's accessibility.</summary>
    public bool IsCalledFromOutside { get; set; }

    /// <summary>The syntax of each node that has to do with a variable. It is asked for once the analysis is over.</summary>
    public HashSet<SyntaxNode> SymbolicSyntax => field ??= [.. Nodes.Where(node => node.IsSymbolic).Select(node => node.Syntax)];

    /// <summary>These bodies and all that they may run, each once.</summary>
    public static List<Body> ReachedFrom(IEnumerable<Body> roots)
    {
        HashSet<Body> seen = [];
        List<Body> reached = [.. roots.Where(seen.Add)];
        for (int next = 0; next < reached.Count; next++)
            reached.AddRange([.. reached[next].Callees.Where(seen.Add)]);
        return reached;
    }

    public AbstractValue NewValue(ITypeSymbol? type) =>
        AbstractValue.Of(type, parameter =>
            TypeArguments.TryGetValue(parameter, out AbstractValue actual) ? actual.CopyFor(parameter) : null);
}
