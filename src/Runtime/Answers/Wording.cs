using System.Globalization;
using System.Text;
using EffOpt.Problems;

namespace EffOpt.Answers;

/// <summary>The answers in words, for logs and debuggers: the same in every culture, and short however large the problem.</summary>
internal static class Wording
{
    private const int MostNames = 8, CornersAtEachEnd = 4;

    public static string Number(double value) => (value + 0.0).ToString("G10", CultureInfo.InvariantCulture);

    public static string Exchange(ProblemNames names, double rate) =>
        $"{(names.Unit(1) is { } gained ? $"1 {gained}" : "a unit")} of {names.Objective(1)} costs "
        + $"{Number(rate)}{(names.Unit(0) is { } paid ? $" {paid}" : "")} of {names.Objective(0)}";

    public static string Direction(ProblemNames names, IReadOnlyList<double> rates) =>
        string.Join(", ", rates.Select((rate, index) => $"{names.Objective(index)} {(rate > 0 ? "+" : "")}{Number(rate)}"));

    public static string Of(Solution solution) => solution switch
    {
        { Plan: null } => WithoutPlan(solution.Status, solution.Runaway),
        { Gap: > 0 } => $"{solution.Status}, with the bound {Number(solution.Bound)}: {solution.Plan}",
        _ => $"{solution.Status}: {solution.Plan}",
    };

    public static string Of(Plan plan)
    {
        IReadOnlyList<double> values = plan.Values;
        int[] used = [.. Enumerable.Range(0, values.Count).Where(column => values[column] != 0)];
        string variables = used.Length == 0 ? "every variable is 0" : Some(used, column => $"{plan.Names.Column(column)} = {Number(values[column])}");
        return $"{Objectives(plan)}\n  {variables}";
    }

    public static string Of(Frontier frontier)
    {
        IReadOnlyList<FrontierPoint> points = frontier.Points;
        if (points.Count == 0)
            return WithoutPlan(frontier.Status, frontier.Runaway);

        var text = new StringBuilder($"{frontier.Status}: {Counted(points.Count, "corner")}");
        if (frontier.Rays.Count > 0)
            text.Append(" and ").Append(Counted(frontier.Rays.Count, "ray"));
        int hidden = points.Count - (2 * CornersAtEachEnd);
        for (int index = 0; index < points.Count; index++)
        {
            if (index == CornersAtEachEnd && hidden > 1)
            {
                text.Append(CultureInfo.InvariantCulture, $"\n  ... {hidden:N0} more");
                index += hidden;
            }

            text.Append("\n  ").Append(Criteria(points[index]));
        }

        if (frontier.Status == SolveStatus.Unbounded)
            text.Append("\nNo plan is best. ").Append(Runaway(frontier.Runaway));
        else if (frontier.Best is { } best && frontier.Problem.Program.HasPreference)
            text.Append("\nBest: ").Append(Objectives(best));
        return text.ToString();
    }

    public static string Of(Conflict conflict)
    {
        string constraints = Some(conflict.Constraints, constraint => constraint.Name), bounds = $"the bounds of {Some(conflict.Bounds, variable => variable.Name)}";
        string cause = conflict.IsCausedByWholeNumbers ? ", since integer variables must be whole" : "";
        string parts = conflict.Bounds.Count == 0 ? constraints : conflict.Constraints.Count == 0 ? bounds : $"{constraints}; {bounds}";
        return $"These cannot hold together: {parts}{cause}.";
    }

    private static string WithoutPlan(SolveStatus status, IReadOnlyList<RunawayVariable> runaway) => status switch
    {
        SolveStatus.Infeasible => "Infeasible: no plan keeps every constraint. FindConflict names those that clash.",
        SolveStatus.Unbounded => $"Unbounded: no plan is best. {Runaway(runaway)}",
        SolveStatus.NoEfficientPoint => $"NoEfficientPoint: one criterion improves for ever at no cost to any other. {Runaway(runaway)}",
        SolveStatus.LimitReached => "LimitReached: a limit came before the answer.",
        _ => "NumericalTrouble: no answer could be confirmed. Look for numbers of very different sizes in one constraint.",
    };

    private static string Runaway(IReadOnlyList<RunawayVariable> variables) => $"Nothing limits {Some(variables, variable => variable.ToString())}.";

    private static string Criteria(Plan plan) => string.Join(", ", plan.Criteria.Select((value, index) => $"{plan.Names.Objective(index)} = {Number(value)}"));

    private static string Objectives(Plan plan) => plan.HasPreference ? $"{Criteria(plan)}, {plan.Names.Objective(plan.Criteria.Count)} = {Number(plan.Value)}" : Criteria(plan);

    private static string Counted(int count, string noun) => string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    private static string Some<T>(IReadOnlyList<T> items, Func<T, string> describe) => items.Count <= MostNames + 1
        ? string.Join(", ", items.Select(describe))
        : string.Create(CultureInfo.InvariantCulture, $"{string.Join(", ", items.Take(MostNames).Select(describe))} and {items.Count - MostNames:N0} more");
}
