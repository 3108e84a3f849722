using System.Diagnostics;
using EffOpt.Engines;
using EffOpt.Integers.Model;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Heuristics;

/// <summary>Gives each heuristic a share of the search's work, which grows with its successes and shrinks with its failures.</summary>
internal sealed class HeuristicSchedule(NeighbourhoodSearch search)
{
    private const long LeastWork = 100_000;

    // The factors on a share: the least, the greatest, and that of the heuristics that look for a first plan while there is none.
    private const double LeastHope = 0.2, MostHope = 3, HopeWithoutPlan = 6;

    // While the best plan is this share above the root's bound, there may be much to find.
    private const double WideGap = 0.05, HopeInWideGap = 2.5;

    private readonly Bookmark _bookmark = new();
    private readonly Entry[] _entries =
    [
        new(new Rounding(), Share: 0.005, Effort: 1),
        new(new Diving(), Share: 0.05, Effort: 3),
        new(new FeasibilityJump(), Share: 0.02, Effort: 0.3),
        new(new Rens(search), Share: 0.03, Effort: 4),
        new(new Rins(search), Share: 0.1, Effort: 4) { IsGlobal = true },
    ];

    /// <summary>The operations that the heuristics have taken.</summary>
    public long Work { get; private set; }

    /// <summary>
    /// Runs those of some heuristics that are due, and solves the node again after each.
    /// Returns how that ended, since a better plan may have cut the node off.
    /// </summary>
    /// <param name="state">A node whose relaxation is solved.</param>
    /// <param name="parts">The heuristics to consider.</param>
    /// <param name="spent">The operations of the search so far, from which the shares are taken.</param>
    /// <param name="isForced">Whether they run even if they have had their share.</param>
    public SimplexOutcome Run(NodeState state, IntegerParts parts, long spent, bool isForced = false)
    {
        foreach (Entry entry in _entries)
        {
            if (!state.Context.Uses(entry.Heuristic.Part & parts) || state.Fractional.Count == 0)
                continue;
            bool hasPlan = state.Context.Incumbent.Plan is not null;
            if (entry.Heuristic.Part == (hasPlan ? IntegerParts.FeasibilityJump : IntegerParts.Rins))
                continue;
            if (!isForced && entry.Work >= entry.Share * Hope(state, entry) * (spent - Work))
                continue;
            long allowed = (long)(entry.Effort * (LeastWork + (20L * state.Program.Nonzeros) + (0.05 * spent)));
            if (Run(state, entry, allowed) is not SimplexOutcome.Optimal and var outcome)
                return outcome;
        }

        return SimplexOutcome.Optimal;
    }

    private static double Hope(NodeState state, Entry entry)
    {
        double earned = Math.Clamp(MostHope * (entry.Successes + 0.5) / (entry.Calls + 1), LeastHope, MostHope);
        double best = state.Context.Incumbent.Value;
        if (double.IsInfinity(best))
            return entry.Heuristic.Part is IntegerParts.Diving or IntegerParts.Rens ? HopeWithoutPlan : earned;
        return best - state.RootValue > WideGap * Math.Abs(best) ? earned * HopeInWideGap : earned;
    }

    private SimplexOutcome Run(NodeState state, Entry entry, long allowed)
    {
        long started = Stopwatch.GetTimestamp(), first = state.Meter.Operations;
        double before = state.Context.Incumbent.Value;
        BoundChange[] branches = entry.IsGlobal && state.RootMark is { } root ? state.Domain.Suspend(root) : [];
        int mark = state.Domain.Mark;
        state.Relaxation.Save(_bookmark);
        entry.Heuristic.Run(state, Math.Min(first + allowed, state.Context.WorkLimit));
        state.Domain.Undo(mark);
        state.Domain.Redo(branches);
        state.Relaxation.Restore(_bookmark);
        SimplexOutcome outcome = state.Solve();

        int gain = state.Context.Incumbent.Value < before ? 1 : 0;
        state.Context.Statistics.Record(entry.Heuristic.Part, started, gain);
        entry.Calls++;
        entry.Successes += gain;
        entry.Work += state.Meter.Operations - first + (LeastWork / 10);
        Work += state.Meter.Operations - first;
        return outcome;
    }

    /// <param name="Heuristic">What runs.</param>
    /// <param name="Share">Its usual share of the search's work.</param>
    /// <param name="Effort">How long one call may take, beside the others.</param>
    private sealed record Entry(IHeuristic Heuristic, double Share, double Effort)
    {
        /// <summary>Whether it takes only the node's solution, and works within the root's bounds.</summary>
        public bool IsGlobal { get; init; }

        public int Calls { get; set; }

        public int Successes { get; set; }

        public long Work { get; set; }
    }
}
