using System.Runtime.InteropServices;
using EffOpt.Integers.Pareto;
using EffOpt.Kernels;

namespace EffOpt.Integers.Bands;

/// <summary>The plans that nothing in the archive beats or ties with. A band that has none left is settled.</summary>
internal sealed class NewPlans(Collector collector) : ITarget
{
    private readonly Precision _first = collector.Archive.Dominance.First, _second = collector.Archive.Dominance.Second;

    public bool LimitsPreference => false;

    public bool IsSatisfied => false;

    public void ReadLinks(Band band, List<Link> links)
    {
        collector.Archive.ReadLinks(band, links);
        foreach (ref Link link in CollectionsMarshal.AsSpan(links))
            link = link with { Top = Below(link.Top), Bottom = Below(link.Bottom) };
    }

    public bool Offer(double[] plan) => collector.Add(plan);

    private Triple Below(Triple point) => new(_first.Below(point.First), _second.Below(point.Second), 0);
}
