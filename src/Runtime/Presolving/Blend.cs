using EffOpt.Kernels;

namespace EffOpt.Presolving;

/// <summary>One weighted sum of the criteria, in the solver's units and in the user's.</summary>
/// <param name="Scaled">The scaled criteria's weights.</param>
/// <param name="User">The weights of the user's criteria, each turned to improve upwards. They sum to 1.</param>
/// <param name="Worth">What a unit of the scaled sum is in the user's.</param>
internal readonly record struct Blend(Triple Scaled, Triple User, double Worth)
{
    /// <summary>
    /// With more than two criteria, the scaled weight of each objective, numbered as <see cref="ScaledProgram.Cost"/> is.
    /// </summary>
    public double[]? AllScaled { get; init; }

    /// <summary>With more than two criteria, all of the user's weights.</summary>
    public double[]? AllUser { get; init; }

    public double UserWeight(int criterion) => AllUser is null ? User[criterion] : AllUser[criterion];
}
