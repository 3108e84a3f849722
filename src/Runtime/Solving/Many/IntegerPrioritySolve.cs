using EffOpt.Answers;
using EffOpt.Control;
using EffOpt.Problems;

namespace EffOpt.Solving.Many;

/// <summary>
/// Solves an integer problem's criteria in order of priority. Each search starts from the last one's plan, with a row that holds
/// the last criterion. The answer is that of the continuous program which the final whole values leave.
/// </summary>
internal sealed class IntegerPrioritySolve(LinearProgram program, ProblemNames names, SolveOptions options, Meter meter)
{
    private readonly IntegerSolve _searches = new(program, options, meter);
    private readonly double?[] _limits = new double?[program.CriterionCount];

    /// <summary>
    /// The verdict on a problem whose relaxation improves for ever. With rational numbers, its ray leads on from any whole plan.
    /// </summary>
    public static Finding RunAway(LinearProgram relaxed, IntegerSolve searches, ProblemNames names, SolveOptions options, Meter meter)
    {
        if (searches.Plan is null && searches.FindPlan() is not SolveStatus.Optimal and var status)
            return new Finding(status);
        Finding found = new PrioritySolve(relaxed, names, options, meter).Solve();
        Verdicts.Require(found.Status is SolveStatus.Unbounded or SolveStatus.NoEfficientPoint);
        return found;
    }

    public Finding Solve()
    {
        SolveStatus status = Search();
        Finding found = status switch
        {
            SolveStatus.Unbounded => RunAway(FixedProgram.Relax(program), _searches, names, options, meter),
            SolveStatus.Optimal or SolveStatus.LimitReached when _searches.Plan is { } plan => Answer(status, plan),
            _ => new Finding(status),
        };

        // What the first criterion gave up within its tolerance is no gap.
        bool isSettled = found.Status == SolveStatus.Optimal && options.RelativeGap == 0;
        double bound = isSettled ? found.Best!.Value : _searches.BoundFor(found.Status, found.Best, program.Objectives[0].Sign);
        return found with { Tree = new TreeResult(_searches.Nodes, bound, _searches.Statistics) };
    }

    private SolveStatus Search()
    {
        LinearProgram held = program;
        List<int> order = [.. Enumerable.Range(0, program.CriterionCount)];
        for (int stage = 0; stage < order.Count; stage++)
        {
            LinearObjective criterion = program.Objectives[order[stage]];
            SolveStatus status = _searches.Search(held, criterion, isValue: stage == 0, null);
            if (status != SolveStatus.Optimal)
                return status;

            // What a criterion gave up and no later one needed, it takes back at the end. So the plan is efficient.
            double best = criterion.ValueAt(_searches.Plan), allowance = 0;
            if (criterion.RelativeTolerance > 0 && stage < program.CriterionCount - 1)
            {
                allowance = criterion.RelativeTolerance * Math.Abs(best);
                _limits[stage] = best - (criterion.Sign * allowance);
                order.Add(stage);
            }

            held = IntegerPrograms.Holding(held, criterion, _searches.Plan!, allowance);
        }

        return SolveStatus.Optimal;
    }

    /// <summary>It is worked out even after a limit, since the plan would be lost otherwise.</summary>
    private Finding Answer(SolveStatus status, double[] plan)
    {
        var own = new Meter();
        own.Start(SolveOptions.Default, meter.Cancellation);
        Plan? best = new PrioritySolve(FixedProgram.Fix(program, plan), names, SolveOptions.Default, own).SolveWithin(_limits).Best;
        Verdicts.Require(best is not null || status == SolveStatus.LimitReached);
        return new Finding(status, best);
    }
}
