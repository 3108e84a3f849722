using EffOpt.Control;
using EffOpt.Integers.Model;
using EffOpt.Integers.Pareto;

namespace EffOpt.Integers.Bands;

/// <summary>The plans that nothing in the archive beats or ties with. A band that has none left is settled.</summary>
internal sealed class NewPlans(FrontierJob job, Collector collector, Meter meter) : ITarget
{
    private readonly LocalSearch? _localSearch =
        job.Budget.Uses(IntegerParts.Rins) && job.Original.Program.Integers.Length == job.Original.Program.Columns
            ? new LocalSearch(job.Original, collector, meter)
            : null;

    public Collector Collector => collector;

    public bool LimitsPreference => false;

    public bool IsSatisfied => false;

    public void ReadLinks(Band band, List<Link> links) => collector.ReadNewLinks(band, links);

    public ITarget For(NewPlans own) => own;

    public bool Offer(double[] plan)
    {
        if (collector.Take(plan) is not { } assignment)
            return false;
        _localSearch?.Run(assignment, job.Original.ValueAt(plan));
        return true;
    }
}
