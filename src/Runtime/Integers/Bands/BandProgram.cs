using EffOpt.Integers.Model;
using EffOpt.Integers.Search;
using EffOpt.Kernels;

namespace EffOpt.Integers.Bands;

/// <summary>A program that keeps every plan which is wanted in some of the frontier. Threads share it.</summary>
/// <param name="Bare">It without its cuts.</param>
/// <param name="Cuts">Rows that the trees add.</param>
/// <param name="Pseudocosts">What has been learnt about branching in it.</param>
internal sealed record BandProgram(CriteriaProgram Bare, List<Cut> Cuts, Pseudocosts Pseudocosts)
{
    /// <summary>Those at which a tree starts.</summary>
    public Triple? Weights { get; init; }

    /// <summary>Its nonzeros and columns, by which the work on it is measured.</summary>
    public long Size => 200 + Bare.Program.Nonzeros + (3L * Bare.Program.Columns);
}

/// <summary>What the root of a band's tree showed.</summary>
/// <param name="Lower">Bounds that every wanted plan keeps.</param>
/// <param name="Upper">The same from above.</param>
/// <param name="Weights">Where its relaxation is hardest to close.</param>
/// <param name="Walls">The limits on the objectives that every wanted plan keeps.</param>
/// <param name="Reach">The most that a wanted plan can be worth at the weights.</param>
internal sealed record BandRoot(double[] Lower, double[] Upper, Triple Weights, Triple Walls, double Reach)
{
    public double FixedShare(IntegerProgram program) =>
        program.Integers.Count(column => Lower[column] == Upper[column]) / (double)Math.Max(1, program.Integers.Length);
}
