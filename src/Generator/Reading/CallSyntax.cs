namespace EffOpt.Generator.Reading;

/// <summary>The ways in which a call or a member access is written.</summary>
internal static class CallSyntax
{
    /// <summary>The member's own name in an access, unless it stands where only a name may, as in a pattern.</summary>
    public static SimpleNameSyntax? NameIn(SyntaxNode access) => access switch
    {
        _ when IsInPattern(access) => null,
        SimpleNameSyntax name => name,
        MemberAccessExpressionSyntax member => member.Name,
        MemberBindingExpressionSyntax member => member.Name,
        _ => null,
    };

    /// <summary>What names the member, and the arguments if there are any.</summary>
    public static (SyntaxNode Head, BaseArgumentListSyntax? Arguments) Split(SyntaxNode call) => call switch
    {
        InvocationExpressionSyntax invocation => (invocation.Expression, invocation.ArgumentList),
        ElementAccessExpressionSyntax item => (item, item.ArgumentList),
        ElementBindingExpressionSyntax item => (item, item.ArgumentList),
        _ => (call, null),
    };

    /// <summary>The expression that a lambda gives, which is where a reader looks for what is wrong with it.</summary>
    public static SyntaxNode ResultOf(IOperation function) => (function as IDelegateCreationOperation)?.Target
        is IAnonymousFunctionOperation { Body.Operations: [IReturnOperation { ReturnedValue: { } value }] }
            ? value.Syntax
            : function.Syntax;

    /// <summary>The first argument of an extension method, if it stands before the dot.</summary>
    public static IArgumentOperation? ReducedReceiver(IOperation call) =>
        call is IInvocationOperation { TargetMethod.IsExtensionMethod: true, Syntax: InvocationExpressionSyntax syntax } invocation
        && invocation.Arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == 0) is { } first
        && first.Syntax.Parent != syntax.ArgumentList ? first : null;

    /// <summary>Whether it hangs from a <c>?.</c>, and so cannot be moved into an argument as it is.</summary>
    public static bool IsConditional(SyntaxNode access) => access switch
    {
        MemberBindingExpressionSyntax or ElementBindingExpressionSyntax => true,
        MemberAccessExpressionSyntax or ElementAccessExpressionSyntax or InvocationExpressionSyntax or PostfixUnaryExpressionSyntax =>
            IsConditional(access.ChildNodes().First()),
        _ => false,
    };

    /// <summary>Whether a name is looked up in the scope around it, and not in whatever stands before it.</summary>
    public static bool StandsAlone(SimpleNameSyntax name) => name is not IdentifierNameSyntax { IsVar: true } && name.Parent switch
    {
        MemberAccessExpressionSyntax access => access.Expression == name && !IsInPattern(name),
        QualifiedNameSyntax qualified => qualified.Left == name,
        AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax } assignment => assignment.Left != name,
        MemberBindingExpressionSyntax or BaseExpressionColonSyntax or NameEqualsSyntax or AliasQualifiedNameSyntax => false,
        _ => true,
    };

    private static bool IsInPattern(SyntaxNode access) =>
        access.AncestorsAndSelf()
            .First(node => node is not (SimpleNameSyntax or MemberAccessExpressionSyntax)) is BaseExpressionColonSyntax;
}
