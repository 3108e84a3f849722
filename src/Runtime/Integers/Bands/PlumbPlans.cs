using EffOpt.Integers.Pareto;

namespace EffOpt.Integers.Bands;

/// <summary>
/// The new plans that are no worse than a limit on the first criterion. Once a point is known to be best on that at its level,
/// only these could still beat it, and they are far fewer than those of the next step.
/// </summary>
internal sealed class PlumbPlans(NewPlans newPlans, double limit) : ITarget
{
    public bool LimitsPreference => false;

    public bool IsSatisfied => false;

    /// <summary>The band is one level, so each link is one point.</summary>
    public void ReadLinks(Band band, List<Link> links)
    {
        newPlans.ReadLinks(band, links);
        for (int at = 0; at < links.Count; at++)
        {
            if (links[at].Top.First > limit)
                links[at] = Link.Corner(links[at].Band, links[at].Top with { First = limit });
        }
    }

    public ITarget For(NewPlans own) => new PlumbPlans(own, limit);

    public bool Offer(double[] plan) => newPlans.Offer(plan);
}
