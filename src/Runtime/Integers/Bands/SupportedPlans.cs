using EffOpt.Integers.Pareto;
using EffOpt.Kernels;

namespace EffOpt.Integers.Bands;

/// <summary>The plans between two points that are better than any known at the weights which make those two equal.</summary>
internal sealed class SupportedPlans : ITarget
{
    // Only seeds are wanted, so a plan must gain this share of the box between the two.
    private const double LeastGain = 0.002;

    private readonly NewPlans _newPlans;
    private readonly Archive _archive;
    private readonly Triple _from, _to;
    private readonly double _rate;

    public SupportedPlans(Triple from, Triple to, NewPlans newPlans, Archive archive)
    {
        _from = from;
        _to = to;
        _newPlans = newPlans;
        _archive = archive;
        _rate = (to.First - from.First) / (from.Second - to.Second);
        Best = archive.FindBest(_rate);
    }

    public bool LimitsPreference => false;

    public bool IsSatisfied => false;

    public Band Band => new(_to.Second, _from.Second);

    /// <summary>The archive's best point at those weights.</summary>
    public Triple Best { get; private set; }

    public void ReadLinks(Band band, List<Link> links)
    {
        double gain = LeastGain * (_to.First - _from.First), sum = Best.First + (_rate * Best.Second) - gain;
        var edge = new Piece(_from with { Second = (sum - _from.First) / _rate }, _to with { First = sum - (_rate * _to.Second) }, null!);
        links.Clear();
        if (edge.IsEdge && new Band(edge.To.Second, edge.From.Second).Within(band) is { IsEmpty: false } levels)
            links.Add(Link.Along(edge, levels));
    }

    public ITarget For(NewPlans own) => new SupportedPlans(_from, _to, own, _archive);

    public bool Offer(double[] plan)
    {
        if (!_newPlans.Offer(plan))
            return false;
        Best = _archive.FindBest(_rate);
        return true;
    }
}
