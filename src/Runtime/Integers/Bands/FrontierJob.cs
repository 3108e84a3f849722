using EffOpt.Integers.Pareto;

namespace EffOpt.Integers.Bands;

/// <summary>What one search of a frontier is asked for, and what its threads share.</summary>
/// <param name="Original">The user's program.</param>
/// <param name="Slices">Solves it with its integers fixed.</param>
/// <param name="Archive">It must hold a best plan by each criterion before the search begins.</param>
/// <param name="Favourite">Null if no best plan is asked for.</param>
/// <param name="Budget">What the trees may use.</param>
internal sealed record FrontierJob(CriteriaProgram Original, ISlices Slices, Archive Archive, Favourite? Favourite, TreeBudget Budget)
{
    public Coverage Coverage { get; } = new(Archive);

    /// <summary>A gap between proven points that is no larger than this share of each criterion's range is left.</summary>
    public double Resolution { get; init; }

    /// <summary>Whether a gap that cannot hold the best plan is left.</summary>
    public bool WantsOnlyBest { get; init; }

    public int Threads { get; init; } = 1;
}
