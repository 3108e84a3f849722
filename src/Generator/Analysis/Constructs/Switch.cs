using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>A <c>switch</c>, which may choose on data only.</summary>
internal static class Switch
{
    public static AbstractValue Analyze(Walker walker, ISwitchExpressionOperation choice)
    {
        AbstractValue tested = walker.ValueOf(choice.Value), result = walker.New(choice);
        foreach (ISwitchExpressionArmOperation arm in choice.Arms)
        {
            Pattern.Match(walker, arm.Pattern, tested, choice.Value.Syntax);
            walker.Flow.Decide(arm.Guard);
            walker.Flow.Into(arm.Value, result);
        }

        return result;
    }

    public static AbstractValue Analyze(Walker walker, ISwitchOperation choice)
    {
        AbstractValue tested = walker.ValueOf(choice.Value);
        foreach (ISwitchCaseOperation section in choice.Cases)
        {
            foreach (ICaseClauseOperation clause in section.Clauses)
            {
                if (clause is IPatternCaseClauseOperation patterned)
                {
                    Pattern.Match(walker, patterned.Pattern, tested, choice.Value.Syntax);
                    walker.Flow.Decide(patterned.Guard);
                }
                else if (clause is not IDefaultCaseClauseOperation)
                {
                    walker.Flow.RequireDecidable(tested, choice.Value.Syntax);
                }
            }

            foreach (IOperation statement in section.Body)
                walker.Visit(statement);
        }

        return AbstractValue.Nothing();
    }
}
