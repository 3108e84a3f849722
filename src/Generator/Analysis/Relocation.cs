using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis;

/// <summary>Works out what the lowered copy of one body must spell otherwise, and what it cannot reach at all.</summary>
/// <remarks>A copy is in another file, and outside its type unless that is partial. See <see cref="Placement"/>.</remarks>
internal sealed class Relocation
{
    private readonly CompilationContext _context;
    private readonly Body _body;
    private readonly IMethodSymbol _method;
    private readonly INamedTypeSymbol? _host;

    // The nodes that lowering replaces whatever they name.
    private readonly HashSet<SyntaxNode> _replaced = [];

    private Relocation(CompilationContext context, Body body)
    {
        _context = context;
        _body = body;
        _method = body.Method!;
        _host = Placement.Host(_method);
    }

    private bool IsOutside => !Placement.IsInPlace(_method);

    public static void Prepare(CompilationContext context, ClassTree tree)
    {
        HashSet<Body> seen = [];
        List<Body> copied = [.. tree.Members.Values.Where(body => body.IsSymbolic && seen.Add(body))];
        for (int next = 0; next < copied.Count; next++)
            copied.AddRange(new Relocation(context, copied[next]).Prepare().Where(seen.Add));
    }

    // Returns the bodies whose copies this one's calls.
    private List<Body> Prepare()
    {
        List<Mention> mentions = [.. _body.Nodes.OfType<Mention>()];
        foreach (Mention mention in mentions.Where(MustBeCopied))
        {
            mention.IsForced = true;
            mention.Target.Exact!.IsSymbolic = true;
        }

        mentions.RemoveAll(mention => !mention.IsSymbolic);
        mentions.ForEach(NoteReplaced);
        List<Body> callees = [];
        foreach (CallTarget target in mentions.Select(mention => mention.Target).Append(_body.Forward).OfType<CallTarget>())
        {
            IEnumerable<Implementation> called = target.Implementations.Where(next => next.Type is not null || target.Exact is not null);
            foreach (Body callee in called.Select(next => next.Body).OfType<Body>().Where(callee => callee.IsSymbolic))
            {
                callee.IsCalledFromOutside |= !_context.IsAccessible(callee.Method!, _host)
                    || (target.Exact is null && !callee.Method!.ContainingType.Is(_host));
                if (target.Exact is null && ChangesOwnStruct(callee) is { } change)
                    _body.Nodes.Add(new Violation(change.Syntax, Reason.ChangingStruct));
                callees.Add(callee);
            }
        }

        if (_body.Forward is null && _method.Code() is { } code && (IsOutside || HasFileTypes(code)))
            Examine(code);
        return callees;
    }

    private static bool HasFileTypes(SyntaxNode code) => code.SyntaxTree.GetRoot()
        .DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax)
        .Any(node => node is MemberDeclarationSyntax member && member.Modifiers.Any(SyntaxKind.FileKeyword));

    // A private helper, or a base class's own, cannot be called from outside. So it is copied even if it reads no variable.
    private bool MustBeCopied(Mention mention) =>
        IsOutside && mention is { IsSymbolic: false, IsRedirectable: true, Target.Exact: { } callee }
        && (!_context.IsAccessible(callee.Method!, _host) || mention.Instance?.Syntax is BaseExpressionSyntax)
        && callee.Method!.MethodKind is MethodKind.Ordinary or MethodKind.PropertyGet && !callee.Nodes.Exists(node => node is Obstacle);

    private void NoteReplaced(Mention mention)
    {
        if (mention.Target.Exact is null)
            return;
        SyntaxNode head = CallSyntax.Split(mention.Syntax).Head;
        _replaced.Add(CallSyntax.NameIn(head) ?? head);
        if (mention.Instance?.Syntax is BaseExpressionSyntax inherited)
            _replaced.Add(inherited);

        // The type of a static member is no longer named either.
        if (mention.Target.Method.IsStatic && CallSyntax.ReducedReceiver(mention.Operation) is null
            && !Placement.IsInPlace(mention.Target.Exact.Method!))
        {
            _replaced.UnionWith(head.DescendantNodes(node => node is not TypeArgumentListSyntax));
        }
    }

    private void Examine(SyntaxNode code)
    {
        if (_context.ReceiverOf(_method)?.RefKind == RefKind.Ref || (_method.IsStatic && Placement.TakesOuterTypeParameters(_method)))
            _body.Nodes.Add(new Violation(code, Reason.NotOrdinary) { Declaration = _method.AssociatedSymbol ?? _method });
        if (IsOutside && !_method.IsStatic && ChangesOwnStruct(_body) is { } change)
            _body.Nodes.Add(new Violation(change.Syntax, Reason.ChangingStruct));
        IEnumerable<ITypeSymbol> signature = _method.Parameters.Select(parameter => parameter.Type).Append(_method.ReturnType)
            .Concat(_method.IsStatic ? [] : [_context.ReceiverOf(_method)?.Type ?? _method.ContainingType]);
        foreach (ITypeSymbol type in signature)
            RequireVisible(code, type);

        SemanticModel model = _context.ModelOf(code);
        foreach (SyntaxNode node in code.DescendantNodes())
        {
            if (node is InstanceExpressionSyntax && IsOutside)
                ExamineSelf(node);
            else if (node is SimpleNameSyntax or ElementAccessExpressionSyntax or BaseObjectCreationExpressionSyntax)
                ExamineName(node, model);
        }
    }

    // Where the receiver is passed as an argument, the change would be made to a copy of it.
    private static Write? ChangesOwnStruct(Body code) => !code.Method!.ContainingType.IsValueType ? null : Body.ReachedFrom([code])
        .Where(body => code.Method.ContainingType.Is(body.Method?.ContainingType))
        .SelectMany(body => body.Nodes).OfType<Write>().FirstOrDefault(write => write.ChangesOwnStruct);

    private void ExamineSelf(SyntaxNode self)
    {
        _body.Nodes.Add(new SelfMention(self));
        if (self is BaseExpressionSyntax && !_replaced.Contains(self))
            _body.Nodes.Add(new Violation(self, Reason.NotPartial) { Declaration = _method.ContainingType });
    }

    private void ExamineName(SyntaxNode node, SemanticModel model)
    {
        if (model.GetSymbolInfo(node, _context.Cancellation).Symbol is not { } symbol)
            return;
        bool isBare = IsOutside && node is SimpleNameSyntax name && CallSyntax.StandsAlone(name)
            && symbol is { ContainingSymbol: INamedTypeSymbol } and not (ITypeParameterSymbol or IParameterSymbol)
            && (node is not IdentifierNameSyntax alias || model.GetAliasInfo(alias) is null);
        bool isInlined = isBare && symbol is IFieldSymbol { ConstantValue: not null };
        if (!_replaced.Contains(node) && !isInlined)
        {
            if (IsOutside && !IsVisible(symbol) && Hidden(node, symbol) is { } hidden)
            {
                _body.Nodes.Add(hidden);
                return;
            }

            RequireVisible(node, symbol);
        }

        if (isBare)
            _body.Nodes.Add(new BareMember(node, symbol));
    }

    // What an accessor can read from outside. .NET 8 has none for a generic type or a static class.
    private HiddenMember? Hidden(SyntaxNode node, ISymbol member)
    {
        if (member is not (IFieldSymbol { IsConst: false, IsImplicitlyDeclared: false }
            or IPropertySymbol { IsIndexer: false } or IParameterSymbol)
            || member.IsVirtual || member.IsAbstract || member.IsOverride
            || member.ContainingType is not { IsGenericType: false, IsStatic: false } owner || _host is { IsGenericType: true }
            || !IsVisible(owner) || !IsVisible(member.ValueType()!) || _context.NumbersOf(member) is not null
            || node.Ancestors().OfType<InvocationExpressionSyntax>()
                .Any(call => call.Expression is IdentifierNameSyntax { Identifier.Text: "nameof" }))
        {
            return null;
        }

        var access = node.Parent is MemberAccessExpressionSyntax outer && outer.Name == node ? outer : null;
        bool isPlain = access is null ? CallSyntax.StandsAlone((SimpleNameSyntax)node) : !CallSyntax.IsConditional(access);
        SyntaxNode whole = access ?? node;
        bool isSet = member is IPropertySymbol && _context.OperationOf(whole) is { } read && read.Parent?.Changed() == read;
        bool needsReference = owner.IsValueType && access is not (null or { Expression: ThisExpressionSyntax });
        return isPlain && CallSyntax.NameIn(whole) is not null && !isSet && !needsReference
            ? new(whole, member, access?.Expression)
            : null;
    }

    private void RequireVisible(SyntaxNode node, ISymbol symbol)
    {
        bool isMember = symbol is IFieldSymbol or IPropertySymbol or IMethodSymbol { MethodKind: not MethodKind.LocalFunction };
        if ((isMember ? symbol.ContainingType : symbol as INamedTypeSymbol).SelfAndContainers().Any(type => type.IsFileLocal))
        {
            _body.Nodes.Add(new Violation(node, Reason.FileType));
        }
        else if (IsOutside && !IsVisible(symbol))
        {
            INamedTypeSymbol closed = Placement.LeftBehind(_method).Find(type => !type.IsPartial()) ?? _method.ContainingType;
            _body.Nodes.Add(new Violation(node, Reason.NotPartial) { Declaration = closed });
        }
    }

    private bool IsVisible(ISymbol symbol) => symbol switch
    {
        IParameterSymbol => !symbol.IsOfConstructor(),
        IMethodSymbol { MethodKind: MethodKind.LocalFunction } or ILocalSymbol or IRangeVariableSymbol or ITypeParameterSymbol
            or ILabelSymbol or IDiscardSymbol => true,
        _ => _context.IsAccessible(symbol, _host),
    };
}
