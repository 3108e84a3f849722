using EffOpt.Generator.Reading;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>Recognises a write that keeps what was worked out on first use, and so changes nothing that a reader can see.</summary>
internal static class Memo
{
    public static bool Is(Walker walker, IOperation change)
    {
        if (MemberOf(change.Changed()) is not { } memo || Attributes.IsMarked(memo) || walker.Context.NumbersOf(memo) is not null)
            return false;
        if (change is ICoalesceAssignmentOperation or IInvocationOperation { TargetMethod.Name: "GetOrAdd" or "TryAdd" })
            return true;
        if (change is not (ISimpleAssignmentOperation or IInvocationOperation { TargetMethod.Name: "Add" }))
            return false;
        if (change is ISimpleAssignmentOperation assignment
            && assignment.Value.DescendantsAndSelf().Any(inner => memo.Is(MemberOf(inner))))
        {
            return false;
        }

        IOperation code = change;
        for (; code.Parent is not null; code = code.Parent)
        {
            if (code.Parent is IConditionalOperation branch && SetsFlag(branch.WhenTrue, branch.Condition))
                return true;
        }

        return code.Descendants().OfType<IConditionalOperation>()
            .Where(branch => branch.Syntax.SpanStart < change.Syntax.SpanStart).Any(branch =>
            branch.Condition.DescendantsAndSelf().Any(test => memo.Is(MemberOf(TestedForAbsence(test))))
            || (branch.WhenTrue.DescendantsAndSelf().Any(step => step is IReturnOperation) && SetsFlag(code, branch.Condition)));
    }

    // The stored member that a place is, or is an item of.
    private static ISymbol? MemberOf(IOperation? place) => place?.WithoutImplicitConversions().SelfAndOwners()
        .Select(level => level is IMemberReferenceOperation { Member: not IPropertySymbol { IsIndexer: true } } read ? read.Member : null)
        .FirstOrDefault(member => member is not null);

    // As in 'if (!_isReady) { ...; _isReady = true; }', or with a null in place of the flag.
    private static bool SetsFlag(IOperation code, IOperation condition)
    {
        IOperation test = condition is IUnaryOperation { OperatorKind: UnaryOperatorKind.Not } negation ? negation.Operand : condition;
        return MemberOf(test as IFieldReferenceOperation ?? TestedForAbsence(test)) is { } flag
            && code.Descendants().OfType<ISimpleAssignmentOperation>()
                .Any(set => flag.Is(MemberOf(set.Target)) && set.Value.ConstantValue is not { HasValue: true, Value: null or false });
    }

    private static IOperation? TestedForAbsence(IOperation test) => test switch
    {
        IInvocationOperation { TargetMethod.Name: "TryGetValue" or "ContainsKey" } call => call.Instance,
        IInvocationOperation { TargetMethod.Name: "IsNaN", Arguments: [var only] } => only.Value,
        IPropertyReferenceOperation { Property.Name: "HasValue" } property => property.Instance,
        IIsPatternOperation pattern when pattern.Value.Type is { IsValueType: false } or { Name: "Nullable" } => pattern.Value,
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } binary
            when binary.RightOperand.WithoutImplicitConversions().ConstantValue is { HasValue: true, Value: null or 0 } =>
                binary.LeftOperand,
        _ => null,
    };
}
