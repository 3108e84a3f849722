using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>
/// <c>if</c>, <c>?:</c> and <c>??</c>. A variable may choose between statements, numbers or bools, and data between anything.
/// </summary>
internal static class Branch
{
    public static Expression Analyze(Walker walker, IConditionalOperation branch)
    {
        AbstractValue result = walker.New(branch);
        Expression test = walker.Visit(branch.Condition);
        if (branch.Syntax is IfStatementSyntax statement && test.Value.IsTruth)
        {
            Region whenTrue = Side(walker, test, branch.WhenTrue);
            walker.Add(new IfStatement(statement, test, whenTrue, branch.WhenFalse is { } other ? Side(walker, test, other) : null));
            return new Verbatim(branch, result);
        }

        if (branch.IsRef)
            walker.Add(new Obstacle(branch.Syntax, Reason.ChoiceOfReferences));
        List<Expression> arms = [.. branch.ChildOperations.Skip(1).Select(arm => walker.Flow.Into(arm, result))];
        if (branch is { Condition.ConstantValue.Value: bool holds, Type: not null })
            return new Identity(branch, result, arms[holds ? 0 : 1]);
        if (!result.CanBeChosen || !test.Value.IsTruth)
        {
            walker.Flow.RequireDecidable(test.Value, test.Syntax);
            return new Verbatim(branch, result);
        }
        var choice = new ValueChoice(branch, result, new FlowNode(), null, [(new(null, test), arms[0]), (new(null, null), arms[1])]);
        test.Value.Steer(choice.Gate);
        return Choose(walker, choice);
    }

    /// <summary>Adds a choice whose gate has been given all that steers it.</summary>
    public static ValueChoice Choose(Walker walker, ValueChoice choice)
    {
        choice.Gate.Steer(choice.Value.Flow);
        foreach (var (_, arm) in choice.Arms.Where(arm => arm.Value is not Constant))
            walker.Add(new Speculated(arm.Operation, choice.Gate));
        return walker.Add(choice);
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

    private static Region Side(Walker walker, Expression test, IOperation code)
    {
        Region side = walker.Control.Enter(RegionKind.Branch, code.Syntax);
        test.Value.Steer(side.Gate);
        walker.Visit(code);
        walker.Control.Leave(code);
        return side;
    }
}
