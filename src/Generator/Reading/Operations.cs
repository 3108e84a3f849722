namespace EffOpt.Generator.Reading;

/// <summary>Plain questions about operations.</summary>
internal static class Operations
{
    public static IOperation WithoutImplicitConversions(this IOperation operation)
    {
        while (operation is IConversionOperation { IsImplicit: true, OperatorMethod: null } conversion)
            operation = conversion.Operand;
        return operation;
    }

    /// <summary>The type that an expression has as it is written.</summary>
    public static ITypeSymbol? WrittenType(this IOperation operation) => operation.WithoutImplicitConversions().Type;

    public static IEnumerable<ITypeSymbol?> Types(this IEnumerable<IArgumentOperation> arguments) =>
        arguments.Select(argument => argument.Value.WrittenType());

    /// <summary>The type that picks the implementation of a member, or null where no override can run.</summary>
    public static ITypeSymbol? DispatchType(this IOperation? instance) =>
        instance?.Syntax is BaseExpressionSyntax ? null : instance?.WrittenType();

    public static bool IsByReference(this IArgumentOperation argument) => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out;

    /// <summary>The method or getter that it calls or makes a delegate of.</summary>
    public static IMethodSymbol? CalledMethod(this IOperation operation) => operation switch
    {
        IInvocationOperation call => call.TargetMethod,
        IMethodReferenceOperation group => group.Method,
        _ => (operation as IPropertyReferenceOperation)?.Property.SelfOrInheritedGetter(),
    };

    /// <summary>Whether the compiler fills it in from the place of the call, which a copy of the code would not share.</summary>
    public static bool IsCallerInformation(this IOperation operation) =>
        operation is IArgumentOperation { ArgumentKind: ArgumentKind.DefaultValue, Parameter: { } parameter }
        && !parameter.ContainingSymbol.IsFramework()
        && parameter.GetAttributes()
            .Any(attribute => attribute.AttributeClass?.Name.StartsWith("Caller", StringComparison.Ordinal) == true);

    /// <summary>The place that it changes, if it is an assignment, a step or a call that changes a collection.</summary>
    public static IOperation? Changed(this IOperation operation) => operation switch
    {
        IAssignmentOperation assignment => assignment.Target,
        IIncrementOrDecrementOperation step => step.Target,
        IInvocationOperation call when Library.Mutates(call.TargetMethod) => call.Instance,
        _ => null,
    };

    /// <summary>The object or collection whose member or item it reads.</summary>
    public static IOperation? Owner(this IOperation operation) => operation switch
    {
        IArrayElementReferenceOperation element => element.ArrayReference,
        IImplicitIndexerReferenceOperation element => element.Instance,
        _ => (operation as IMemberReferenceOperation)?.Instance,
    };

    /// <summary>A place and all that it is inside: for <c>a.b[0]</c> that, <c>a.b</c> and <c>a</c>.</summary>
    public static IEnumerable<IOperation> SelfAndOwners(this IOperation? place)
    {
        for (; place is not null; place = place.Owner())
            yield return place;
    }

    /// <summary>The <c>?.</c> whose right side it is in.</summary>
    public static IConditionalAccessOperation? AccessAround(this IOperation operation) => operation.Parent switch
    {
        null => null,
        IConditionalAccessOperation access when access.WhenNotNull == operation => access,
        var parent => parent.AccessAround(),
    };

    /// <summary>The operands of a chain such as <c>a + b - c</c>, in order, found without recursion however long it is.</summary>
    public static List<(IOperation Operand, IBinaryOperation? Operator)> Chain(
        this IBinaryOperation last, Func<IBinaryOperation, bool> belongs)
    {
        var links = new List<(IOperation, IBinaryOperation?)>();
        IOperation left = last;
        for (; left is IBinaryOperation link && (link == last || belongs(link)); left = link.LeftOperand)
            links.Add((link.RightOperand, link));
        links.Add((left, null));
        links.Reverse();
        return links;
    }
}
