namespace EffOpt.Reports;

/// <summary>How a frontier's edges and rays lie among its points, by the points' indices.</summary>
internal sealed class Links
{
    private readonly IReadOnlyList<FrontierPoint> _points;
    private readonly Dictionary<FrontierPoint, int> _indices = [];
    private readonly FrontierEdge?[] _edges;

    public Links(Frontier frontier)
    {
        _points = frontier.Points;
        foreach (FrontierPoint point in _points)
            _indices.Add(point, _indices.Count);
        _edges = new FrontierEdge?[_points.Count];
        foreach (FrontierEdge edge in frontier.Edges)
            _edges[_indices[edge.From]] = edge;
    }

    public int StartOf(FrontierRay ray) => _indices[ray.From];

    /// <summary>The edge that joins the point to the next, or null before a gap and at the end.</summary>
    public FrontierEdge? EdgeAfter(int point) => _edges[point];

    public bool HasGapAfter(int point) => point + 1 < _points.Count && _edges[point] is null;

    /// <summary>
    /// The exchange rate of the whole jump to the next point, or NaN if there is no gap. It is NaN beside an open end too,
    /// where only one criterion jumps.
    /// </summary>
    public double RateOverGap(int point)
    {
        if (!HasGapAfter(point) || _points[point].IsOpen || _points[point + 1].IsOpen)
            return double.NaN;
        double Change(int criterion) => _points[point + 1].ValueOf(criterion) - _points[point].ValueOf(criterion);
        return Math.Abs(Change(0) / Change(1));
    }
}
