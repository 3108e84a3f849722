using System.Diagnostics;
using EffOpt.Control;
using EffOpt.Integers.Heuristics;
using EffOpt.Integers.Model;
using EffOpt.Integers.Presolve;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Tree;

/// <summary>Searches an integer program: presolve, probing, the root and the tree, and again from presolve when much is fixed.</summary>
internal sealed class BranchAndCut(SearchContext context, Meter meter)
{
    // The plain search is tried up to this many nonzeros, for this many nodes.
    private const int LargestQuick = 600, QuickNodes = 400;
    private const int MostRestarts = 8, MostProbings = 3, NeighbourhoodNodes = 500;

    // Probing is followed by presolve if it settles this share of the integer columns.
    private const double ProbingShare = 0.02;

    private readonly IntegerPresolve _presolve = new(context.Parts, context.Statistics, meter);
    private readonly long _firstOperation = meter.Operations;
    private HeuristicSchedule? _heuristics;
    private List<Cut> _cuts = [];
    private Pseudocosts? _pseudocosts;
    private long _earlierNodes;

    public long Nodes { get; private set; }

    /// <summary>No plan is worth less than this and the incumbent. It holds even after an interruption.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    public static HeuristicSchedule NewHeuristics() => new(SearchNeighbourhood);

    /// <summary>Searches within bounds that are whole for the integer columns, and takes over their arrays.</summary>
    /// <exception cref="SolveInterruption">The meter's limit was reached, or the root could not be solved.</exception>
    public SearchOutcome Run(ReducedProgram source, double[] lower, double[] upper, Pseudocosts? pseudocosts = null)
    {
        if (context.Uses(IntegerParts.KnapsackSearch) && SolvesAsKnapsack(source, lower, upper))
            return SearchOutcome.Finished;
        _pseudocosts = pseudocosts;
        ReducedProgram? reduced = Reduce(source, lower, upper, []);

        // A few nodes are better spent after cuts and heuristics.
        bool hasNodesToSpare = context.NodeLimit > QuickNodes;
        if (hasNodesToSpare && context.Uses(IntegerParts.QuickSearch) && reduced is { Program.Nonzeros: <= LargestQuick })
        {
            long started = Stopwatch.GetTimestamp();
            SearchOutcome quick = SearchQuickly(reduced);
            context.Statistics.Record(IntegerParts.QuickSearch, started, quick == SearchOutcome.LimitReached ? 0 : 1);
            if (quick != SearchOutcome.LimitReached)
                return quick;
        }

        for (int restarts = 0; reduced is not null; restarts++)
        {
            SearchContext stage = restarts < MostRestarts ? context : context with { Parts = context.Parts & ~IntegerParts.Restarts };
            if (Prepare(reduced, stage) is not { } root)
                break;
            SearchOutcome outcome = Search(root, _heuristics, context.NodeLimit);
            if (outcome != SearchOutcome.Restart)
                return outcome;
            long started = Stopwatch.GetTimestamp();
            NodeState state = root.State;
            _cuts = [.. state.Relaxation.Cuts];
            (lower, upper) = NodeState.IntegerBounds(state.Program, state.Domain);
            reduced = Reduce(state.HoldsKnownPlan ? state.Reduced : state.Reduced with { Known = null }, lower, upper, []);
            context.Statistics.Record(IntegerParts.Restarts, started, state.Program.Columns - (reduced?.Program.Columns ?? 0));
        }

        return SearchOutcome.Finished;
    }

    private static bool SearchNeighbourhood(NodeState state, long end)
    {
        SearchContext outer = state.Context;
        IntegerParts dropped = IntegerParts.FeasibilityJump | IntegerParts.Rens | (outer.Nesting > 0 ? IntegerParts.Rins : 0);
        var inner = new SearchContext(outer.Incumbent, new PartStatistics())
        {
            Parts = outer.Parts & ~dropped,
            Engine = outer.Engine,
            Constant = outer.Constant,
            NodeLimit = NeighbourhoodNodes,
            WorkLimit = end,
            Nesting = outer.Nesting + 1,
        };
        (double[] lower, double[] upper) = NodeState.IntegerBounds(state.Program, state.Domain);
        try
        {
            var search = new BranchAndCut(inner, state.Meter);
            return search.Run(state.Reduced with { Known = null }, lower, upper, state.Pseudocosts) == SearchOutcome.Finished;
        }
        catch (SolveInterruption interruption) when (interruption.Status == SolveStatus.NumericalTrouble)
        {
            return false;
        }
    }

    private bool SolvesAsKnapsack(ReducedProgram source, double[] lower, double[] upper)
    {
        if (!KnapsackSearch.Suits(source.Program, lower, upper))
            return false;
        long started = Stopwatch.GetTimestamp();
        bool isProven = new KnapsackSearch(source, context, meter).Run(lower, upper);
        context.Statistics.Record(IntegerParts.KnapsackSearch, started, isProven ? 1 : 0);
        return isProven;
    }

    private ReducedProgram? Reduce(ReducedProgram source, double[] lower, double[] upper, IReadOnlyList<Equivalence> equivalences)
    {
        if (_presolve.Run(source, lower, upper, equivalences) is not { } reduced)
            return null;
        _cuts = _cuts.Count == 0 ? _cuts : reduced.Postsolve!.Carry(_cuts);
        _pseudocosts = _pseudocosts?.Narrow(reduced.Postsolve!.Kept) ?? new Pseudocosts(reduced.Program.Columns);
        return reduced;
    }

    private SearchOutcome SearchQuickly(ReducedProgram reduced)
    {
        var rows = new Inequalities(reduced.Program);
        var domain = new Domain(reduced.Program, rows, meter);
        if (!domain.Propagate())
            return SearchOutcome.Finished;
        SearchContext plain = context with { Parts = context.Parts & IntegerParts.Rounding, Threads = 1 };
        var state = new NodeState(plain, reduced, domain, [], new Pseudocosts(reduced.Program.Columns), meter);
        return Search(new RootNode(state, rows, null, null, _firstOperation), null, QuickNodes);
    }

    /// <summary>Probes, and presolves again while that finds much. Null if there is no better plan.</summary>
    private RootNode? Prepare(ReducedProgram reduced, SearchContext stage)
    {
        for (int probings = 1; ; probings++)
        {
            IntegerProgram program = reduced.Program;
            var rows = new Inequalities(program);
            var domain = new Domain(program, rows, meter);
            var implications = new Implications(program, rows);
            var probing = new Probing(program, domain, implications, meter);
            long started = Stopwatch.GetTimestamp();
            bool holds = domain.Propagate() && (!context.Uses(IntegerParts.Probing) || probing.Run());
            if (context.Uses(IntegerParts.Probing))
                context.Statistics.Record(IntegerParts.Probing, started, probing.Finds);
            KnownPlan.Require(reduced.Known is null || (holds && reduced.Known.IsWithin(domain)), "Probing");
            if (!holds)
                return null;
            if (probing.Finds <= ProbingShare * program.Integers.Length || probings == MostProbings)
            {
                var state = new NodeState(stage, reduced, domain, _cuts, _pseudocosts!, meter);
                return new RootNode(state, rows, implications, _heuristics ??= NewHeuristics(), _firstOperation);
            }

            (double[] lower, double[] upper) = NodeState.IntegerBounds(program, domain);
            if (Reduce(reduced, lower, upper, probing.Equivalences) is not { } smaller)
                return null;
            reduced = smaller;
        }
    }

    private SearchOutcome Search(RootNode root, HeuristicSchedule? heuristics, long nodeLimit)
    {
        _earlierNodes = Nodes;
        if (context.AnnouncesPhase)
            meter.Enter(SolvePhase.Branching);
        SearchOutcome outcome = root.Run(Report);
        return outcome == SearchOutcome.Branch
            ? new TreeSearch(root, heuristics, _firstOperation, nodeLimit - Nodes, Report).Run()
            : outcome;
    }

    private void Report(long nodes, double bound)
    {
        Nodes = _earlierNodes + nodes;
        Bound = Math.Max(Bound, bound);
        context.OnProgress?.Invoke(Nodes, Bound);
    }
}
