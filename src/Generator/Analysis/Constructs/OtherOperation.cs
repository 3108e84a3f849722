using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>Whatever has no construct of its own, and so may touch no variable.</summary>
internal static class OtherOperation
{
    public static AbstractValue Analyze(Walker walker, IOperation operation)
    {
        AbstractValue result = walker.New(operation);
        if (operation is IThrowOperation)
            walker.Control.Throw(operation);
        switch (operation)
        {
            case IIsTypeOperation test:
                if (walker.ValueOf(test.ValueOperand) is { HoldsCarrier: true } tested)
                    walker.Add(new FixedType(test.Syntax, Reason.Steers, tested));
                return result;
            case ISymbolInitializerOperation initializer:
                walker.Visit(initializer.Value);
                return result;

            // Whatever its message reads, no model is made once it is thrown.
            case IThrowOperation { Exception: var thrown } when thrown is null || IsStandardException(thrown):
                return result;
            case IDefaultValueOperation or IDiscardOperation:
                walker.Mention((operation.Syntax as DefaultExpressionSyntax)?.Type, result);
                return result;
            case ICatchClauseOperation:
                walker.Add(new Obstacle(operation.Syntax, Reason.Catch));
                break;
            case IAwaitOperation or IEventAssignmentOperation:
                walker.Add(new Obstacle(operation.Syntax, Reason.Await));
                break;
        }

        foreach (IOperation child in operation.ChildOperations)
        {
            walker.Flow.RequireData(walker.ValueOf(child), child.Syntax, Reason.NotLinear);
            if (operation is IInterpolationOperation or ITupleBinaryOperation)
                walker.Callbacks.Check(
                    child.WrittenType(), operation is ITupleBinaryOperation ? Callbacks.Comparing : Callbacks.Text, child.Syntax);
        }

        if (operation is IUsingOperation or IUsingDeclarationOperation)
        {
            foreach (IOperation resource in operation.ChildOperations.First().DescendantsAndSelf())
                walker.Callbacks.Check(resource.Type, Callbacks.Disposal, resource.Syntax);
        }

        if (IsBoundLate(operation))
            walker.Unseen.Doubt(operation.Syntax);
        bool isFresh = operation.Syntax is StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax;
        return walker.Flow.Foreign(operation.Type, operation.Syntax, isFresh ? Taints.None : Taints.Stored);
    }

    private static bool IsStandardException(IOperation thrown) =>
        thrown.WithoutImplicitConversions() is IObjectCreationOperation { Type: { } type } && type.IsFramework();

    private static bool IsBoundLate(IOperation operation) => operation is IDynamicInvocationOperation or IDynamicMemberReferenceOperation
        or IDynamicIndexerAccessOperation or IDynamicObjectCreationOperation or IAddressOfOperation or IFunctionPointerInvocationOperation
        or ITypeParameterObjectCreationOperation or IAwaitOperation;
}
