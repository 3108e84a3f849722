using System.Runtime.CompilerServices;
using EffOpt.Control;
using EffOpt.Kernels;

namespace EffOpt.Surfaces;

/// <summary>
/// The pairs of weights and a height that is at least the weighted sum of every vertex found so far, as a graph of vertices
/// and edges. Its floor has one cell for each vertex found: the weights at which that one is best.
/// </summary>
/// <remarks>
/// The first walls keep each weight from being negative. Each later wall is an <see cref="Extreme"/>, and adding one is a step of
/// the double description method that visits only the vertices that it cuts off and their neighbours.
/// </remarks>
internal sealed class WeightPolytope
{
    private readonly int _criteria;
    private readonly Meter _meter;
    private readonly FacetEdges _edges;
    private readonly WeightVertex _top;
    private readonly List<WeightVertex> _cutOff = [], _facet = [];
    private int[] _common = [];

    public WeightPolytope(Extreme first, Meter meter)
    {
        _criteria = first.Criteria.Length;
        _meter = meter;
        _edges = new FacetEdges(_criteria, meter);
        Extremes.Add(first);
        int[] boundary = [.. Enumerable.Range(0, _criteria)];
        _top = new WeightVertex(new double[_criteria], boundary, null);
        List<WeightVertex> all = [_top];
        for (int criterion = 0; criterion < _criteria; criterion++)
        {
            var weights = new double[_criteria];
            weights[criterion] = 1;
            all.Add(new WeightVertex(weights, [.. boundary.AsSpan(0, criterion), .. boundary.AsSpan(criterion + 1), _criteria], first));
            Fresh.Add(all[^1]);
        }

        foreach (WeightVertex vertex in all)
            vertex.Neighbours.AddRange(all.Where(other => other != vertex));
        VertexCount = _criteria;
    }

    public List<Extreme> Extremes { get; } = [];

    public bool HasRays { get; private set; }

    public int VertexCount { get; private set; }

    /// <summary>The vertices that are new since the search last took them.</summary>
    public List<WeightVertex> Fresh { get; } = [];

    /// <summary>How far a vertex's weighted sum rises above the height, or a ray's above zero. Exactly zero within rounding.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static double Excess(WeightVertex vertex, Extreme extreme)
    {
        if (vertex.Anchor is not { } anchor)
            return extreme.Ray is null ? -1 : 0;
        double[] weights = vertex.Weights, values = extreme.Criteria, errors = extreme.Errors;
        double sum = 0, allowance = 0, share = extreme.Ray is null ? 1 : 0;
        for (int criterion = 0; criterion < weights.Length; criterion++)
        {
            double gain = values[criterion] - (share * anchor.Criteria[criterion]);
            double error = errors[criterion] + (share * anchor.Errors[criterion]);
            sum += weights[criterion] * gain;
            allowance += weights[criterion] * ((Tolerances.SameFacet * Math.Abs(gain)) + error);
        }

        return Math.Abs(sum) <= allowance ? 0 : sum;
    }

    /// <summary>The wall's vertex or ray, or null for a wall that keeps a weight from being negative.</summary>
    public Extreme? ExtremeOf(int wall) => wall < _criteria ? null : Extremes[wall - _criteria];

    /// <summary>Every vertex but the one at infinity.</summary>
    public List<WeightVertex> ListVertices()
    {
        List<WeightVertex> found = [_top];
        HashSet<WeightVertex> seen = [_top];
        for (int at = 0; at < found.Count; at++)
            found.AddRange(found[at].Neighbours.Where(seen.Add));
        _meter.Count(20L * found.Count);
        found.RemoveAt(0);
        return found;
    }

    /// <summary>Adds a wall, given one vertex that it cuts off.</summary>
    public void Cut(Extreme extreme, WeightVertex start)
    {
        int wall = _criteria + Extremes.Count;
        Extremes.Add(extreme);
        HasRays |= extreme.Ray is not null;
        _cutOff.Clear();
        _facet.Clear();
        Measure(start, extreme, wall);
        for (int at = 0; at < _cutOff.Count; at++)
        {
            WeightVertex gone = _cutOff[at];
            foreach (WeightVertex neighbour in gone.Neighbours)
            {
                Measure(neighbour, extreme, wall);
                if (neighbour.Excess < 0)
                    SplitEdge(gone, neighbour, wall);
                else if (neighbour.Excess == 0)
                    neighbour.Neighbours.Remove(gone);
            }

            _meter.Count(4L * _criteria * gone.Neighbours.Count);
            gone.IsRemoved = true;
            gone.Neighbours.Clear();
        }

        VertexCount -= _cutOff.Count;
        _edges.Join(_facet, wall, mayHaveIdleWalls: HasRays);
    }

    private void Measure(WeightVertex vertex, Extreme extreme, int wall)
    {
        if (vertex.MeasuredFor == wall)
            return;
        vertex.MeasuredFor = wall;
        vertex.Excess = Excess(vertex, extreme);
        if (vertex.Excess > 0)
        {
            _cutOff.Add(vertex);
        }
        else if (vertex.Excess == 0)
        {
            vertex.Walls = [.. vertex.Walls, wall];
            if (extreme.Ray is null && extreme.Error < vertex.Anchor!.Error)
                vertex.Anchor = extreme;
            _facet.Add(vertex);
        }
    }

    [MethodImpl(HotLoop.Optimized)]
    private void SplitEdge(WeightVertex gone, WeightVertex kept, int wall)
    {
        // Both shares are positive, so a small weight keeps its digits and a zero stays zero.
        double[] weights = kept == _top ? gone.Weights : new double[_criteria];
        double span = gone.Excess - kept.Excess, ofGone = -kept.Excess / span, ofKept = gone.Excess / span;
        for (int criterion = 0; criterion < _criteria && kept != _top; criterion++)
            weights[criterion] = (ofGone * gone.Weights[criterion]) + (ofKept * kept.Weights[criterion]);

        Buffers.Reserve(ref _common, gone.Walls.Length + 1);
        int count = Walls.Intersect(gone.Walls, kept.Walls, _common);
        _common[count++] = wall;
        Extreme? anchor = null;
        foreach (int common in _common.AsSpan(0, count))
        {
            if (ExtremeOf(common) is { Ray: null } tied && (anchor is null || tied.Error < anchor.Error))
                anchor = tied;
        }

        var vertex = new WeightVertex(weights, _common[..count], anchor ?? gone.Anchor) { MeasuredFor = wall };
        vertex.Neighbours.Add(kept);
        kept.Neighbours[kept.Neighbours.IndexOf(gone)] = vertex;
        _facet.Add(vertex);
        Fresh.Add(vertex);
        VertexCount++;
    }
}
