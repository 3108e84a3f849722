using EffOpt.Integers.Pareto;
using EffOpt.Kernels;

namespace EffOpt.Integers.Bands;

/// <summary>The plans that lie on proven pieces and that the preference likes better than the favourite.</summary>
internal sealed class TiedPlans(List<ProvenPiece> pieces, Collector collector, ISlices slices, Favourite favourite) : ITarget
{
    // An edge is searched up to this many tolerances from an open end, where dominated plans lie.
    private const double OpenEndMargin = 10;

    private readonly Dominance _dominance = collector.Archive.Dominance;
    private readonly HashSet<(ulong, ulong)> _considered = [];

    public bool LimitsPreference => true;

    public bool IsSatisfied => false;

    public void ReadLinks(Band band, List<Link> links)
    {
        links.Clear();
        double limit = favourite.Limit;
        for (int at = FirstAtOrBelow(band.High); at < pieces.Count && pieces[at].Piece.From.Second > band.Low; at++)
        {
            Piece piece = pieces[at].Piece;
            Band below = at > 0 ? band with { High = Math.Min(band.High, LevelsOf(pieces[at - 1]).Low) } : band;
            if (LevelsOf(pieces[at]).Within(below) is not { IsEmpty: false } levels)
                continue;
            Link link = piece.IsEdge ? Link.Along(piece, levels) : Link.Corner(levels, piece.From);
            links.Add(link with { Top = AtMost(link.Top, limit), Bottom = AtMost(link.Bottom, limit) });
        }
    }

    public ITarget For(NewPlans own) => new TiedPlans(pieces, own.Collector, slices, favourite);

    public bool Offer(double[] plan)
    {
        if (!_considered.Add(collector.Round(plan)) || slices.Trace(plan, collector.Meter) is not { Length: > 0 } corners)
            return false;
        double before = favourite.Limit, top = corners[0].Second;
        int at = FirstAtOrBelow(top + _dominance.Second.Tolerance(top));
        for (; at < pieces.Count && _dominance.IsAsGood(1, corners[^1], pieces[at].Piece.From); at++)
            favourite.Consider(pieces[at], new Slice(plan, corners), collector.Log, collector.Meter);
        return favourite.Limit < before;
    }

    private Band LevelsOf(in ProvenPiece proven)
    {
        Piece piece = proven.Piece;
        if (!piece.IsEdge)
            return Band.At(piece.From.Second);
        double low = piece.To.Second, high = piece.From.Second, most = (high - low) / 4;
        if (proven.IsToOpen)
            low += Math.Min(most, OpenEndMargin * _dominance.First.Tolerance(piece.To.First) / piece.Rate);
        if (proven.IsFromOpen)
            high -= Math.Min(most, OpenEndMargin * _dominance.Second.Tolerance(high));
        return new Band(low, high);
    }

    private Triple AtMost(Triple point, double limit) =>
        new(_dominance.First.AtMost(point.First), _dominance.Second.AtMost(point.Second), limit);

    private int FirstAtOrBelow(double level) => Bisection.First(pieces.Count, at => pieces[at].Piece.To.Second <= level);
}
