using EffOpt.Engines;
using EffOpt.Kernels;

namespace EffOpt.Surfaces;

/// <summary>
/// Keeps the best efficient plan by the preference. A plan is efficient just if it is optimal for weights that are all above zero,
/// so the preference is maximised over the optimal face of each such vertex of the weights. Where a vertex has a weight of zero,
/// the plans that tie there give only a bound, and the edges and faces that lead inwards from it are searched.
/// </summary>
/// <param name="sums">The solver.</param>
/// <param name="isEfficient">A slower and surer test, for a plan whose least weight is too faint to prove it.</param>
internal sealed class BestPlanSearch(WeightedSums sums, Func<double[], double[], bool> isEfficient)
{
    private readonly List<WeightVertex> _boundary = [];
    private readonly HashSet<int[]> _searched = new(Walls.Comparer);

    /// <summary>Infinite once there is a <see cref="Runaway"/>.</summary>
    public double Value { get; private set; } = double.NegativeInfinity;

    public VariableStatus[] Basis { get; private set; } = [];

    public double[] Weights { get; private set; } = [];

    /// <summary>An efficient ray from that basis, along which the preference improves for ever.</summary>
    public Ray? Runaway { get; private set; }

    /// <summary>Takes the basis at which the solver stands, which is optimal for these weights.</summary>
    public void Offer(double[] weights)
    {
        if (!(sums.Preference > Value))
            return;
        if (weights.Min() < Tolerances.FaintWeight && sums.ReadCriteria() is var (criteria, errors) && !isEfficient(criteria, errors))
            return;
        Keep(weights, sums.Preference);
    }

    /// <summary>Is called while the solver stands at an optimum of a vertex that nothing cuts off.</summary>
    public void Visit(WeightVertex vertex)
    {
        if (Runaway is not null)
            return;
        vertex.BestPreference = SearchFace(vertex.Weights, isEfficientFace: !vertex.IsOnBoundary);
        if (vertex.IsOnBoundary)
            _boundary.Add(vertex);
    }

    /// <summary>Is called once every vertex has been visited.</summary>
    public void SearchFromBoundary(WeightPolytope polytope)
    {
        foreach (WeightVertex vertex in _boundary.Where(vertex => !vertex.IsRemoved).OrderByDescending(vertex => vertex.BestPreference))
        {
            Widen(polytope, vertex, vertex.Walls, vertex.Weights, 1, vertex.BestPreference);

            // Every face that holds this vertex is done with.
            vertex.BestPreference = double.NegativeInfinity;
        }
    }

    /// <summary>
    /// Searches the faces of the weights that hold a given face and have no weight of zero throughout. Each of them has an edge
    /// that leaves the corner and lifts the first such weight. A wider face of weights has fewer optimal plans, so bounds only fall.
    /// </summary>
    private void Widen(WeightPolytope polytope, WeightVertex corner, int[] walls, double[] centre, int members, double bound)
    {
        int zero = walls[0];
        foreach (WeightVertex neighbour in corner.Neighbours)
        {
            if (!IsPromising(bound))
                return;
            if (neighbour.Weights[zero] == 0 || !IsPromising(neighbour.BestPreference))
                continue;
            int[] wider = Walls.Intersect(walls, neighbour.Walls);
            if (!Array.Exists(wider, wall => polytope.ExtremeOf(wall) is { Ray: null }) || !_searched.Add(wider))
                continue;
            double[] weights = [.. centre.Select((weight, at) => ((members * weight) + neighbour.Weights[at]) / (members + 1))];
            bool isInside = wider[0] >= weights.Length;
            sums.MaximizeWithinCone(weights);
            double best = SearchFace(weights, isInside);
            if (!isInside)
                Widen(polytope, corner, wider, weights, members + 1, best);
        }
    }

    private bool IsPromising(double bound) =>
        Runaway is null && bound > Value + (Tolerances.SameCorner * (1 + Math.Abs(Value)));

    private double SearchFace(double[] weights, bool isEfficientFace)
    {
        if (sums.MaximizePreference())
        {
            if (isEfficientFace)
                Offer(weights);
            return sums.Preference;
        }

        if (isEfficientFace)
        {
            Runaway = sums.ReadRay().Ray;
            Keep(weights, double.PositiveInfinity);
        }

        return double.PositiveInfinity;
    }

    private void Keep(double[] weights, double value)
    {
        Value = value;
        Basis = [.. sums.Basis];
        Weights = weights;
    }
}
