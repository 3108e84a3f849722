using EffOpt.Control;
using EffOpt.Integers.Pareto;

namespace EffOpt.Integers.Bands;

/// <summary>
/// Hands a frontier's work to its threads. A gap comes first, since it shares nothing with other work. A thread that finds none
/// is given a subtree by one that is busy.
/// </summary>
internal sealed class Agenda : IDisposable
{
    private readonly object _gate = new();
    private readonly PriorityQueue<Gap, double> _gaps = new();
    private readonly List<Subtree> _offers = [];
    private readonly Coverage _coverage;
    private readonly Meter _lead;
    private readonly HelperThreads _helpers;
    private (long Due, int Count, Action<Meter> Work)? _recruitment;
    private double _openArea;
    private int _gapsInHand;
    private volatile int _idle;
    private volatile bool _isOver;

    public Agenda(Coverage coverage, Meter lead)
    {
        _coverage = coverage;
        _lead = lead;
        _helpers = new HelperThreads(lead, Stop);
    }

    /// <summary>The share of the box between the frontier's ends in which nothing more is to be found.</summary>
    public double SettledShare => Math.Clamp(1 - Volatile.Read(ref _openArea), 0, 1);

    /// <summary>Whether the helpers have been dismissed, or one has failed.</summary>
    public bool IsOver => _isOver;

    public bool HasGaps
    {
        get
        {
            lock (_gate)
                return _gaps.Count + _gapsInHand > 0;
        }
    }

    /// <summary>Has helpers start once the lead's count of operations is past a figure.</summary>
    public void Recruit(long due, int count, Action<Meter> work) => _recruitment = count > 0 ? (due, count, work) : null;

    public void Add(Band band)
    {
        if (band.IsEmpty)
            return;
        (double extent, double area) = _coverage.Measure(band);
        lock (_gate)
        {
            _openArea += area;
            _gaps.Enqueue(new Gap(band, area), -extent);
            Monitor.PulseAll(_gate);
        }
    }

    /// <summary>The widest gap, so that what is proven spreads from end to end, or else a subtree, or neither after a short wait.</summary>
    public (Gap? Gap, Subtree? Subtree) Take()
    {
        StartHelpersIfDue();
        lock (_gate)
        {
            if (_gaps.Count + _offers.Count == 0 && !_isOver)
            {
                _idle++;
                Monitor.Wait(_gate, HelperThreads.WaitMilliseconds);
                _idle--;
            }

            if (_isOver)
                return default;
            if (_gaps.Count == 0)
                return (null, TakeOffer(_offers.Count > 0 ? 0 : -1));
            _gapsInHand++;
            return (_gaps.Dequeue(), null);
        }
    }

    /// <summary>Ends the work on a gap, after what is left of it has been added.</summary>
    public void Finish(Gap gap)
    {
        lock (_gate)
        {
            _gapsInHand--;
            _openArea -= gap.Area;
            Monitor.PulseAll(_gate);
        }
    }

    /// <summary>Whether some thread would take a part of a tree at once.</summary>
    public bool HasTakerFor(SharedTree? tree)
    {
        StartHelpersIfDue();
        if (_idle == 0 && tree?.IsOwnerIdle != true)
            return false;
        lock (_gate)
            return _idle > _offers.Count + _gaps.Count || (tree is { IsOwnerIdle: true } && FindOffer(tree) < 0);
    }

    public void Offer(Subtree subtree)
    {
        lock (_gate)
        {
            subtree.Tree.Unfinished.Add(subtree);
            _offers.Add(subtree);
            Monitor.PulseAll(_gate);
        }
    }

    /// <summary>Is not called for a subtree whose search was interrupted, so its owner never takes that for done.</summary>
    public void Finish(Subtree subtree)
    {
        lock (_gate)
        {
            subtree.Tree.Unfinished.Remove(subtree);
            Monitor.PulseAll(_gate);
        }
    }

    /// <summary>Waits, as a tree's owner with no open node, until it can take back a part. Null once every part is done.</summary>
    /// <exception cref="SolveInterruption">A limit was reached, on this thread or on a helper.</exception>
    public Subtree? Await(SharedTree tree, Meter meter)
    {
        while (true)
        {
            lock (_gate)
            {
                if (tree.Unfinished.Count == 0 || tree.Target.IsSatisfied)
                    return null;
                if (TakeOffer(FindOffer(tree)) is { } subtree)
                {
                    tree.Unfinished.Remove(subtree);
                    tree.IsOwnerIdle = false;
                    return subtree;
                }

                tree.IsOwnerIdle = true;
                Monitor.Wait(_gate, HelperThreads.WaitMilliseconds);
            }

            meter.Check();
            ThrowIfFailed();
        }
    }

    /// <summary>The bands of a tree's parts that are not done.</summary>
    public Band[] UnfinishedBands(SharedTree tree)
    {
        lock (_gate)
            return [.. tree.Unfinished.Select(subtree => subtree.Node.Band)];
    }

    /// <inheritdoc cref="HelperThreads.ThrowIfFailed"/>
    public void ThrowIfFailed() => _helpers.ThrowIfFailed();

    public void Dispose() => _helpers.Dispose();

    private int FindOffer(SharedTree tree) => _offers.FindIndex(offer => offer.Tree == tree);

    private Subtree? TakeOffer(int at)
    {
        if (at < 0)
            return null;
        Subtree subtree = _offers[at];
        _offers.RemoveAt(at);
        return subtree;
    }

    /// <summary>Until they have started, only the lead comes here.</summary>
    private void StartHelpersIfDue()
    {
        if (_recruitment is not (long due, int count, { } work) || _lead.Operations < due)
            return;
        _recruitment = null;
        while (_helpers.Count < count)
            _helpers.Start(work);
    }

    private void Stop()
    {
        lock (_gate)
        {
            _isOver = true;
            Monitor.PulseAll(_gate);
        }
    }

    /// <summary>A band that is still to be searched, and its share of the box between the frontier's ends.</summary>
    internal readonly record struct Gap(Band Band, double Area);
}
