using EffOpt.Control;
using EffOpt.Kernels;

namespace EffOpt.Integers.Pareto;

/// <summary>A plan's whole values, and the corners of the frontier that they leave.</summary>
internal sealed record Slice(double[] Plan, Triple[] Corners);

/// <summary>A plan of a slice: its objectives, and every column's value.</summary>
internal sealed record SlicePlan(Triple Point, double[] Values);

/// <summary>Solves, on the user's own numbers, the continuous program that a plan's whole values leave. Threads share it.</summary>
internal interface ISlices
{
    /// <summary>The corners of its frontier, from the best on the first criterion on. Empty if the slice has no plan.</summary>
    /// <exception cref="SolveInterruption">A limit was reached, or rounding left it open.</exception>
    Triple[] Trace(double[] plan, Meter meter);

    /// <summary>The best by the preference of its efficient plans between two points of its frontier.</summary>
    /// <inheritdoc cref="Trace" path="/exception"/>
    SlicePlan FindBest(Slice slice, Triple from, Triple to, Meter meter);
}
