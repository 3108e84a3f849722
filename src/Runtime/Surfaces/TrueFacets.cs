namespace EffOpt.Surfaces;

/// <summary>
/// A ray that the simplex finds may be a mix of others, and so may a vertex that was found before them. The wall of such a mix is
/// no facet of the polytope of weights: all of its corners lie on one other wall. This sorts those out.
/// </summary>
internal sealed class TrueFacets
{
    private readonly WeightPolytope _polytope;
    private readonly ILookup<int, WeightVertex> _corners;
    private readonly int _cornerCount, _criteria;
    private readonly SortedSet<int> _facets;

    public TrueFacets(WeightPolytope polytope)
    {
        List<WeightVertex> all = polytope.ListVertices();
        _polytope = polytope;
        _cornerCount = all.Count;
        _criteria = all[0].Weights.Length;
        _corners = ByWall(all);
        _facets = [.. Enumerable.Range(_criteria, polytope.Extremes.Count).Where(IsFacet)];
    }

    public IEnumerable<Extreme> Vertices => _facets.Where(IsVertex).Select(wall => _polytope.ExtremeOf(wall)!);

    public IEnumerable<(Extreme Ray, Extreme From)> Rays =>
        _facets.Where(wall => !IsVertex(wall)).Select(wall => (_polytope.ExtremeOf(wall)!, _polytope.ExtremeOf(StartOf(wall))!));

    private static ILookup<int, WeightVertex> ByWall(IEnumerable<WeightVertex> corners) =>
        corners.SelectMany(corner => corner.Walls, (corner, wall) => (wall, corner)).ToLookup(pair => pair.wall, pair => pair.corner);

    private bool IsVertex(int wall) => _polytope.ExtremeOf(wall) is { Ray: null };

    /// <summary>A ray that is one half of a line lies on every corner, and hides nothing.</summary>
    private bool IsLine(int wall) => !IsVertex(wall) && _corners[wall].Count() == _cornerCount;

    private bool IsFacet(int wall)
    {
        if (!_corners.Contains(wall))
            return false;
        int[] shared = _corners[wall].Select(corner => corner.Walls).Aggregate(Walls.Intersect);
        return IsLine(wall) || !Array.Exists(shared, other => other != wall && !IsLine(other) && Hides(other, wall));
    }

    /// <summary>
    /// Given that every corner of a wall lies on the other. An upright wall also holds the corner at infinity, so it hides a vertex's
    /// wall and is never hidden by one. Of two equal walls, the earlier stays.
    /// </summary>
    private bool Hides(int other, int wall) =>
        IsVertex(other) == IsVertex(wall) ? other < wall || _corners[other].Count() > _corners[wall].Count() : IsVertex(wall);

    /// <summary>The ray is efficient from a vertex with which it shares weights that are all above zero.</summary>
    private int StartOf(int ray)
    {
        int Support(IEnumerable<WeightVertex> corners) =>
            Enumerable.Range(0, _criteria).Count(criterion => corners.Any(corner => corner.Weights[criterion] > 0));
        return ByWall(_corners[ray]).Where(shared => IsVertex(shared.Key) && _facets.Contains(shared.Key)).MaxBy(Support)!.Key;
    }
}
