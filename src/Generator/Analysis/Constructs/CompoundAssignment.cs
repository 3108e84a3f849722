using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary><c>+=</c> and its like, <c>++</c> and <c>--</c>.</summary>
internal static class CompoundAssignment
{
    public static Expression Analyze(Walker walker, ICompoundAssignmentOperation compound)
    {
        Expression target = Target(walker, compound.Target, compound), source = walker.Visit(compound.Value);
        if (compound.OperatorMethod is { } method)
            walker.Unseen.Operator(compound, method, compound.Target, compound.Value);
        foreach (IMethodSymbol converter
            in new[] { compound.InConversion.MethodSymbol, compound.OutConversion.MethodSymbol }.OfType<IMethodSymbol>())
        {
            walker.Unseen.Call(converter, null, compound.Syntax);
        }

        if (compound.OperatorMethod is not null || !target.Value.IsScalar || !source.Value.IsScalar)
        {
            walker.Callbacks.Check(compound.Value.WrittenType(), Callbacks.Text, compound.Syntax);
            walker.Flow.RequireData(target.Value, compound.Syntax, Reason.NotLinear);
            walker.Flow.RequireData(source.Value, compound.Syntax, Reason.NotLinear);
            return new Verbatim(compound, target.Value);
        }

        AbstractValue result = walker.Locals.Renew(compound) ?? target.Value;
        target.Value.FlowTo(result);
        source.Value.FlowTo(result);
        if (result.IsTruth && compound.OperatorKind != BinaryOperatorKind.And)
            source.Value.Flow.MarkDeciding();
        if (result.IsTruth)
            return walker.Add(
                new Logic(compound, result, BinaryOperator.ConnectiveOf(compound.OperatorKind, compound.Type), [target, source]));
        RequireKeepable(walker, compound.Target, result);
        if (compound.OperatorKind == BinaryOperatorKind.Multiply && result.HasCarrier && walker.Locals.FirstValue(compound) is { } first)
            target = target with { Value = first };
        return walker.Add(new Update(compound, result, compound.OperatorKind, target, source));
    }

    public static Expression Analyze(Walker walker, IIncrementOrDecrementOperation step)
    {
        Expression target = Target(walker, step.Target, step);
        if (step.OperatorMethod is { } method)
            walker.Unseen.Operator(step, method, step.Target);
        if (step.Parent is not IExpressionStatementOperation || !target.Value.IsNumber)
        {
            walker.Flow.RequireData(target.Value, step.Syntax, Reason.StepInExpression);
            return new Verbatim(step, target.Value);
        }

        RequireKeepable(walker, step.Target, target.Value);
        BinaryOperatorKind kind = step.Kind == OperationKind.Increment ? BinaryOperatorKind.Add : BinaryOperatorKind.Subtract;
        return walker.Add(new Update(step, target.Value, kind, target, null));
    }

    private static Expression Target(Walker walker, IOperation target, IOperation change)
    {
        AbstractValue value = Place.Updated(walker, target, change);
        return target is ILocalReferenceOperation local ? new LocalRead(target, value, local.Local) : new Verbatim(target, value);
    }

    // The lowered code names the place twice, so it must be able to keep whatever leads there.
    private static void RequireKeepable(Walker walker, IOperation target, AbstractValue result)
    {
        bool isComputedStruct = target.SelfAndOwners().TakeWhile(level => level.Type is { IsValueType: true })
            .Any(level => level.Owner() is null && level is not (ILocalReferenceOperation or IParameterReferenceOperation));
        if (isComputedStruct || CallSyntax.IsConditional(target.Syntax))
            walker.Add(new DataOnly(target.Syntax, Reason.PlaceEvaluatedTwice, [result]));
    }
}
