namespace EffOpt.Surfaces;

/// <summary>
/// Decides where a coarse surface is fine enough. Each vertex that has not been found lies beyond some facet of those that have.
/// A facet is left alone if one of its own vertices is within the resolution, on every criterion, of all that lies beyond it.
/// </summary>
internal sealed class Coverage(WeightedSums sums, int criteria, double resolution)
{
    // The proof is tried only where the facet's own vertices leave some of the resolution to spare.
    private const double MostOfResolution = 0.9;

    // The range of the vertices found, which is never more than the true one.
    private readonly double[] _least = [.. Enumerable.Repeat(double.PositiveInfinity, criteria)];
    private readonly double[] _most = [.. Enumerable.Repeat(double.NegativeInfinity, criteria)];

    public void Note(Extreme vertex)
    {
        for (int criterion = 0; criterion < criteria; criterion++)
        {
            _least[criterion] = Math.Min(_least[criterion], vertex.Criteria[criterion]);
            _most[criterion] = Math.Max(_most[criterion], vertex.Criteria[criterion]);
        }
    }

    /// <summary>Moves the solver.</summary>
    /// <param name="polytope">The vertices found.</param>
    /// <param name="facet">The weights of one of their facets.</param>
    /// <param name="farthest">The vertex that lies farthest beyond it.</param>
    /// <param name="excess">How far.</param>
    public bool Covers(WeightPolytope polytope, WeightVertex facet, Extreme farthest, double excess)
    {
        Extreme[] own = [.. facet.Walls.Select(polytope.ExtremeOf).OfType<Extreme>().Where(extreme => extreme.Ray is null)];
        double[] ideal =
            [.. farthest.Criteria.Select((value, at) => own.Aggregate(value, (most, one) => Math.Max(most, one.Criteria[at])))];
        if (own.MinBy(vertex => Shortfall(vertex, ideal)) is not { } anchor || !(Shortfall(anchor, ideal) <= MostOfResolution))
            return false;

        // Beyond the facet w·y ≥ t. So for any tilt d > 0, criterion k is at most (max (w·y + d·y[k]) − t) / d there.
        for (int criterion = 0; criterion < criteria; criterion++)
        {
            double ceiling = anchor.Criteria[criterion] + Margin(anchor, criterion);
            double tilt = 2 * excess / (ceiling - farthest.Criteria[criterion]);
            double[] weights = [.. facet.Weights.Select((weight, at) => (weight + (at == criterion ? tilt : 0)) / (1 + tilt))];
            if (!sums.Maximize(weights))
                return false;
            double[] reached = sums.ReadCriteria().Criteria;
            double above = facet.Weights.Select((weight, at) => weight * (reached[at] - facet.Anchor!.Criteria[at])).Sum();
            if (!(reached[criterion] + (above / tilt) <= ceiling))
                return false;
        }

        return true;
    }

    private double Margin(Extreme anchor, int criterion) =>
        (resolution * (_most[criterion] - _least[criterion])) + anchor.Errors[criterion];

    private double Shortfall(Extreme vertex, double[] ideal) =>
        ideal.Select((value, criterion) => (value - vertex.Criteria[criterion]) / Margin(vertex, criterion)).Max();
}
