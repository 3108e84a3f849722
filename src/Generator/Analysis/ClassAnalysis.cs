using EffOpt.Generator.Analysis.Constructs;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis;

/// <summary>Makes the tree of one class's constraints and objectives, and of all the code that they reach.</summary>
/// <remarks>
/// Every body is walked, which links abstract values so that taints spread between them. Only afterwards is it settled
/// which bodies have to do with a variable.
/// </remarks>
internal sealed class ClassAnalysis
{
    // Past this many analyses of one helper, calls share one, which keeps the work linear and errs towards a diagnostic.
    private const int MostBodiesOfOneMethod = 200;

    private readonly Dictionary<IMethodSymbol, List<Body>> _bodies = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, List<(ExpressionSyntax, Body)>> _origins = new(SymbolEqualityComparer.Default);
    private readonly HashSet<Body> _open = [];
    private readonly List<Body> _walked = [];

    private ClassAnalysis(CompilationContext context, Declarations declared, HashSet<SyntaxNode> earlierReads)
    {
        Context = context;
        EarlierReads = earlierReads;
        Tree = new ClassTree(declared);
    }

    public CompilationContext Context { get; }

    public ClassTree Tree { get; }

    /// <summary>The reads that are taken as data. See <see cref="EarlierPlans"/>.</summary>
    public HashSet<SyntaxNode> EarlierReads { get; }

    public static ClassTree Run(CompilationContext context, Declarations declared, HashSet<SyntaxNode> earlierReads)
    {
        var analysis = new ClassAnalysis(context, declared, earlierReads);
        try
        {
            foreach (ISymbol member in declared.Marked.Where(member => Signatures.IsSound(member)))
                analysis.Start(member);
            analysis.FindSymbolicBodies();
            if (analysis.Tree.Unbound is null)
                Relocation.Prepare(context, analysis.Tree);
        }
        catch (InsufficientExecutionStackException)
        {
            analysis.Tree.IsTooDeep = true;
        }

        context.Dependencies.IsOnEverything |= analysis.Tree.Unbound is not null;
        return analysis.Tree;
    }

    /// <summary>The tree of each expression that is stored in a data member and may go on reading variables.</summary>
    public List<(ExpressionSyntax Origin, Body Body)> OriginsOf(ISymbol member)
    {
        if (_origins.TryGetValue(member, out var origins))
            return origins;
        List<ExpressionSyntax> stored = new Origins(Context, member, Tree.Declared.Type).Find();
        _origins[member] = origins = [.. stored.Select(origin => (origin, new Body(null, null)))];
        foreach (var (origin, body) in origins)
        {
            MethodCode.WalkStored(new Walker(this, body), origin);
            _walked.Add(body);
        }

        return origins;
    }

    /// <summary>The tree of a method of the source for one call, walked now unless an earlier one will do.</summary>
    public Body BodyFor(IMethodSymbol method, Body? caller, SyntaxNode? site)
    {
        IMethodSymbol definition = method.OriginalDefinition;
        if (!_bodies.TryGetValue(definition, out List<Body> earlier))
            _bodies[definition] = earlier = [];

        // A recursive call joins the body that it is in, whose values then stand for those of every depth.
        if (earlier.Find(_open.Contains) is { } open)
            return open;
        var body = new Body(definition, caller is null ? null : (caller, site!));
        foreach (var (parameter, argument) in method.TypeBindings())
        {
            // Within a generic class, one member hands its type arguments on to the next.
            if (!parameter.Is(argument) || caller?.TypeArguments.ContainsKey(parameter) == true)
                body.TypeArguments[parameter] = caller?.NewValue(argument) ?? AbstractValue.Of(argument);
        }

        body.Parameters = [.. definition.Parameters.Select(parameter => body.NewValue(parameter.Type))];
        body.Result = body.NewValue(definition.ReturnType);
        if (Context.ReceiverOf(definition) is { } receiver)
            body.This = body.NewValue(receiver.Type);
        if (earlier.Count >= (DiffersByCall(body) ? MostBodiesOfOneMethod : 1))
            return earlier[^1];

        earlier.Add(body);
        _open.Add(body);
        MethodCode.Walk(new Walker(this, body));
        _open.Remove(body);
        _walked.Add(body);
        return body;
    }

    private static bool DiffersByCall(Body body) => body.TypeArguments.Count > 0
        || body.Parameters.Append(body.This).Any(parameter => parameter.HoldsScalar || parameter.Item is not null)
        || body.Result.Parts.Any(part => part.HoldsCarrier);

    private void Start(ISymbol member)
    {
        if (member.ValueType() is null || VariableMember.Unwrap(member.ValueType()!).Item is IErrorTypeSymbol)
            Tree.Unbound ??= member.Locations[0];
        if (member.Getter() is not { } method || Tree.Declared.Numbers.ContainsKey(member))
            return;
        if (Attributes.Has(member, Attributes.Variable))
        {
            if (method.Code() is not null)
                Tree.Getters.Add(Root(method));
        }
        else if (new Dispatch(Context, method, Tree.Declared.Type) is { IsExact: false } dispatch)
        {
            Tree.Members[member] = Forwarder(method, dispatch, Attributes.SyntaxOf(member)!.Parent!.Parent!);
        }
        else if (method.Code() is null)
        {
            Tree.Unbound ??= member.Locations[0];
        }
        else
        {
            Tree.Members[member] = Root(method);
        }
    }

    private Body Root(IMethodSymbol method)
    {
        Body body = BodyFor(method, null, null);
        body.This.Flow.Taint(Taints.Model | Taints.Stored | Taints.Solved);
        return body;
    }

    private Body Forwarder(IMethodSymbol method, Dispatch dispatch, SyntaxNode declaration)
    {
        var body = new Body(method, null);
        body.This.Flow.Taint(Taints.Model | Taints.Stored | Taints.Solved);
        body.Forward = VirtualCall.Target(new Walker(this, body), method, dispatch, body.This, declaration);
        body.Result = body.Forward.Result;
        _walked.Add(body);
        return body;
    }

    // Callees come first, so only recursion needs more than one round.
    private void FindSymbolicBodies()
    {
        for (bool changed = true; changed;)
        {
            changed = false;
            foreach (Body body in _walked.Where(body => !body.IsSymbolic))
            {
                body.IsSymbolic = body.Forward is { IsSymbolic: true } || body.Nodes.Exists(node => node.IsSymbolic)
                    || body.Parameters.Append(body.This).Append(body.Result).Any(value => value.ChangesType);
                changed |= body.IsSymbolic;
            }
        }
    }
}
