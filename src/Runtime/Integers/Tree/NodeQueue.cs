using System.Runtime.CompilerServices;
using EffOpt.Control;
using EffOpt.Integers.Model;

namespace EffOpt.Integers.Tree;

/// <summary>The open nodes that no thread has in hand, least bound first. It also keeps the account of the tree's memory.</summary>
internal sealed class NodeQueue(int threads, long memoryBudget, int usualDepth)
{
    private const long LeastExhaustion = 4 << 20;

    // One plunge in this many starts from the best estimate, which finds good plans sooner.
    private const int PlungesForEachEstimate = 2;

    private readonly PriorityQueue<Node, Rank> _nodes = new();
    private readonly PriorityQueue<Node, double> _byEstimate = new();

    // The bound of the node from which each thread is plunging, or infinity if it is idle.
    private readonly double[] _held = [.. Enumerable.Repeat(double.PositiveInfinity, threads)];
    private long _bytes, _solved;
    private int _busy, _waiting, _count, _plunges;
    private volatile bool _isStopped;

    public long Solved => Volatile.Read(ref _solved);

    public bool IsStopped => _isStopped;

    /// <summary>Whether some thread has nothing to do.</summary>
    public bool IsStarved => Volatile.Read(ref _waiting) > 0;

    public long Bytes => Volatile.Read(ref _bytes);

    /// <summary>Past half of the budget, nodes go without a basis.</summary>
    public bool HasRoomForBases => Bytes < memoryBudget / 2;

    /// <summary>Past the budget nothing more is to be added, so each thread finishes its node depth first.</summary>
    public bool IsFull => Bytes >= memoryBudget;

    /// <summary>Even a path can outgrow memory, where integers have no bounds. The search must then stop.</summary>
    public bool IsExhausted => Bytes >= Math.Max(2 * memoryBudget, LeastExhaustion);

    /// <summary>Only general integers with wide ranges go deeper than this, and they could go on for ever.</summary>
    public bool IsTooDeep(Node node) => node.Depth > usualDepth;

    /// <summary>The least bound of any open node.</summary>
    public double Bound
    {
        get
        {
            lock (_nodes)
            {
                double bound = First(_nodes)?.Bound ?? double.PositiveInfinity;
                foreach (double held in _held)
                    bound = Math.Min(bound, held);
                return bound;
            }
        }
    }

    public long CountSolved() => Interlocked.Increment(ref _solved);

    public void Charge(long bytes) => Interlocked.Add(ref _bytes, bytes);

    public void Add(Node node)
    {
        lock (_nodes)
        {
            Enqueue(node);
            Charge(node.Basis?.Length ?? 0);
            if (_waiting > 0)
                Monitor.Pulse(_nodes);
        }
    }

    /// <summary>
    /// Ends a thread's plunge, and gives it the best node. Null if there is none yet, or none left: see <see cref="IsStopped"/>.
    /// </summary>
    public Node? Take(int thread)
    {
        lock (_nodes)
        {
            _busy -= _held[thread] < double.PositiveInfinity ? 1 : 0;
            _held[thread] = double.PositiveInfinity;
            if (_isStopped)
                return null;
            if (_nodes.Count + _byEstimate.Count > (3 * _count) + 1000)
                Prune(double.PositiveInfinity);
            if ((++_plunges % PlungesForEachEstimate == 0 ? First(_byEstimate) ?? First(_nodes) : First(_nodes)) is { } node)
            {
                node.IsQueued = false;
                _count--;
                Charge(-node.Basis?.Length ?? 0);
                _held[thread] = Math.Min(node.Bound, double.MaxValue);
                _busy++;
                return node;
            }

            if (_busy == 0)
            {
                Stop();
                return null;
            }

            _waiting++;
            Monitor.Wait(_nodes, HelperThreads.WaitMilliseconds);
            _waiting--;
            return null;
        }
    }

    /// <summary>A thread that stops in the middle of a plunge leaves its bound in force.</summary>
    public void Stop()
    {
        lock (_nodes)
        {
            _isStopped = true;
            Monitor.PulseAll(_nodes);
        }
    }

    /// <summary>Lets go of a node, and of each ancestor that nothing else hangs on.</summary>
    public void Release(Node? node)
    {
        long bytes = 0;
        for (; node is not null && Interlocked.Decrement(ref node.Holders) == 0; node = node.Parent)
            bytes += Node.Bytes + ((long)node.Fixings.Length * Unsafe.SizeOf<BoundChange>());
        Charge(-bytes);
    }

    /// <summary>Drops the nodes that a better plan has cut off.</summary>
    public void Prune(double cutoff)
    {
        lock (_nodes)
        {
            Node[] open = [.. _nodes.UnorderedItems.Select(entry => entry.Element).Where(node => node.IsQueued)];
            _nodes.Clear();
            _byEstimate.Clear();
            _count = 0;
            foreach (Node node in open)
            {
                if (node.Bound < cutoff)
                {
                    Enqueue(node);
                    continue;
                }

                Charge(-node.Basis?.Length ?? 0);
                Release(node);
            }
        }
    }

    private static Node? First<TRank>(PriorityQueue<Node, TRank> heap)
    {
        while (heap.TryPeek(out Node? node, out _))
        {
            if (node.IsQueued)
                return node;
            heap.Dequeue();
        }

        return null;
    }

    private void Enqueue(Node node)
    {
        node.IsQueued = true;
        _count++;
        _nodes.Enqueue(node, new Rank(node.Bound, IsTooDeep(node) ? node.Depth : 0, node.Estimate));
        if (!IsTooDeep(node))
            _byEstimate.Enqueue(node, node.Estimate);
    }

    private readonly record struct Rank(double Bound, int Depth, double Estimate) : IComparable<Rank>
    {
        public int CompareTo(Rank other) =>
            Bound != other.Bound
                ? Bound.CompareTo(other.Bound)
                : Depth != other.Depth ? Depth - other.Depth : Estimate.CompareTo(other.Estimate);
    }
}
