using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>A <c>switch</c>. A variable may choose between statements, numbers or bools, and data between anything.</summary>
internal static class Switch
{
    public static Expression Analyze(Walker walker, ISwitchExpressionOperation choice)
    {
        Expression tested = walker.Visit(choice.Value);
        AbstractValue result = walker.New(choice), matches = walker.NewTruth();
        List<(Case, Expression)> arms = [.. choice.Arms.Select(arm =>
            (CaseOf(walker, arm.Pattern, arm.Guard, tested, matches), walker.Flow.Into(arm.Value, result)))];
        if (!result.CanBeChosen)
        {
            walker.Flow.RequireDecidable(matches, choice.Value.Syntax);
            return new Verbatim(choice, result);
        }
        matches.Flow.MarkDeciding();
        return Branch.Choose(walker, new ValueChoice(choice, result, matches.Flow, tested, arms));
    }

    public static AbstractValue Analyze(Walker walker, ISwitchOperation choice)
    {
        Expression tested = walker.Visit(choice.Value);
        AbstractValue matches = walker.NewTruth();
        var statement = new SwitchStatement(walker.Control.Enter(RegionKind.Switch, choice.Syntax), tested, []);
        foreach (ISwitchCaseOperation section in choice.Cases)
        {
            List<Case> cases = [.. section.Clauses.Where(clause => clause is not IDefaultCaseClauseOperation).Select(clause =>
                clause is IPatternCaseClauseOperation patterned
                    ? CaseOf(walker, patterned.Pattern, patterned.Guard, tested, matches)
                    : CaseOf(walker, clause.ChildOperations.First(), null, tested, matches))];
            Region region = walker.Control.Enter(RegionKind.Branch, section.Syntax);
            matches.Steer(region.Gate);
            foreach (IOperation step in section.Body.Where(step => !IsClosingBreak(step)))
                walker.Visit(step);
            walker.Control.Leave(section);
            statement.Sections.Add((region, cases.Count == section.Clauses.Length ? cases : []));
        }
        walker.Control.Leave(choice);
        walker.Add(statement);
        return AbstractValue.Nothing();
    }

    // It only marks the end of its section.
    private static bool IsClosingBreak(IOperation step) =>
        step.Syntax is BreakStatementSyntax { Parent: SwitchSectionSyntax section } && section.Statements.Last() == step.Syntax;

    private static Case CaseOf(Walker walker, IOperation label, IOperation? guard, Expression tested, AbstractValue matches)
    {
        Case matched = new Pattern(walker, matches, tested.Syntax).Match(label, tested.Value);
        Expression? condition = guard is null ? null : walker.Visit(guard);
        condition?.Value.FlowTo(matches);
        return matched with { Guard = condition };
    }
}
