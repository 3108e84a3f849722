using static EffOpt.Reports.NumberFormat;

namespace EffOpt.Reports;

/// <summary>The tables of a report that follow the <see cref="PointTable"/>.</summary>
internal static class FrontierTables
{
    public static ReportTable Rays(Frontier frontier)
    {
        var links = new Links(frontier);
        IReadOnlyList<ProblemObjective> criteria = frontier.Problem.Criteria;
        List<string> headers = ["From corner", .. criteria.Select(criterion => $"Change in {Labels.Of(criterion)}")];
        if (criteria.Count == 2)
            headers.Add(Labels.Rate("Exchange rate", frontier.Problem));
        return new(
            "rays",
            "Rays",
            "From these corners the frontier goes on without end, and the criteria change in these proportions.",
            headers,
            frontier.Rays.Count,
            index => Cells(frontier.Rays[index]));

        List<string> Cells(FrontierRay ray)
        {
            List<string> cells = [Count(links.StartOf(ray) + 1), .. ray.Direction.Select(rate => Round(rate))];
            if (criteria.Count == 2)
                cells.Add(Round(ray.ExchangeRate));
            return cells;
        }
    }

    public static ReportTable Runaway(IReadOnlyList<RunawayVariable> variables) => new(
        "runaway",
        "Variables that run away",
        "Nothing stops these variables from changing together at these rates. A limit on one of them may be missing.",
        ["Variable", "Rate"],
        variables.Count,
        index => [variables[index].Name, Round(variables[index].Rate)]);

    public static ReportTable Variables(Plan plan, Problem problem)
    {
        IReadOnlyList<VariableResult> variables = plan.Variables;
        return new(
            "variables",
            "Variables in the best plan",
            PriceHelp("reduced cost", "the variable's binding bound", plan, problem),
            ["Variable", "Value", "Reduced cost"],
            variables.Count,
            index => Cells(variables[index]));

        static string[] Cells(VariableResult variable) => [variable.Name, Round(variable.Value), Round(variable.ReducedCost)];
    }

    public static ReportTable Constraints(Plan plan, Problem problem)
    {
        IReadOnlyList<ConstraintResult> constraints = plan.Constraints;
        return new(
            "constraints",
            "Constraints in the best plan",
            PriceHelp("shadow price", "the binding limit", plan, problem),
            ["Constraint", "Activity", "Slack", "Shadow price"],
            constraints.Count,
            index => Cells(constraints[index]));

        static string[] Cells(ConstraintResult row) =>
            [row.Name, Round(row.Activity), row.IsBinding ? "binding" : Round(row.Slack), Round(row.ShadowPrice)];
    }

    private static string PriceHelp(string price, string limit, Plan plan, Problem problem) =>
        $"A {price} is the change in {WeightedSum(plan, problem.Criteria)} for each unit by which {limit} rises"
        + (problem.Program.HasIntegers ? ", with the integer variables fixed at these values." : ".");

    private static string WeightedSum(Plan plan, IReadOnlyList<ProblemObjective> criteria) => plan.Weights.Any(double.IsNaN)
        ? "a weighted sum of the criteria"
        : string.Concat(criteria.Select((criterion, index) =>
            $"{(index == 0 ? "" : criterion.Sense == criteria[0].Sense ? " + " : " − ")}{Round(plan.Weights[index])} × {criterion.Name}"));
}
