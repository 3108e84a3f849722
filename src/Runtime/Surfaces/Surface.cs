namespace EffOpt.Surfaces;

/// <summary>The vertices and rays that a search found, each once and in order, without the polytope of weights.</summary>
internal sealed class Surface
{
    public Surface(WeightPolytope polytope)
    {
        IEnumerable<Extreme> vertices = polytope.Extremes;
        if (polytope.HasRays)
            vertices = SortOutRays(polytope);
        Vertices = InOrder([.. vertices]);
    }

    /// <summary>From the best on the first criterion on, and among equals by the next.</summary>
    public Extreme[] Vertices { get; }

    /// <summary>Each with a vertex from which it is efficient.</summary>
    public List<(Extreme Ray, Extreme From)> Rays { get; } = [];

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

    /// <summary>
    /// A ray that the simplex finds may be a mix of others, and so may a vertex that was found before them. Such a wall is no facet
    /// of the polytope: all of its vertices lie on one other wall. A ray that is one half of a line lies on every vertex.
    /// </summary>
    private List<Extreme> SortOutRays(WeightPolytope polytope)
    {
        List<WeightVertex> all = polytope.ListVertices();
        int criteria = all[0].Weights.Length;
        ILookup<int, WeightVertex> on = all.SelectMany(vertex => vertex.Walls, (vertex, wall) => (wall, vertex))
            .ToLookup(pair => pair.wall, pair => pair.vertex);
        bool IsVertex(int wall) => polytope.ExtremeOf(wall) is { Ray: null };
        bool IsLine(int wall) => !IsVertex(wall) && on[wall].Count() == all.Count;
        bool Hides(int other, int wall) => other != wall && !IsLine(other) && (IsVertex(wall) || !IsVertex(other))
            && (other < wall || on[other].Count() > on[wall].Count() || !IsVertex(other) == IsVertex(wall));
        bool IsFacet(int wall) => on.Contains(wall)
            && (IsLine(wall) || !on[wall].Select(vertex => vertex.Walls).Aggregate(Walls.Intersect).Any(other => Hides(other, wall)));

        HashSet<int> facets = [.. Enumerable.Range(criteria, polytope.Extremes.Count).Where(IsFacet)];
        foreach (int ray in facets.Where(wall => !IsVertex(wall)).Order())
        {
            // The vertex that shares most of the ray's weights shares some that are all above zero.
            int from = on[ray].SelectMany(vertex => vertex.Walls.Where(wall => IsVertex(wall) && facets.Contains(wall)), (vertex, wall) => (wall, vertex))
                .GroupBy(pair => pair.wall, pair => pair.vertex)
                .MaxBy(shared => (Enumerable.Range(0, criteria).Count(at => shared.Any(vertex => vertex.Weights[at] > 0)), shared.Count()))!.Key;
            Rays.Add((polytope.ExtremeOf(ray)!, polytope.ExtremeOf(from)!));
        }

        return [.. facets.Where(IsVertex).Select(wall => polytope.ExtremeOf(wall)!)];
    }
}
