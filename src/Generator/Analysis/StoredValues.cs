using EffOpt.Generator.Reading;

namespace EffOpt.Generator.Analysis;

/// <summary>Searches a few types' declarations for the expressions whose values a symbol may come to hold.</summary>
/// <remarks>What other code stores is left to the guard, so that a model's cost does not grow with its project.</remarks>
internal sealed class StoredValues(CompilationContext context, IEnumerable<INamedTypeSymbol> types)
{
    /// <summary>The expressions that a choice or a listing is made of, or null if it is neither.</summary>
    public static IEnumerable<ExpressionSyntax>? PiecesOf(ExpressionSyntax value) => value switch
    {
        ConditionalExpressionSyntax choice => [choice.WhenTrue, choice.WhenFalse],
        BinaryExpressionSyntax { RawKind: (int)SyntaxKind.CoalesceExpression } choice => [choice.Left, choice.Right],
        SwitchExpressionSyntax choice => choice.Arms.Select(arm => arm.Expression),
        CollectionExpressionSyntax items => items.Elements.OfType<ExpressionElementSyntax>().Select(item => item.Expression),
        InitializerExpressionSyntax items => items.Expressions.Select(item => (item as AssignmentExpressionSyntax)?.Right ?? item),
        _ => null,
    };

    /// <summary>Whether it is a helper that gives its result with plain returns.</summary>
    public bool HasReturns(ISymbol? symbol) => symbol is not null && context.IsOwn(symbol) && context.NumbersOf(symbol) is null
        && CodeOf(symbol) is { } code && symbol is { IsVirtual: false, IsOverride: false }
        && !OwnNodes(code).Any(node => node is YieldStatementSyntax);

    public IEnumerable<ExpressionSyntax> In(ISymbol symbol)
    {
        if (HasReturns(symbol))
            return OwnNodes(CodeOf(symbol)!)
                .Select(node => (node as ReturnStatementSyntax)?.Expression ?? (node as ArrowExpressionClauseSyntax)?.Expression)
                .OfType<ExpressionSyntax>();
        IEnumerable<ExpressionSyntax?> initial =
            symbol.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(context.Cancellation))
            .SelectMany(declaration => declaration switch
        {
            VariableDeclaratorSyntax variable => [variable.Initializer?.Value],
            PropertyDeclarationSyntax property => [property.Initializer?.Value],
            ForEachStatementSyntax loop => [loop.Expression],
            ParameterSyntax parameter when context.ModelOf(parameter).GetDeclaredSymbol(parameter, context.Cancellation) is { } declared =>
                Arguments(declared),
            _ => Enumerable.Empty<ExpressionSyntax?>(),
        });
        return initial.OfType<ExpressionSyntax>().Concat(Assigned(symbol));
    }

    private static SyntaxNode? CodeOf(ISymbol symbol) =>
        (symbol as IMethodSymbol ?? (symbol as IPropertySymbol)?.GetMethod) is { MethodKind: not MethodKind.Constructor } method
            ? method.Code()
            : null;

    private static IEnumerable<SyntaxNode> OwnNodes(SyntaxNode code) =>
        code.DescendantNodesAndSelf(node => node is not (ExpressionSyntax or LocalFunctionStatementSyntax));

    private static IEnumerable<ExpressionSyntax> StoredThrough(ExpressionSyntax holder) => holder.Parent switch
    {
        AssignmentExpressionSyntax assignment when assignment.Left == holder => [assignment.Right],
        ElementAccessExpressionSyntax item when item.Expression == holder => StoredThrough(item),
        MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Add", Parent: InvocationExpressionSyntax call } =>
            call.ArgumentList.Arguments.Select(argument => argument.Expression),
        _ => [],
    };

    private IEnumerable<T> Inside<T>() =>
        types.SelectMany(type => type.DeclaringSyntaxReferences).SelectMany(part => part.GetSyntax().DescendantNodes()).OfType<T>();

    private IEnumerable<ExpressionSyntax> Assigned(ISymbol symbol) =>
        from name in Inside<IdentifierNameSyntax>()
        where name.Identifier.ValueText == symbol.Name
        let values = StoredThrough(name.Parent is MemberAccessExpressionSyntax access && access.Name == name ? access : name).ToList()
        where values.Count > 0 && symbol.Is(context.ModelOf(name).GetSymbolInfo(name, context.Cancellation).Symbol?.OriginalDefinition)
        from value in values
        select value;

    private IEnumerable<ExpressionSyntax> Arguments(IParameterSymbol parameter)
    {
        bool isConstructor = parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor };
        string name = isConstructor ? parameter.ContainingType.Name : parameter.ContainingSymbol.Name;
        bool Names(SyntaxNode head) => head.DescendantTokens().Any(token => token.ValueText == name);
        return
            from list in Inside<ArgumentListSyntax>()
            where list.Arguments.Count > 0 && list.Parent switch
            {
                InvocationExpressionSyntax call => !isConstructor && Names(call.Expression),
                ObjectCreationExpressionSyntax creation => isConstructor && Names(creation.Type),
                _ => isConstructor,
            }
            from argument in ArgumentsOf(context.ModelOf(list).GetOperation(list.Parent!, context.Cancellation))
            where parameter.Is(argument.Parameter?.OriginalDefinition) && argument.ArgumentKind == ArgumentKind.Explicit
            let value = (argument.Syntax as ArgumentSyntax)?.Expression ?? argument.Syntax as ExpressionSyntax
            where value is not null
            select value;
    }

    private static IEnumerable<IArgumentOperation> ArgumentsOf(IOperation? call) =>
        call?.ChildOperations.OfType<IArgumentOperation>() ?? [];
}
