using System.Runtime.InteropServices;
using EffOpt.Integers.Pareto;
using EffOpt.Kernels;

namespace EffOpt.Integers.Bands;

/// <summary>
/// The plans that the archive does not beat and that the preference likes better than the favourite. A band that has none
/// need not be settled when only the best plan is asked for. One such plan is enough to show that it must be.
/// </summary>
internal sealed class PromisingPlans(Collector collector, Favourite favourite, PromisingPlans? original = null) : ITarget
{
    // This covers the margin by which a settled neighbour's proof stops short of the band.
    private const double Margin = 4;

    private readonly Dominance _dominance = collector.Archive.Dominance;
    private volatile bool _isSatisfied;

    public bool LimitsPreference => true;

    /// <summary>A plan that any thread finds satisfies them all.</summary>
    public bool IsSatisfied => (original ?? this)._isSatisfied;

    public void ReadLinks(Band band, List<Link> links)
    {
        collector.Archive.ReadLinks(band, links);
        double limit = favourite.Limit;
        foreach (ref Link link in CollectionsMarshal.AsSpan(links))
            link = link with { Top = Beyond(link.Top, limit), Bottom = Beyond(link.Bottom, limit) };
    }

    public ITarget For(NewPlans own) => new PromisingPlans(own.Collector, favourite, original ?? this);

    public bool Offer(double[] plan)
    {
        collector.Take(plan);
        return (original ?? this)._isSatisfied = true;
    }

    private Triple Beyond(Triple point, double limit) =>
        new(_dominance.First.AtMost(point.First), point.Second + (Margin * _dominance.Second.Tolerance(point.Second)), limit);
}
