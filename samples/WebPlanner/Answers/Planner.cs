using System.Diagnostics;
using EffOpt;
using WebPlanner.Model;
using static WebPlanner.Answers.Figures;

namespace WebPlanner.Answers;

/// <summary>Solves one request's model within the options' limits. Requests share nothing, so any number can be here at once.</summary>
public sealed class Planner(SolveOptions options)
{
    private const int Cost = 0, Co2 = 1;

    public Answer Solve(Grid grid, double? cap, CancellationToken cancellationToken)
    {
        long start = Stopwatch.GetTimestamp();
        Frontier frontier = grid.TraceFrontier(options, cancellationToken);
        if (frontier.Status == SolveStatus.Infeasible)
        {
            // The search for the cause gets only the time that the trace has left.
            TimeSpan? left = options.TimeLimit - Stopwatch.GetElapsedTime(start);
            Conflict? conflict = left <= TimeSpan.Zero ? null : grid.FindConflict(new() { TimeLimit = left }, cancellationToken);
            return new(null, Obstacles.NoPlan(grid, conflict));
        }

        // At a limit, the frontier holds the plans that were proven to be efficient by then.
        if (frontier.Points.Count == 0)
            return new(null, Obstacles.Unfinished(frontier.Status));
        string plan = frontier.IsComplete ? "plan" : "plan found";
        if (cap is not { } limit)
            return new(Choose($"Cheapest {plan}", frontier.Points[0]), null);
        if (frontier.PlanAtLimit(Co2, limit) is { } within)
            return new(Choose($"Cheapest {plan} within {Amount(limit)} t of CO₂", within), null);

        Dispatch cleanest = Choose($"Cleanest {plan}", frontier.Points[^1]);
        return new(cleanest, frontier.IsComplete ? Obstacles.CapTooLow(grid, limit) : Obstacles.CapNotReached(grid, limit));

        Dispatch Choose(string title, Plan chosen)
        {
            grid.Apply(chosen);

            // Before a gap, this is the cost of the whole jump to other plants.
            double? nextTonne = frontier.PlanAtLimit(Co2, chosen.Criteria[Co2] - 1)?.Criteria[Cost] - chosen.Criteria[Cost];
            return new(title, grid, FrontierReport.ToSvg(frontier, chosen), nextTonne, frontier.IsComplete);
        }
    }
}
