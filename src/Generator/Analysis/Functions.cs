using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis;

/// <summary>The lambdas and local functions of one body, which stay inside its lowered copy.</summary>
internal sealed class Functions(Walker walker)
{
    // Past this many, calls share the last analysis, which keeps the work linear and errs towards a diagnostic.
    private const int MostWalks = 200;

    private readonly Dictionary<IMethodSymbol, AbstractValue> _signatures = new(SymbolEqualityComparer.Default);
    private readonly HashSet<IMethodSymbol> _open = new(SymbolEqualityComparer.Default);
    private int _walks;

    public AbstractValue Lambda(IAnonymousFunctionOperation lambda, ITypeSymbol? type)
    {
        AbstractValue function = Signature(lambda.Symbol, type);
        Walk(lambda.Symbol, function, lambda.Body);
        if (!lambda.IsImplicit && lambda.Syntax is AnonymousFunctionExpressionSyntax syntax)
        {
            var parenthesized = syntax as ParenthesizedLambdaExpressionSyntax;
            ParameterListSyntax? parameters = parenthesized?.ParameterList ?? (syntax as AnonymousMethodExpressionSyntax)?.ParameterList;
            MentionTypes(parameters, parenthesized?.ReturnType, function);
        }

        return function;
    }

    public AbstractValue Declare(ILocalFunctionOperation function)
    {
        if (!_signatures.ContainsKey(function.Symbol.OriginalDefinition))
            Local(function.Symbol);
        return AbstractValue.Nothing();
    }

    /// <summary>A local function's parameters and result. It is walked again for each call that may pass other kinds of number.</summary>
    public AbstractValue Local(IMethodSymbol function)
    {
        function = function.OriginalDefinition;
        SyntaxNode declaration = function.Declaration()!;
        if (_signatures.TryGetValue(function, out AbstractValue known))
        {
            if (_open.Contains(function) || !CanDifferByCall(known, declaration) || ++_walks > MostWalks)
                return known;
            walker.Locals.Forget(declaration);
            _signatures.Keys.Where(inner => inner.IsDeclaredIn(declaration)).ToList().ForEach(inner => _signatures.Remove(inner));
        }

        AbstractValue signature = _signatures[function] = Signature(function, null);
        foreach (var (mine, theirs) in signature.SelfAndParts.Zip(known?.SelfAndParts ?? [], (mine, theirs) => (mine, theirs)))
        {
            if (mine.HasCarrier)
                walker.Flow.Connect(mine, theirs, declaration, isShared: true);
        }
        if (declaration is LocalFunctionStatementSyntax syntax
            && walker.Context.OperationOf(syntax) is ILocalFunctionOperation { Body: { } block })
        {
            _open.Add(function);
            Walk(function, signature, block);
            _open.Remove(function);
            MentionTypes(syntax.ParameterList, syntax.ReturnType, signature);
        }

        return signature;
    }

    private static bool HasCopyForEachCall(IMethodSymbol method) => method.MethodKind != MethodKind.LocalFunction && !method.IsFramework()
        && (method.ContainingType.IsExtensionBlock()
            || method.Parameters.Select(given => given.Type).Append(method.ContainingType)
                .Any(type => AbstractValue.Of(type).SelfAndParts.Any(position => position.IsTruth || IsDouble(position))));

    private static bool IsDouble(AbstractValue position) => position is { IsNumber: true, HasCarrier: false };

    // One text serves every call, with the rewriting of all of them. That is sound for arithmetic, which takes numbers and
    // symbols alike, but not where a type or the copy that is called would differ between calls.
    private bool CanDifferByCall(AbstractValue signature, SyntaxNode declaration) =>
        signature.Parts.Take(signature.Parts.Length - 1).SelectMany(parameter => parameter.SelfAndParts).Any(IsDouble)
        && !signature.SelfAndParts.Any(position => position.IsTruth)
        && !walker.Context.OperationOf(declaration).Descendants()
            .Any(inner => inner.CalledMethod() is { } called && HasCopyForEachCall(called));

    private AbstractValue Signature(IMethodSymbol function, ITypeSymbol? type) =>
        AbstractValue.Around(type, [.. function.Parameters.Select(walker.Locals.Of), walker.Body.NewValue(function.ReturnType)]);

    private void Walk(IMethodSymbol symbol, AbstractValue signature, IBlockOperation block)
    {
        if (symbol.IsAsync || symbol.RefKind != RefKind.None)
            walker.Add(new Obstacle(block.Syntax, Reason.Async));
        AbstractValue outer = walker.Result;
        walker.Result = signature.Parts[^1];
        walker.Control.Function(block);
        walker.Result = outer;
    }

    private void MentionTypes(ParameterListSyntax? parameters, TypeSyntax? returned, AbstractValue signature)
    {
        for (int index = 0; index < parameters?.Parameters.Count; index++)
            walker.Mention(parameters.Parameters[index].Type, signature.Parts[index]);
        walker.Mention(returned, signature.Parts[^1]);
    }
}
