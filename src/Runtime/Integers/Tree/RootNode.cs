using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Integers.Heuristics;
using EffOpt.Integers.Model;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Tree;

/// <summary>The work before branching: the first relaxation, rounds of cuts, heuristics and fixing by reduced costs.</summary>
internal sealed class RootNode(
    NodeState state, Inequalities rows, Implications? implications, HeuristicSchedule? heuristics, long firstOperation)
{
    private const double RestartShare = 0.15;

    public NodeState State => state;

    public Inequalities Rows => rows;

    /// <summary>Its value is −∞ until the relaxation has been solved.</summary>
    public RootSolution Solution { get; private set; } = new(double.NegativeInfinity, [], []);

    /// <param name="report">Is told each better bound.</param>
    public SearchOutcome Run(Action<long, double> report)
    {
        bool wasHeld = state.Reduced.Known is not null && state.HoldsKnownPlan;
        SearchOutcome? outcome = Review(state.Solve(), report);
        if (outcome is null && heuristics is not null)
            outcome = Review(RunHeuristics(IntegerParts.Rounding | IntegerParts.Diving), report);
        if (outcome is null && implications is not null && state.Context.Uses(IntegerParts.Separators))
            outcome = Separate(new CutLoop(state, implications), report);
        if (outcome is null && heuristics is not null)
            outcome = Review(RunHeuristics(IntegerParts.Rounding | IntegerParts.Diving | IntegerParts.FeasibilityJump), report);
        state.RequireKnownPlan(wasHeld, outcome != SearchOutcome.Finished, "The root");
        return outcome ?? SearchOutcome.Branch;
    }

    private SimplexOutcome RunHeuristics(IntegerParts parts) =>
        heuristics!.Run(state, parts, state.Meter.Operations - firstOperation, isForced: true);

    private SearchOutcome? Separate(CutLoop cuts, Action<long, double> report)
    {
        SearchOutcome? outcome = null;
        while (outcome is null && !cuts.IsDone && state.Fractional.Count > 0 && state.Meter.Operations < state.Context.WorkLimit)
        {
            SimplexOutcome solved = cuts.RunRound();
            if (solved is SimplexOutcome.NumericalTrouble or SimplexOutcome.Unbounded)
            {
                state.Relaxation.RemoveCuts([.. Enumerable.Range(0, state.Relaxation.Cuts.Count)]);
                return Review(state.Solve(), report);
            }

            outcome = Review(solved, report, mayRestart: cuts.IsDone || state.FixedShare() > 0.5);
        }

        if (outcome is not (null or SearchOutcome.Restart))
            return outcome;
        cuts.RemoveSlackCuts(1);
        return outcome ?? Review(state.Solve(), report);
    }

    /// <summary>Draws what follows from a solve. Null means that the root's work goes on, from a solved relaxation.</summary>
    private SearchOutcome? Review(SimplexOutcome outcome, Action<long, double> report, bool mayRestart = true)
    {
        while (outcome == SimplexOutcome.Optimal)
        {
            Solution = new RootSolution(state.Relaxation.Value, [.. state.Point], [.. state.Relaxation.ReducedCosts]);
            double bound = state.CutoffRule.Raise(Solution.Value);
            if (state.Fractional.Count == 0)
                state.Offer(state.Point);
            else if (state.Context.Uses(IntegerParts.Rounding))
                Rounding.RoundFreely(state, Solution.Value);
            report(0, bound);
            if (Solution.Value >= state.Cutoff)
                return SearchOutcome.Finished;
            if (state.Context.IsNearEnough(bound))
                return SearchOutcome.NearEnough;
            int mark = state.Domain.Mark;
            state.FixByReducedCosts(Solution.Value, Solution.Point, Solution.ReducedCosts, null);
            if (!state.Domain.Propagate())
                return SearchOutcome.Finished;
            if (mayRestart && state.Context.Uses(IntegerParts.Restarts) && state.FixedShare() >= RestartShare)
                return SearchOutcome.Restart;
            if (state.Domain.Mark == mark)
                return null;
            outcome = state.Solve();
        }

        return outcome switch
        {
            SimplexOutcome.Infeasible or SimplexOutcome.Cutoff => SearchOutcome.Finished,

            // Once it has been solved, anything else is rounding, which the tree can get past.
            _ when double.IsFinite(Solution.Value) => SearchOutcome.Branch,
            SimplexOutcome.Unbounded => SearchOutcome.RelaxationUnbounded,
            _ => throw SolveInterruption.Trouble(),
        };
    }
}
