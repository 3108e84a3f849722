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
            Positions(variables.Count, whole ? null : at => variables[at].Value != 0 ? Math.Abs(variables[at].Value) : null),
            at => [variables[at].Name, Figures.Value(variables[at].Value), Figures.Rate(variables[at].ReducedCost)]);

        var rows = plan.Constraints;
        whole = page.Fits(rows.Count);
        page.Table(
            whole ? "Constraints" : "Binding constraints, largest shadow price first",
            ["Constraint", "Activity", "Limits", "Slack", "Shadow price"],
            Positions(rows.Count, whole ? null : at => rows[at].IsBinding ? Math.Abs(rows[at].ShadowPrice) : null),
            at =>
            [
                rows[at].Name,
                Figures.Value(rows[at].Activity),
                Figures.Limits(problem.Constraints[at].Min, problem.Constraints[at].Max),
                rows[at].IsBinding ? "binding" : Figures.Value(rows[at].Slack),
                Figures.Rate(rows[at].ShadowPrice),
            ]);

        if (problem.Variables.Any(variable => variable.IsInteger))
            page.Line("Prices hold with the integer variables fixed at these values.");
        if (problem.Criteria.Count > 1)
            page.Line($"Prices are changes in {WeightedSum(plan, problem.Criteria)}.");
    }

    public static string Goal(ProblemObjective objective) => objective.Sense == Sense.Maximize ? "max" : "min";

    /// <summary>Every position, or those that have a size, with the largest first.</summary>
    /// <remarks>LINQ over the result structs would have the JIT compile a hundred methods, at each run of the command.</remarks>
    private static List<int> Positions(int count, Func<int, double?>? sizeAt)
    {
        List<int> positions = [];
        double[] sizes = new double[count];
        for (int at = 0; at < count; at++)
        {
            if ((sizeAt is null ? 0 : sizeAt(at)) is not { } size)
                continue;
            sizes[at] = size;
            positions.Add(at);
        }

        positions.Sort((left, right) => sizes[left].Equals(sizes[right]) ? left - right : sizes[right].CompareTo(sizes[left]));
        return positions;
    }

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
