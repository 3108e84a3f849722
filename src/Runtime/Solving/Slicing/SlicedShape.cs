using EffOpt.Answers;
using EffOpt.Integers.Pareto;
using EffOpt.Kernels;

namespace EffOpt.Solving.Slicing;

/// <summary>The frontier of a model with integer variables: points and edges, with gaps between them.</summary>
internal sealed class SlicedShape : IFrontierShape
{
    private readonly List<ProvenPiece> _pieces;
    private readonly SlicePlans _plans;
    private readonly Dominance _dominance;
    private readonly SupportedHull _hull;

    /// <param name="pieces">At least one, in order.</param>
    /// <param name="plans">Rebuilds them.</param>
    /// <param name="dominance">Compares them.</param>
    /// <param name="isComplete">Whether they are all.</param>
    /// <param name="resolution">The share of a criterion's range that an edge may span with no point on it, or 0 for any.</param>
    public SlicedShape(List<ProvenPiece> pieces, SlicePlans plans, Dominance dominance, bool isComplete, double resolution)
    {
        _pieces = pieces;
        _plans = plans;
        _dominance = dominance;
        IsComplete = isComplete;
        List<ChainPoint> chain = Chain.Of(pieces, dominance, resolution);
        ClosedPoints = [.. chain.Where(point => !point.IsOpen).Select(point => point.Choice)];
        _hull = new SupportedHull(ClosedPoints, dominance);
        Points = [.. chain.Select(point => plans.PointOf(point, point.IsOpen ? RateRange.None : RatesOf(point.Choice)))];
        Edges = Enumerable.Range(1, chain.Count - 1).Where(at => chain[at].IsJoined)
            .Select(at => new FrontierEdge(Points[at - 1], Points[at], chain[at].Rate)).ToArray().AsReadOnly();
    }

    public FrontierPoint[] Points { get; }

    public List<Choice> ClosedPoints { get; }

    public IReadOnlyList<FrontierEdge> Edges { get; }

    public IReadOnlyList<FrontierRay> Rays => [];

    public IReadOnlyList<double> Ideal => [Points[0].Totals.First, Points[^1].Totals.Second];

    public IReadOnlyList<double> Nadir => [Points[^1].Totals.First, Points[0].Totals.Second];

    public bool IsComplete { get; }

    public Plan PlanOf(Choice choice) => _plans.PlanOf(choice, RatesOf(choice).Inner);

    public Plan? AtLimit(int criterion, double limit)
    {
        // Counted from the end that is worst on this criterion, so the pieces get better on it and worse on the other.
        double wanted = _plans.FromUser(criterion, limit);
        Piece PieceAt(int rank) => _pieces[criterion == 1 ? rank : _pieces.Count - 1 - rank].Piece;
        Triple Better(Piece piece) => criterion == 1 ? piece.To : piece.From;
        double Excess(Triple point) => Math.Abs(point[criterion] - wanted) <= RoundingAt(criterion, point) ? 0 : point[criterion] - wanted;
        int rank = Bisection.First(_pieces.Count, at => Excess(Better(PieceAt(at))) <= 0);
        if (rank == _pieces.Count)
            return null;
        ProvenPiece proven = _pieces[criterion == 1 ? rank : _pieces.Count - 1 - rank];
        Piece met = proven.Piece;
        Triple worse = criterion == 1 ? met.From : met.To;
        if (Excess(worse) <= 0)
            return PlanOf(new Choice(met.Assignment, worse));
        if (Excess(Better(met)) < 0)
            return PlanOf(new Choice(met.Assignment, met.Where(criterion, wanted)));

        // Where the limit leads to an open end, the plan that beats that end is as good on the other criterion.
        if (!(criterion == 1 ? proven.IsToOpen : proven.IsFromOpen) || !Beats(rank + 1, criterion, Better(met)))
            return PlanOf(new Choice(met.Assignment, Better(met)));
        Piece next = PieceAt(rank + 1);
        return PlanOf(new Choice(next.Assignment, criterion == 1 ? next.From : next.To));
    }

    public Plan? ForWeights(ReadOnlySpan<double> weights)
    {
        double rate = Math.Abs(weights[1] / weights[0]);
        return _plans.PlanOf(_hull.BestAt(rate), IsComplete ? rate : double.NaN);
    }

    private bool Beats(int rank, int criterion, Triple end) => rank < _pieces.Count
        && _dominance.IsAsGood(1 - criterion, criterion == 1 ? _pieces[rank].Piece.From : _pieces[^(rank + 1)].Piece.To, end);

    /// <summary>A limit that the user copied from a point must meet it, though the constant and the sum have rounded.</summary>
    private double RoundingAt(int criterion, Triple point)
    {
        double value = point[criterion], shown = Math.Abs(_plans.ToUser(criterion, value));
        double range = Math.Abs(_pieces[0].Piece.From[criterion] - _pieces[^1].Piece.To[criterion]);
        double ofSum = Math.Min(_dominance[criterion].Tolerance(value), Tolerances.SameCorner * (Math.Abs(value) + range));
        return ofSum + (Math.BitIncrement(shown) - shown);
    }

    /// <summary>A point that was not found might beat this one at any weights.</summary>
    private RateRange RatesOf(Choice choice) => IsComplete ? _hull.RatesOf(choice.Point) : RateRange.None;
}
