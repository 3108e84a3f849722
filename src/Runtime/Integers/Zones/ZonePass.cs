using EffOpt.Control;

namespace EffOpt.Integers.Zones;

/// <summary>One pass over the criteria's space, until no zone is open. Each thread searches a zone of its own.</summary>
/// <param name="shared">The program and the limits.</param>
/// <param name="margins">By how much a plan may be better than a point, and still have that point stand for it.</param>
/// <param name="mostZones">With more, the search stops.</param>
internal sealed class ZonePass(ZoneSearchContext shared, double[] margins, long mostZones)
{
    // Starting a thread takes about as long as a tenth of this many operations.
    private const long WorkBeforeThreads = 1_000_000;

    private readonly object _gate = new();
    private readonly SearchRegion _region = new(shared.Program.Count);
    private readonly List<double[]> _inHand = [], _claimed = [];
    private bool _isStopped;

    /// <summary>Searches a zone, so that it is closed or split. A thread's number is 0 for the caller's.</summary>
    public delegate void ZoneJob(double[] zone, int thread, Meter meter);

    private int Threads => shared.Search.Threads;

    /// <summary>While one zone alone is in hand, the other threads have nothing to do until its search ends.</summary>
    public int FreeThreads()
    {
        lock (_gate)
            return _inHand.Count == 1 && _region.Open is [var only] && only == _inHand[0] ? Threads : 1;
    }

    /// <exception cref="SolveInterruption">A limit was reached, or rounding stopped the search.</exception>
    public void Run(ZoneJob job, Meter lead)
    {
        using var helpers = new HelperThreads(lead, Stop);
        while (Step(job, 0, lead))
        {
            while (helpers.Count + 1 < Threads && (shared.Search.IsEager || lead.Operations > WorkBeforeThreads))
            {
                int thread = helpers.Count + 1;
                helpers.Start(meter => Help(job, thread, meter));
            }
        }

        helpers.ThrowIfFailed();
    }

    /// <summary>Takes out what a nondominated point stands for. False if another thread has just found the same point.</summary>
    public bool Claim(double[] criteria, Meter meter)
    {
        double[] same = shared.Program.NoWorseThan(criteria);
        bool isNew;
        lock (_gate)
        {
            isNew = Threads == 1 || !_claimed.Exists(other => SearchRegion.IsWithin(other, same));
            _claimed.Add(criteria);
        }

        Exclude(criteria, meter);
        return isNew;
    }

    /// <summary>Takes out what a point of an earlier pass stands for.</summary>
    public void Exclude(double[] criteria, Meter meter)
    {
        ZoneProgram program = shared.Program;
        double[] limits = [.. criteria.Select((value, at) => program.Below(at, value) - program.Floor(at, margins[at]))];
        int zones;
        lock (_gate)
        {
            _region.Exclude(limits);
            zones = _region.Count;
            Monitor.PulseAll(_gate);
        }

        meter.Spend(zones);
        if (zones > mostZones)
            throw SolveInterruption.Limit();
    }

    /// <inheritdoc cref="SearchRegion.Close"/>
    public void Close(double[] zone)
    {
        lock (_gate)
            _region.Close(zone);
    }

    private void Help(ZoneJob job, int thread, Meter meter)
    {
        while (Step(job, thread, meter))
        {
        }
    }

    /// <summary>Searches a zone, or waits a little for one. False once the pass is over.</summary>
    private bool Step(ZoneJob job, int thread, Meter meter)
    {
        double[]? zone;
        lock (_gate)
        {
            if (_isStopped || _region.Open.Count + _inHand.Count == 0)
                return false;
            meter.Fraction = _region.ClosedShare;
            zone = FindFreeZone(thread);
            if (zone is null)
                Monitor.Wait(_gate, HelperThreads.WaitMilliseconds);
            else
                _inHand.Add(zone);
        }

        if (zone is null)
            meter.Check();
        else
            Search(job, zone, thread, meter);
        return true;
    }

    private void Search(ZoneJob job, double[] zone, int thread, Meter meter)
    {
        job(zone, thread, meter);
        lock (_gate)
        {
            // A plan that only rounding put into a zone would be found there again and again.
            if (_region.Open.Contains(zone))
                throw SolveInterruption.Trouble();
            _inHand.Remove(zone);
            Monitor.PulseAll(_gate);
        }
    }

    /// <summary>Zones of one age overlap, and would give the same point, so each thread looks at another part of the list.</summary>
    private double[]? FindFreeZone(int thread)
    {
        IReadOnlyList<double[]> open = _region.Open;
        for (int step = 0; step < open.Count; step++)
        {
            double[] zone = open[((thread * open.Count / Threads) + step) % open.Count];
            if (!_inHand.Contains(zone))
                return zone;
        }

        return null;
    }

    private void Stop()
    {
        lock (_gate)
        {
            _isStopped = true;
            Monitor.PulseAll(_gate);
        }
    }
}
