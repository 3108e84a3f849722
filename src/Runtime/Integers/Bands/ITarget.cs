using EffOpt.Integers.Pareto;

namespace EffOpt.Integers.Bands;

/// <summary>What one thread's tree looks for. It shrinks as plans are found, and never grows.</summary>
internal interface ITarget
{
    /// <summary>Whether its links limit the preference too.</summary>
    bool LimitsPreference { get; }

    /// <summary>Whether the search should stop, though wanted plans may be left.</summary>
    bool IsSatisfied { get; }

    /// <summary>Lists the links of a band.</summary>
    void ReadLinks(Band band, List<Link> links);

    /// <summary>Takes whole values in the user's columns, which need not be a plan. False if the links are as they were.</summary>
    bool Offer(double[] plan);

    /// <summary>The same target for another thread, given that thread's way into the archive.</summary>
    ITarget For(NewPlans own);
}
