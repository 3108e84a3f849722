namespace EffOpt.Reports;

/// <summary>What a frontier's status means, in a planner's words.</summary>
/// <param name="Headline">A few words, which fit on the chart.</param>
/// <param name="Explanation">What follows from it, in a sentence or two.</param>
/// <param name="IsWarning">Whether the reader has less than the whole frontier and its best plan.</param>
internal sealed record StatusText(string Headline, string Explanation, bool IsWarning = true)
{
    public static StatusText Of(Frontier frontier) => frontier.Status switch
    {
        SolveStatus.Optimal when frontier.IsComplete => new("Solved", Shape(frontier), IsWarning: false),
        SolveStatus.Optimal => new("Not complete", $"A resolution was set. {Shape(frontier)}"),
        SolveStatus.Unbounded when frontier.Points.Count == 0 => new(
            "No best plan",
            "An objective improves without limit, so the frontier has no end and none is shown. "
            + "A constraint or a bound is probably missing."),
        SolveStatus.Unbounded => new(
            "No best plan",
            $"{frontier.Problem.Preference?.Name} improves without limit over the efficient plans, so none of them is best. "
            + Shape(frontier)),
        SolveStatus.Infeasible => new(
            "No feasible plan",
            "The constraints and bounds cannot all hold. "
            + "Ask for the conflict (FindConflict, or effopt solve --explain) to see which of them clash."),
        SolveStatus.NoEfficientPoint => new(
            "No efficient plan",
            "From any plan, one criterion can be improved without limit at no cost to any other. "
            + "A constraint or a bound is probably missing."),
        SolveStatus.LimitReached when frontier.Points.Count > 0 => new(
            "Not complete",
            $"The trace stopped at a limit. {Shape(frontier)} Raise the limit, or set a resolution, and trace again."),
        SolveStatus.LimitReached => new(
            "Stopped at a limit",
            "The trace ran out of time or pivots, or met another limit, so there is no frontier to show. "
            + "Raise the limit and trace again."),
        _ => new(
            "Numerical trouble",
            "Rounding errors kept the frontier from being confirmed, so none is shown. "
            + "Units that bring the numbers closer in size may help."),
    };

    /// <summary>The headline for a chart, which has none if all is well.</summary>
    public string? Warning => IsWarning ? Headline : null;

    private static string Shape(Frontier frontier)
    {
        (int points, int rays) = (frontier.Points.Count, frontier.Rays.Count);
        string counted = Nouns.Of(frontier).Count(points);
        if (!frontier.IsComplete)
            return $"The {counted} here {(points == 1 ? "is" : "are")} efficient, but others may be missing.";
        bool isPair = frontier.Problem.Criteria.Count == 2;
        if (points == 1 && rays == 0)
            return $"The criteria do not conflict: one point is best on {(isPair ? "both" : "all of them")}.";
        if (!isPair)
        {
            return $"The frontier has {counted}"
                + (rays == 0 ? "" : $" and goes on without end in {NumberFormat.Count(rays, "direction")}")
                + ". On it, one criterion improves only at another's expense.";
        }

        int edges = frontier.Edges.Count, gaps = points - 1 - edges;
        return $"The frontier has {(points == 1 && rays == 2 ? "1 point" : counted)}"
            + (gaps == 0 ? "" : edges == 0 ? ", with no efficient plan between them"
                : $", with {NumberFormat.Count(edges, "edge")} and {NumberFormat.Count(gaps, "gap")} between them")
            + rays switch { 0 => "", 1 => " and goes on without end in one direction", _ => " and goes on without end in both directions" }
            + ". Along it, one criterion improves only at the other's expense.";
    }
}
