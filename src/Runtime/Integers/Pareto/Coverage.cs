using EffOpt.Kernels;

namespace EffOpt.Integers.Pareto;

/// <summary>Which bands are settled, and which gaps between them are still to be searched. Threads share it.</summary>
internal sealed class Coverage(Archive archive)
{
    // A thread that waits for a gap looks at its limits this often.
    private const int WaitMilliseconds = 20;

    private readonly object _gate = new();
    private readonly List<Band> _settled = [];
    private readonly PriorityQueue<(Band Band, double Area), double> _gaps = new();
    private double _openArea;
    private int _taken;

    /// <summary>The share of the box between the frontier's ends in which nothing more is to be found.</summary>
    public double SettledShare => Math.Clamp(1 - Volatile.Read(ref _openArea), 0, 1);

    /// <summary>Whether the search is over, because no gap is left or because it was stopped.</summary>
    public bool IsOver { get; private set; }

    /// <summary>From the top down, with neighbours merged.</summary>
    public Band[] Settled
    {
        get
        {
            lock (_gate)
                return [.. _settled];
        }
    }

    /// <summary>The larger of the shares that a box takes of the two criteria's ranges.</summary>
    public double ExtentOf(Triple one, Triple other) => Math.Max(ShareOfRange(0, one, other), ShareOfRange(1, one, other));

    /// <summary>Notes a band as settled, and gives the run of settled bands that it is now part of.</summary>
    public Band Settle(Band band)
    {
        lock (_gate)
        {
            int at = _settled.FindIndex(other => other.Low <= band.High);
            at = at < 0 ? _settled.Count : at;
            while (at < _settled.Count && _settled[at].High >= band.Low)
            {
                band = new Band(Math.Min(band.Low, _settled[at].Low), Math.Max(band.High, _settled[at].High));
                _settled.RemoveAt(at);
            }

            _settled.Insert(at, band);
            return band;
        }
    }

    /// <summary>The settled bands on either side of a gap.</summary>
    public (Band Above, Band Below) Around(Band gap)
    {
        lock (_gate)
            return (_settled.FindLast(band => band.High > gap.High), _settled.Find(band => band.Low < gap.Low));
    }

    public void Add(Band gap)
    {
        if (gap.IsEmpty)
            return;
        lock (_gate)
        {
            (Triple top, Triple bottom) = archive.BoxOf(gap);
            double area = ShareOfRange(0, top, bottom) * ShareOfRange(1, top, bottom);
            _openArea += area;
            _gaps.Enqueue((gap, area), -ExtentOf(top, bottom));
            Monitor.Pulse(_gate);
        }
    }

    /// <summary>The widest gap, so that what is proven spreads from end to end. Null if none came up in a short wait.</summary>
    public (Band Band, double Area)? Take()
    {
        lock (_gate)
        {
            if (_gaps.Count == 0 && _taken == 0)
                Stop();
            if (_gaps.Count == 0 && !IsOver)
                Monitor.Wait(_gate, WaitMilliseconds);
            if (_gaps.Count == 0 || IsOver)
                return null;
            _taken++;
            return _gaps.Dequeue();
        }
    }

    /// <summary>Ends the work on a gap that was taken, after what is left of it has been added.</summary>
    public void Finish(double area)
    {
        lock (_gate)
        {
            _taken--;
            _openArea -= area;
        }
    }

    public void Stop()
    {
        lock (_gate)
        {
            IsOver = true;
            Monitor.PulseAll(_gate);
        }
    }

    private double ShareOfRange(int criterion, Triple one, Triple other)
    {
        (Triple first, Triple last) = archive.Ends;
        double distance = Math.Abs(one[criterion] - other[criterion]);
        return distance == 0 ? 0 : Math.Min(1, distance / Math.Abs(first[criterion] - last[criterion]));
    }
}
