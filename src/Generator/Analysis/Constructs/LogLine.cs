using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>A number in a statement such as <c>logger.LogDebug("{Load}", load)</c>, from which nothing comes back.</summary>
/// <remarks>It is given the value that C# would give it now. Should that come back some other way, the guard sees it.</remarks>
internal static class LogLine
{
    public static bool Shows(Walker walker, Expression expression)
    {
        if (!(expression.Value.IsNumber || expression.Value.Type.IsBool())
            || expression.Operation is { IsImplicit: true } or { Syntax: not ExpressionSyntax }
            or IDeclarationExpressionOperation or IDiscardOperation)
        {
            return false;
        }

        return Reaches(walker, expression.Operation, needsText: !expression.Value.IsNumber);
    }

    /// <summary>Whether a collection of variables is only printed, so that the user's own will do.</summary>
    public static bool Prints(Walker walker, IOperation collection) => Reaches(walker, collection, needsText: true);

    public static Expression Observe(Walker walker, Expression number)
    {
        walker.Add(new Observed(number.Syntax, number.Value));
        return new Verbatim(number.Operation, walker.New(number.Operation));
    }

    private static bool Reaches(Walker walker, IOperation shown, bool needsText)
    {
        bool isText = false;
        for (IOperation inner = shown; inner.Parent is { } outer; inner = outer)
        {
            if (inner is IArgumentOperation argument && outer is IInvocationOperation call && IsStatement(call))
                return argument.Parameter?.RefKind == RefKind.None && (isText || !needsText)
                    && Takes(walker, call.TargetMethod, isText);
            if (!Carries(outer, inner))
                return false;
            isText |= outer.Type?.SpecialType is SpecialType.System_String or SpecialType.System_Object;
        }

        return false;
    }

    private static bool IsStatement(IInvocationOperation call) => call is { IsImplicit: false, TargetMethod.ReturnsVoid: true };

    // The user's own methods and delegates are followed, so they take a symbol as well as a number.
    private static bool Takes(Walker walker, IMethodSymbol method, bool isText) => !Library.IsContainer(method.ContainingType)
        && (isText || !(walker.Context.HasSource(method) || method.MethodKind == MethodKind.DelegateInvoke
            || (!method.IsFramework() && (method.IsAbstract || method.IsVirtual))));

    private static bool Carries(IOperation outer, IOperation inner) => outer switch
    {
        IConversionOperation conversion => conversion is { IsImplicit: true, OperatorMethod: null },
        IBinaryOperation => outer.Type?.SpecialType == SpecialType.System_String,
        IInvocationOperation { TargetMethod.Name: "ToString" } call when call.Instance == inner => true,
        IInvocationOperation { TargetMethod: var method } => method.IsFramework() && method.ContainingType.Name is "Math" or "String",
        IArrayInitializerOperation or IArrayCreationOperation => outer.IsImplicit,
        _ => outer is IArgumentOperation or IInterpolationOperation or IInterpolatedStringOperation
            || (outer.IsImplicit && CollectionCreation.IsExpression(outer)),
    };
}
