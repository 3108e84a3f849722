using EffOpt.Integers.Model;
using EffOpt.Integers.Pareto;
using EffOpt.Kernels;

namespace EffOpt.Integers.Bands;

/// <summary>A part of the search that is still open: its parent's bounds, perhaps one more, and a band.</summary>
/// <param name="Mark">The domain's mark at its parent.</param>
/// <param name="Band">The levels that it is to settle.</param>
/// <param name="Plane">What its parent proved.</param>
/// <param name="Weights">Those to start from.</param>
/// <param name="AimedAt">How many links they were chosen for, or 0 if they are to be chosen anew.</param>
internal readonly record struct BandNode(int Mark, Band Band, Plane Plane, Triple Weights, int AimedAt = 0)
{
    public BoundChange? Branch { get; init; }

    /// <summary>How far the branch moves its column from the parent's solution, or 0 if nothing is to be learnt from that.</summary>
    public double Distance { get; init; }

    /// <summary>The parent's solution at the weights.</summary>
    public double Value { get; init; }
}
