using System.Runtime.CompilerServices;
using EffOpt.Engines;
using EffOpt.Integers.Heuristics;
using EffOpt.Integers.Model;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Tree;

/// <summary>
/// One thread's share of a tree. It takes the node with the least bound and plunges from it, since a child starts from its
/// parent's factors. When the plunge strays too far from that bound, the nodes passed on the way go to the queue.
/// </summary>
internal sealed class TreeWorker(NodeState state, NodeQueue queue, RootSolution root, HeuristicSchedule? heuristics, long firstOperation)
{
    // A plunge goes on while its bound is within this share of the gap. With no plan yet it may go back this often.
    private const double PlungeShare = 0.5;
    private const int BacktracksWithoutPlan = 100, MostBacktracks = 1000;

    private readonly NodeSolver _solver = new(state, heuristics, firstOperation);
    private readonly List<(Node Node, int Mark)> _passed = [];
    private readonly Stack<Node> _path = new();
    private double _rootCutoff = double.PositiveInfinity;

    /// <summary>The share of the integer columns that are fixed throughout the tree.</summary>
    public double FixedShare { get; private set; }

    /// <summary>Searches until the queue stops.</summary>
    /// <param name="thread">Its number, from 0.</param>
    /// <param name="mayGoOn">Is asked before each node. False stops every thread.</param>
    public void Run(int thread, Func<bool> mayGoOn)
    {
        state.RootValue = root.Value;
        while (!queue.IsStopped)
        {
            if (queue.Take(thread) is { } node)
            {
                if (!Plunge(node, mayGoOn))
                    return;
            }
            else
            {
                state.Meter.Check();
            }
        }
    }

    private bool Plunge(Node first, Func<bool> mayGoOn)
    {
        double bound = first.Bound;
        int backtracks = 0;
        for (Node? node = Activate(first) ? first : Close(first); node is not null || _passed.Count > 0;)
        {
            if (queue.IsStopped || !mayGoOn())
            {
                queue.Stop();
                return false;
            }

            if (node is null)
            {
                node = Backtrack(bound, ++backtracks);
                continue;
            }

            queue.CountSolved();
            bool wasHeld = state.Reduced.Known is not null && state.HoldsKnownPlan;
            Split? split = _solver.Solve(node);
            state.RequireKnownPlan(wasHeld, split is not null, "A node");
            node = split is null ? Close(node) : Branch(node, split.Value, bound);
            if (queue.IsStarved && _passed.Count > 0)
            {
                queue.Add(_passed[0].Node);
                _passed.RemoveAt(0);
            }
        }

        return true;
    }

    private Node? Close(Node node)
    {
        queue.Release(node);
        return null;
    }

    private bool IsWorthPlunging(Node node, double bound) =>
        queue.IsFull || (!queue.IsTooDeep(node) && !(node.Bound - bound > PlungeShare * (state.Cutoff - bound)));

    private Node? Branch(Node node, Split split, double bound)
    {
        node.Fixings = [.. _solver.Fixings];
        node.Holders = 2;
        queue.Charge((2 * Node.Bytes) + ((long)node.Fixings.Length * Unsafe.SizeOf<BoundChange>()));
        Pseudocosts costs = state.Pseudocosts;
        int column = split.Down.Column;
        double estimate = node.Value;
        foreach (int other in state.Fractional)
        {
            double fraction = state.Point[other] - Math.Floor(state.Point[other]);
            estimate += other == column ? 0 : Math.Min(costs.Estimate((2 * other) + 1, fraction), costs.Estimate(2 * other, 1 - fraction));
        }

        Node Child(BoundChange change, double childBound, double distance) => new(node, change, Math.Max(node.Bound, childBound))
        {
            Distance = split.Fraction == 0 ? 0 : distance,
            Estimate = estimate + costs.Estimate(change.Side, distance),
        };

        Node down = Child(split.Down, split.DownBound, split.Fraction), up = Child(split.Down.Opposite, split.UpBound, 1 - split.Fraction);
        (Node next, Node other) children = GoesUp(split) ? (up, down) : (down, up);
        VariableStatus[]? basis = queue.HasRoomForBases ? [.. state.Relaxation.Basis] : null;
        children.other.Basis = basis;
        _passed.Add((children.other, state.Domain.Mark));
        if (IsWorthPlunging(children.next, bound))
            return Enter(children.next);
        children.next.Basis = basis;
        queue.Add(children.next);
        return null;
    }

    /// <summary>The way that the column has moved since the root, where it has. Otherwise up, which settles more.</summary>
    private bool GoesUp(Split split)
    {
        int column = split.Down.Column;
        double moved = split.Down.Limit + split.Fraction - root.Point[column];
        return split.Fraction != 0 && (state.Program.IsBinary(column) || moved > -0.4);
    }

    private Node? Backtrack(double bound, int backtracks)
    {
        (Node node, int mark) = _passed[^1];
        _passed.RemoveAt(_passed.Count - 1);
        if (node.Bound >= state.Cutoff)
            return Close(node);
        bool hasHadEnough = backtracks > (double.IsInfinity(state.Cutoff) ? BacktracksWithoutPlan : MostBacktracks) && !queue.IsFull;
        if (hasHadEnough || !IsWorthPlunging(node, bound))
        {
            queue.Add(node);
            return null;
        }

        state.Domain.Undo(mark);
        return Enter(node);
    }

    /// <summary>Goes from a node's parent to the node.</summary>
    private Node? Enter(Node node)
    {
        int mark = state.Domain.Mark;
        bool wasHeld = state.Reduced.Known is { } known && state.HoldsKnownPlan && known.Keeps(node.Branch);
        bool holds = node.Bound < state.Cutoff && state.Domain.Impose(node.Branch);
        state.RequireKnownPlan(wasHeld, holds, "A branch");
        state.Pseudocosts.ObserveInferences(node.Branch.Side, state.Domain.Mark - mark - 1);
        if (!holds)
        {
            state.Pseudocosts.ObserveFailure(node.Branch.Side);
            return Close(node);
        }

        TakeBasis(node);
        return node;
    }

    private void TakeBasis(Node node)
    {
        if (node.Basis is { } basis)
            state.Relaxation.SetBasis(basis);
        node.Basis = null;
    }

    /// <summary>Goes from anywhere to a node. False if it holds no better plan.</summary>
    private bool Activate(Node node)
    {
        state.Domain.Undo(state.RootMark ??= state.Domain.Mark);
        bool wasHeld = state.Reduced.Known is not null && state.HoldsKnownPlan;
        _path.Clear();
        for (Node step = node; step.Parent is { } parent; step = parent)
        {
            _path.Push(step);
            wasHeld = wasHeld && state.Reduced.Known!.Keeps(step.Branch);
        }

        bool holds = node.Bound < state.Cutoff && TightenRoot();
        while (holds && _path.TryPop(out Node? step))
        {
            foreach (BoundChange fixing in step.Parent!.Fixings)
                holds = holds && state.Domain.Tighten(fixing);
            holds = holds && state.Domain.Tighten(step.Branch);
        }

        holds = holds && state.Domain.Propagate();
        state.RequireKnownPlan(wasHeld, holds, "The way to a node");
        if (holds)
            TakeBasis(node);
        return holds;
    }

    /// <summary>With each better plan, the root's reduced costs fix more columns for the whole tree.</summary>
    private bool TightenRoot()
    {
        double cutoff = state.Cutoff;
        if (cutoff == _rootCutoff)
            return true;
        state.FixByReducedCosts(root.Value, root.Point, root.ReducedCosts, null);
        if (!state.Domain.Propagate())
            return false;
        _rootCutoff = cutoff;
        state.RootMark = state.Domain.Mark;
        FixedShare = state.FixedShare();
        queue.Prune(cutoff);
        return true;
    }

    /// <summary>Goes back to the bounds that hold for the whole tree.</summary>
    public void ReturnToRoot() => state.Domain.Undo(state.RootMark ??= state.Domain.Mark);
}

/// <summary>The root's relaxation at its optimum.</summary>
internal sealed record RootSolution(double Value, double[] Point, double[] ReducedCosts);
