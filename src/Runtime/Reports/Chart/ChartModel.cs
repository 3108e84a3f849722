namespace EffOpt.Reports;

/// <summary>A place or a direction: in the criteria's units in a model, and in pixels in a layout.</summary>
internal readonly record struct ChartPoint(double X, double Y)
{
    public double DistanceTo(ChartPoint other) => double.Hypot(X - other.X, Y - other.Y);

    /// <summary>The place at a share of the way to another.</summary>
    public ChartPoint Towards(ChartPoint other, double share) => new(double.Lerp(X, other.X, share), double.Lerp(Y, other.Y, share));
}

/// <summary>A ray that leaves the corner with the given index.</summary>
internal sealed record ChartRay(int Corner, ChartPoint Direction);

/// <summary>The plan that stands out on the chart.</summary>
internal sealed record ChartMark(string Label, ChartPoint At);

/// <summary>The corners from one index to another, which edges join. A lone point is a stretch of its own.</summary>
internal readonly record struct Stretch(int First, int Last);

/// <summary>What a chart of two criteria shows, with the first across and the second up.</summary>
internal sealed class ChartModel
{
    private readonly IReadOnlyList<FrontierPoint> _points;

    public ChartModel(Frontier frontier, Plan? chosen = null)
    {
        Plan? marked = chosen ?? frontier.Best;
        var links = new Links(frontier);
        _points = frontier.Points;
        Criteria = ChartCriterion.AllOf(frontier, marked);
        Corners = [.. _points.Select(corner => Point(corner.Criteria))];
        Rays = [.. frontier.Rays.Select(ray => new ChartRay(links.StartOf(ray), Point(ray.Direction)))];
        Mark = marked is null ? null : new(chosen is null ? "Best plan" : "Chosen plan", Point(marked.Criteria));
        Warning = StatusText.Of(frontier).Warning;
        Nouns = Nouns.Of(frontier);

        int[] lasts = [.. Enumerable.Range(0, _points.Count).Where(index => links.EdgeAfter(index) is null)];
        Stretches = [.. lasts.Select((last, at) => new Stretch(at == 0 ? 0 : lasts[at - 1] + 1, last))];
    }

    public IReadOnlyList<ChartCriterion> Criteria { get; }

    public ChartCriterion X => Criteria[0];

    public ChartCriterion Y => Criteria[1];

    /// <summary>The frontier's points in order.</summary>
    public IReadOnlyList<ChartPoint> Corners { get; }

    /// <summary>The parts between the gaps, in order. A continuous frontier is one.</summary>
    public IReadOnlyList<Stretch> Stretches { get; }

    public IReadOnlyList<ChartRay> Rays { get; }

    /// <summary>The best or the chosen plan.</summary>
    public ChartMark? Mark { get; }

    /// <summary>The status in a few words, unless all is well.</summary>
    public string? Warning { get; }

    public Nouns Nouns { get; }

    public bool HasOpenEnds => _points.Any(point => point.IsOpen);

    public bool IsOpen(int corner) => _points[corner].IsOpen;

    private static ChartPoint Point(IReadOnlyList<double> pair) => new(pair[0], pair[1]);
}
