using System.Collections.Immutable;
using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>A call of a method, a getter, a local function or a delegate.</summary>
internal static class Invocation
{
    public static Expression Analyze(Walker walker, IInvocationOperation call)
    {
        if (LibraryCall.CopiesArray(walker, call) || RecordComparison.EqualsCall(walker, call))
            return new Verbatim(call, walker.New(call));
        if ((MathCall.Analyze(walker, call) ?? SequenceCall.Contains(walker, call)) is { } known)
            return known;

        IMethodSymbol method = call.TargetMethod;
        AbstractValue? function = method.MethodKind switch
        {
            MethodKind.LocalFunction => walker.Functions.Local(method),
            MethodKind.DelegateInvoke => Delegate(walker, call),
            _ => null,
        };
        if (function is null)
            return Method(walker, call, method, call.Instance, call.Arguments);
        if (function.Parts.Length != method.Parameters.Length + 1)
            return new Verbatim(call, OtherOperation.Analyze(walker, call));
        bool isListener = method.ReturnsVoid && function.Has(Taints.Stored);
        Arguments.Pass(walker, call, call.Arguments, function.Parts, isListener);
        return new Verbatim(call, Returned(walker, call, function.Parts[^1]));
    }

    public static Expression Method(
        Walker walker, IOperation call, IMethodSymbol method, IOperation? instance, ImmutableArray<IArgumentOperation> arguments)
    {
        AbstractValue? receiver = instance is null ? null : walker.ValueOf(instance);
        if (method.ContainingType.IsFramework() || method.ContainingType.IsAnonymousType)
            return new Verbatim(call, new LibraryCall(walker, call, method, receiver, arguments).Analyze());

        var dispatch = new Dispatch(walker.Context, method, instance.DispatchType());
        if (dispatch is { IsExact: true, Target.AssociatedSymbol: { } property } && dispatch.Target.IsAutomatic()
            && walker.Context.NumbersOf(property) is null)
        {
            AbstractValue? number = receiver?.As(method.ContainingType)?.Parts.ElementAtOrDefault(PlainRecords.IndexOf(property));
            if (number is not null)
                StoredRead.NoteDoubts(walker, call.Syntax, property, isListed: false);
            return new Verbatim(call, number ?? StoredRead.Analyze(walker, call.Syntax, property, receiver));
        }

        if (receiver is not null)
            walker.Add(new Access(call.Syntax, receiver));
        if (walker.Analysis.EarlierReads.Contains(call.Syntax))
            return new Verbatim(call, OfEarlierPlan(walker, call, arguments));
        if (TargetOf(walker, method, dispatch, receiver, call.Syntax) is not { } target)
            return new Verbatim(call, Unfollowed(walker, call, dispatch, instance, arguments));
        List<(int, Expression?)> given = Arguments.Pass(walker, call, arguments, target.Parameters);
        AbstractValue result = Returned(walker, call, target.Result);
        if (dispatch.IsOpen && MayReachVariables(walker, instance, arguments))
            UnseenCode.MarkVerdict(result);
        return walker.Add(new Call(call, result, target, instance, given));
    }

    /// <summary>What a call runs, or null if none of that is in the source.</summary>
    public static CallTarget? TargetOf(Walker walker, IMethodSymbol method, Dispatch dispatch, AbstractValue? receiver, SyntaxNode site)
    {
        bool isPlain = dispatch.IsExact && walker.Context.HasSource(dispatch.Target) && !VirtualCall.IsVariable(walker, dispatch.Target);
        if (receiver is not null && !(isPlain && CarriesValues(dispatch.Target.ContainingType)))
            walker.Flow.RequireData(receiver, site, Reason.GivenAsReceiver);
        if (!isPlain)
            return VirtualCall.IsInSource(walker, dispatch) ? VirtualCall.Target(walker, method, dispatch, receiver!, site) : null;
        Body callee = Enter(walker, dispatch.Target, receiver, site);
        return new CallTarget(method, callee.Parameters, callee.Result, [new(null, dispatch.Target, callee)], null);
    }

    public static Body Enter(Walker walker, IMethodSymbol method, AbstractValue? receiver, SyntaxNode site)
    {
        Body callee = walker.Analysis.BodyFor(method, walker.Body, site);
        walker.Body.Callees.Add(callee);
        if (receiver is not null && CarriesValues(method.ContainingType))
        {
            bool isShared = walker.Context.ReceiverOf(method.OriginalDefinition)?.RefKind == RefKind.Ref;
            walker.Flow.Connect(receiver, callee.This, site, isShared, isNested: true);
        }
        else if (walker.Context.Reaches(method.ContainingType))
        {
            receiver?.FlowTo(callee.This);
        }

        // The class lists its own object's data, and not that of another of its kind.
        if (receiver is not null && receiver != walker.Body.This && walker.Analysis.Tree.Declared.Type.Extends(method.ContainingType))
            walker.Add(new Doubt(site, Doubts.SharedNumbers));
        return callee;
    }

    // Whether the receiver of its members may hold expressions.
    private static bool CarriesValues(INamedTypeSymbol type) => type.IsExtensionBlock() || PlainRecords.NumbersOf(type).Length > 0;

    private static bool MayReachVariables(Walker walker, IOperation? instance, ImmutableArray<IArgumentOperation> arguments) =>
        arguments.Types().Append(instance?.WrittenType()).Any(walker.Context.Reaches);

    // A delegate whose type changes becomes a Func or an Action, which has neither the names nor the defaults of its parameters.
    private static AbstractValue Delegate(Walker walker, IInvocationOperation call)
    {
        AbstractValue function = walker.ValueOf(call.Instance!);
        if (call.Arguments
            .Any(given => given.ArgumentKind != ArgumentKind.Explicit || given.Syntax is ArgumentSyntax { NameColon: not null }))
        {
            walker.Add(new FixedType(call.Syntax, Reason.DelegateSignature, function));
        }

        return function;
    }

    private static AbstractValue Returned(Walker walker, IOperation call, AbstractValue returned)
    {
        AbstractValue result = walker.New(call);
        walker.Flow.Connect(returned, result, call.Syntax, isNested: true);
        return result;
    }

    private static AbstractValue OfEarlierPlan(Walker walker, IOperation call, ImmutableArray<IArgumentOperation> arguments)
    {
        foreach (IArgumentOperation argument in arguments)
            Arguments.PassData(walker, argument, call.Syntax, Reason.GivenToCall);
        walker.Unseen.Doubt(call.Syntax);
        return walker.Flow.Foreign(call.Type, call.Syntax, Taints.Model | Taints.Stored);
    }

    private static AbstractValue Unfollowed(
        Walker walker, IOperation call, Dispatch dispatch, IOperation? instance, ImmutableArray<IArgumentOperation> arguments)
    {
        foreach (IArgumentOperation argument in arguments)
            Arguments.PassData(walker, argument, call.Syntax, dispatch.IsExact ? Reason.GivenToCall : Reason.GivenToOverridable);
        walker.Unseen.Call(call.CalledMethod()!, instance.DispatchType(), call.Syntax);
        AbstractValue result = walker.Flow.Foreign(call.Type, call.Syntax);
        if (MayReachVariables(walker, instance, arguments))
            UnseenCode.MarkVerdict(result);
        return result;
    }
}
