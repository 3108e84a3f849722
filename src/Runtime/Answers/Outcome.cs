using EffOpt.Kernels;

namespace EffOpt.Answers;

/// <summary>What a plan with any number of criteria comes to, in the user's units and senses.</summary>
internal readonly ref struct Outcome(ReadOnlySpan<double> criteria, double value, ReadOnlySpan<double> weights)
{
    public ReadOnlySpan<double> Criteria { get; } = criteria;

    /// <inheritdoc cref="Plan.Weights"/>
    public ReadOnlySpan<double> Weights { get; } = weights;

    public Triple Totals => new(Criteria[0], Criteria.Length > 1 ? Criteria[1] : 0, value);

    public Triple FirstWeights => new(Weights[0], Weights.Length > 1 ? Weights[1] : 0, 0);
}
