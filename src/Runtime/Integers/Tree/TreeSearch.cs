using EffOpt.Control;
using EffOpt.Integers.Heuristics;
using EffOpt.Integers.Model;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Tree;

/// <summary>Searches one tree from its solved root, and brings in other threads once it has proved large enough.</summary>
internal sealed class TreeSearch
{
    // A thread's own relaxation takes about this many operations for each nonzero to set up, beside waking the thread.
    private const long WorkBeforeThreads = 3_000_000, WorkForEachNonzero = 200;

    // A restart must take out this share of the integer columns, and more if it throws away a large tree.
    private const double RestartShare = 0.25, LateRestartShare = 0.6;
    private const long NodesOfSmallTree = 2000;

    private readonly NodeState _state;
    private readonly Inequalities _rows;
    private readonly RootSolution _root;
    private readonly NodeQueue _queue;
    private readonly TreeWorker _lead;
    private readonly Action<long, double> _report;
    private readonly long _firstOperation, _nodeLimit;
    private readonly (double[] Lower, double[] Upper) _rootBounds;
    private SearchOutcome _outcome = SearchOutcome.Finished;
    private long _asked;

    /// <param name="root">The root, after its cuts.</param>
    /// <param name="heuristics">The calling thread's.</param>
    /// <param name="firstOperation">The meter's count when the search began.</param>
    /// <param name="nodeLimit">The most nodes to solve.</param>
    /// <param name="report">Is told this tree's nodes and bound, on the calling thread.</param>
    public TreeSearch(RootNode root, HeuristicSchedule? heuristics, long firstOperation, long nodeLimit, Action<long, double> report)
    {
        _state = root.State;
        _rows = root.Rows;
        _root = root.Solution;
        _report = report;
        _nodeLimit = nodeLimit;
        _firstOperation = _state.Meter.Operations;
        _queue = new NodeQueue(Context.Threads, Context.MemoryBudget, 100 + (2 * _state.Program.Integers.Length));
        _lead = new TreeWorker(_state, _queue, _root, heuristics, firstOperation);
        _rootBounds = Context.Threads > 1 ? NodeState.IntegerBounds(_state.Program, _state.Domain) : ([], []);
    }

    private SearchContext Context => _state.Context;

    public SearchOutcome Run()
    {
        _queue.Charge(Node.Bytes);
        _queue.Add(new Node(null, default, _root.Value));
        var helpers = new HelperThreads(_state.Meter, _queue.Stop);
        try
        {
            _lead.Run(0, () => MayGoOn(helpers));
        }
        finally
        {
            helpers.Dispose();
            _report(_queue.Solved, _state.CutoffRule.Raise(_queue.Bound));
        }

        helpers.ThrowIfFailed();
        _lead.ReturnToRoot();
        return _outcome;
    }

    private bool MayGoOn(HelperThreads helpers)
    {
        long solved = _queue.Solved;
        if (solved >= _nodeLimit || _state.Meter.Operations >= Context.WorkLimit || _queue.IsExhausted)
            _outcome = SearchOutcome.LimitReached;
        else if (Context.Uses(IntegerParts.Restarts) && _lead.FixedShare >= (solved < NodesOfSmallTree ? RestartShare : LateRestartShare))
            _outcome = SearchOutcome.Restart;
        else if ((Context.RelativeGap > 0 || Context.OnProgress is not null) && _asked++ % 4 == 0)
            _outcome = Report(solved) ? SearchOutcome.NearEnough : SearchOutcome.Finished;
        if (helpers.Count + 1 < Context.Threads && IsWorthThreads())
            Recruit(helpers);
        return _outcome == SearchOutcome.Finished;
    }

    private bool IsWorthThreads() =>
        Context.IsEager || _state.Meter.Operations - _firstOperation > WorkBeforeThreads + (WorkForEachNonzero * _state.Program.Nonzeros);

    private bool Report(long solved)
    {
        double bound = _state.CutoffRule.Raise(_queue.Bound);
        _report(solved, bound);
        return Context.IsNearEnough(bound);
    }

    private void Recruit(HelperThreads helpers)
    {
        for (int threads = Context.FreeThreads?.Invoke() ?? Context.Threads; helpers.Count + 1 < threads;)
        {
            int thread = helpers.Count + 1;
            Cut[] cuts = [.. _state.Relaxation.Cuts];
            helpers.Start(meter => Help(thread, cuts, meter));
        }
    }

    private void Help(int thread, Cut[] cuts, Meter meter)
    {
        var domain = new Domain(_state.Program, _rows, meter);
        foreach (int column in _state.Program.Integers)
        {
            domain.Tighten(BoundChange.AtLeast(column, _rootBounds.Lower[column]));
            domain.Tighten(BoundChange.AtMost(column, _rootBounds.Upper[column]));
        }

        if (!domain.Propagate())
            return;
        var state = new NodeState(Context, _state.Reduced, domain, cuts, _state.Pseudocosts, meter);
        new TreeWorker(state, _queue, _root, BranchAndCut.NewHeuristics(), 0).Run(thread, () => true);
    }
}
