namespace EffOpt.Surfaces;

/// <summary>The vertices and rays that a search found, each once and in order, without the polytope of weights.</summary>
internal sealed class Surface
{
    public Surface(WeightPolytope polytope)
    {
        TrueFacets? facets = polytope.HasRays ? new TrueFacets(polytope) : null;
        Rays = [.. facets?.Rays ?? []];
        Vertices = InOrder([.. facets?.Vertices ?? polytope.Extremes]);
    }

    /// <summary>From the best on the first criterion on, and among equals by the next.</summary>
    public Extreme[] Vertices { get; }

    /// <summary>Each with a vertex from which it is efficient.</summary>
    public (Extreme Ray, Extreme From)[] Rays { get; }

    /// <summary>Values that only rounding tells apart are made equal, so that the next criterion decides and twins meet.</summary>
    private static Extreme[] InOrder(Extreme[] vertices)
    {
        var keys = new double[vertices.Length];
        for (int criterion = 0; criterion < vertices[0].Criteria.Length; criterion++)
        {
            for (int at = 0; at < keys.Length; at++)
                keys[at] = vertices[at].Criteria[criterion];
            Array.Sort(keys, vertices);
            for (int at = 1; at < keys.Length; at++)
            {
                (Extreme last, Extreme next) = (vertices[at - 1], vertices[at]);
                if (keys[at] - last.Criteria[criterion] <= Math.Min(last.Errors[criterion], next.Errors[criterion]))
                    next.Criteria[criterion] = last.Criteria[criterion];
            }
        }

        Array.Sort(vertices, static (one, other) => other.Criteria.AsSpan().SequenceCompareTo(one.Criteria));
        return [.. vertices.Where((vertex, at) => at == 0 || !vertex.IsSameAs(vertices[at - 1]))];
    }
}
