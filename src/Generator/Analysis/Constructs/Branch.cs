using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary><c>if</c>, <c>?:</c> and <c>??</c>, which may choose on data only.</summary>
internal static class Branch
{
    public static Expression Analyze(Walker walker, IConditionalOperation branch)
    {
        AbstractValue result = walker.New(branch);
        walker.Flow.Decide(branch.Condition);
        if (branch.IsRef)
            walker.Add(new Obstacle(branch.Syntax, Reason.ChoiceOfReferences));
        List<Expression> arms = [.. branch.ChildOperations.Skip(1).Select(arm => walker.Flow.Into(arm, result))];
        return branch is { Condition.ConstantValue.Value: bool holds, Type: not null }
            ? new Identity(branch, result, arms[holds ? 0 : 1])
            : new Verbatim(branch, result);
    }

    public static AbstractValue Coalesce(Walker walker, ICoalesceOperation coalesce)
    {
        AbstractValue result = walker.New(coalesce);
        walker.Flow.Into(coalesce.Value, result);
        walker.Flow.Into(coalesce.WhenNull, result);
        if (coalesce.ValueConversion.MethodSymbol is { } converter)
            walker.Unseen.Operator(coalesce, converter, coalesce.Value);
        return result;
    }
}
