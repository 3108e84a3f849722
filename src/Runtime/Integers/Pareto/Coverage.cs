using EffOpt.Kernels;

namespace EffOpt.Integers.Pareto;

/// <summary>Which bands are settled, and how large the gaps between them are. Threads share it.</summary>
internal sealed class Coverage(Archive archive)
{
    private readonly object _gate = new();
    private readonly List<Band> _settled = [];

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

    /// <summary>A gap's <see cref="ExtentOf">extent</see>, and its share of the box between the frontier's ends.</summary>
    public (double Extent, double Area) Measure(Band gap)
    {
        (Triple top, Triple bottom) = archive.BoxOf(gap);
        return (ExtentOf(top, bottom), ShareOfRange(0, top, bottom) * ShareOfRange(1, top, bottom));
    }

    private double ShareOfRange(int criterion, Triple one, Triple other)
    {
        (Triple first, Triple last) = archive.Ends;
        double distance = Math.Abs(one[criterion] - other[criterion]);
        return distance == 0 ? 0 : Math.Min(1, distance / Math.Abs(first[criterion] - last[criterion]));
    }
}
