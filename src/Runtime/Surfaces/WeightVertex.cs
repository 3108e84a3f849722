namespace EffOpt.Surfaces;

/// <summary>
/// A vertex of the <see cref="WeightPolytope"/>: weights at which several of the vertices found so far tie.
/// Seen among the criteria, it is a facet of their hull.
/// </summary>
internal sealed class WeightVertex(double[] weights, int[] walls, Extreme? anchor)
{
    /// <summary>They sum to 1. One is exactly zero where the vertex lies on that criterion's wall.</summary>
    public double[] Weights => weights;

    /// <summary>The walls that it lies on, in rising order.</summary>
    public int[] Walls { get; set; } = walls;

    /// <summary>The best known of the tied vertices, from which heights are measured. Null for the vertex at infinity.</summary>
    public Extreme? Anchor { get; set; } = anchor;

    public List<WeightVertex> Neighbours { get; } = new(weights.Length);

    public bool IsRemoved { get; set; }

    /// <summary>Once no plan is better at its weights, the best preference among those that tie. Until then, −∞.</summary>
    public double BestPreference { get; set; } = double.NegativeInfinity;

    /// <summary>The wall that <see cref="Excess"/> was measured against.</summary>
    public int MeasuredFor { get; set; }

    /// <summary>How far that wall cuts it off: exactly zero if it lies on it, and negative if it stays.</summary>
    public double Excess { get; set; }

    public bool IsOnBoundary => Walls[0] < weights.Length;
}
