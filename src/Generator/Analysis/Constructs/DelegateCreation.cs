using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>A delegate that is made of a lambda, a method or another delegate.</summary>
internal static class DelegateCreation
{
    public static Expression Analyze(Walker walker, IDelegateCreationOperation creation)
    {
        AbstractValue function = creation.Target is IAnonymousFunctionOperation lambda
            ? walker.Functions.Lambda(lambda, creation.Type)
            : walker.New(creation);
        if (creation.Target is IMethodReferenceOperation group)
            OfMethod(walker, group, function);
        else if (creation.Target is not IAnonymousFunctionOperation)
            walker.Flow.Into(creation.Target, function);
        if (creation.Type is INamedTypeSymbol { DelegateInvokeMethod: { } invoke }
            && invoke.Parameters.Any(given => given.RefKind != RefKind.None))
        {
            walker.Add(new FixedType(creation.Syntax, Reason.DelegateSignature, function));
        }

        if (!creation.IsImplicit)
            walker.Mention(
                (creation.Syntax as ObjectCreationExpressionSyntax)?.Type ?? (creation.Syntax as CastExpressionSyntax)?.Type, function);
        return new Verbatim(creation, function);
    }

    private static void OfMethod(Walker walker, IMethodReferenceOperation group, AbstractValue function)
    {
        if (MathCall.AnalyzeGroup(walker, group, function))
            return;

        IMethodSymbol method = group.Method;
        AbstractValue? receiver = group.Instance is null ? null : walker.ValueOf(group.Instance);
        if (method.MethodKind == MethodKind.LocalFunction)
        {
            Connect(walker, group, function, walker.Functions.Local(method).Parts);
            return;
        }

        CallTarget? target = method.Parameters.Length + 1 == function.Parts.Length && method.ReducedFrom is null && !method.IsFramework()
            ? Invocation.TargetOf(
                walker, method, new Dispatch(walker.Context, method, group.Instance.DispatchType()), receiver, group.Syntax)
            : null;
        if (target is not null)
        {
            Connect(walker, group, function, [.. target.Parameters, target.Result]);
            walker.Add(new MethodGroup(group, function, target, group.Instance));
            return;
        }

        walker.Unseen.Call(method.ReducedFrom ?? method, group.Instance.DispatchType(), group.Syntax);
        if (method.IsFramework() && method.Parameters.Select(given => given.Type).Append(group.Instance?.Type).Any(walker.Context.Reaches))
            walker.Unseen.Doubt(group.Syntax);
        if (receiver is not null && Library.Mutates(method))
            Place.Mutate(walker, receiver, group);
        walker.Add(new DataOnly(group.Syntax, Reason.GivenToCall, receiver is null ? [function] : [function, receiver]));
    }

    private static void Connect(Walker walker, IMethodReferenceOperation group, AbstractValue function, AbstractValue[] signature)
    {
        for (int index = 0; index < Math.Min(signature.Length, function.Parts.Length); index++)
        {
            bool isResult = index == signature.Length - 1;
            if (isResult)
                walker.Flow.Connect(signature[index], function.Parts[index], group.Syntax, isNested: true);
            else
                walker.Flow.Connect(function.Parts[index], signature[index], group.Syntax, IsShared(index), isNested: true);
        }

        bool IsShared(int index) => group.Method.Parameters[index].RefKind != RefKind.None;
    }
}
