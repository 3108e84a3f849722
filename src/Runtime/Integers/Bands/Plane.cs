using EffOpt.Kernels;

namespace EffOpt.Integers.Bands;

/// <summary>Says that every plan of a node has <c>Normal · objectives ≥ Level</c>. No entry of the normal is negative.</summary>
internal readonly record struct Plane(Triple Normal, double Level)
{
    /// <summary>Says nothing.</summary>
    public static Plane None => new(default, double.NegativeInfinity);

    /// <summary>How far a point is behind it. No plan is at or below a point with less than no room.</summary>
    public double Room(Triple point) => Normal.Dot(point) - Level;
}
