using EffOpt.Cli.Terminals;

namespace EffOpt.Cli.Output;

/// <summary>A plan for people: what it is worth, what it does, and what holds it back.</summary>
internal static class PlanTables
{
    public static void Write(Page page, string title, Problem problem, Plan plan)
    {
        WriteObjectives(page, title, problem, plan);

        // In a large plan most variables are 0, and would crowd out those that matter.
        var variables = plan.Variables;
        bool whole = page.Fits(variables.Count);
        page.Table(
            whole ? "Variables" : "Variables that are not 0, largest first",
            ["Variable", "Value", "Reduced cost"],
            whole ? variables : [.. variables.Where(variable => variable.Value != 0).OrderByDescending(variable => Math.Abs(variable.Value))],
            variable => [variable.Name, Figures.Value(variable.Value), Figures.Rate(variable.ReducedCost)]);

        var rows = plan.Constraints.Zip(problem.Constraints, (result, constraint) => (Result: result, Constraint: constraint));
        whole = page.Fits(problem.Constraints.Count);
        page.Table(
            whole ? "Constraints" : "Binding constraints, largest shadow price first",
            ["Constraint", "Activity", "Limits", "Slack", "Shadow price"],
            [.. whole ? rows : rows.Where(row => row.Result.IsBinding).OrderByDescending(row => Math.Abs(row.Result.ShadowPrice))],
            row =>
            [
                row.Result.Name,
                Figures.Value(row.Result.Activity),
                Figures.Limits(row.Constraint.Min, row.Constraint.Max),
                row.Result.IsBinding ? "binding" : Figures.Value(row.Result.Slack),
                Figures.Rate(row.Result.ShadowPrice),
            ]);

        if (problem.Variables.Any(variable => variable.IsInteger))
            page.Line("Prices hold with the integer variables fixed at these values.");
        if (problem.Criteria.Count > 1)
            page.Line($"Prices are changes in {WeightedSum(plan, problem.Criteria)}.");
    }

    public static string Goal(ProblemObjective objective) => objective.Sense == Sense.Maximize ? "max" : "min";

    private static string WeightedSum(Plan plan, IReadOnlyList<ProblemObjective> criteria) => plan.Weights.Any(double.IsNaN)
        ? "a weighted sum of the criteria"
        : string.Concat(criteria.Select((criterion, at) =>
            (at == 0 ? "" : criterion.Sense == criteria[0].Sense ? " + " : " - ")
            + $"{Figures.Rate(plan.Weights[at])} * {criterion.Name}"));

    private static void WriteObjectives(Page page, string title, Problem problem, Plan plan)
    {
        List<string[]> rows = [.. problem.Criteria.Select((criterion, index) => new[] { criterion.Name, Goal(criterion), Figures.Value(plan.Criteria[index]) })];
        if (problem.Preference is { } preference)
            rows.Add([$"{preference.Name} (preference)", Goal(preference), Figures.Value(plan.Value)]);
        page.Table(title, ["Objective", "Sense", "Value"], rows, row => row);
    }
}
