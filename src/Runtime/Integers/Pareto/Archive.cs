using System.Runtime.InteropServices;
using EffOpt.Kernels;

namespace EffOpt.Integers.Pareto;

/// <summary>
/// The pieces that no plan found so far beats, from the best on the first criterion to the best on the second.
/// An end is open where a neighbour beats it, so that need not be stored. Threads share it.
/// </summary>
internal sealed class Archive(Dominance dominance)
{
    // A level must be this many tolerances inside a settled band before the piece there counts as proven.
    private const double Margin = 3;

    private readonly List<Piece> _pieces = [], _parts = [], _replacement = [];

    public Dominance Dominance => dominance;

    public int Count => _pieces.Count;

    /// <summary>The best point on the first criterion, and the best on the second.</summary>
    public (Triple First, Triple Last) Ends
    {
        get
        {
            lock (_pieces)
                return (_pieces[0].From, _pieces[^1].To);
        }
    }

    /// <summary>Whether an assignment whose slice is one point is still in it.</summary>
    public bool Holds(Assignment assignment, Triple point)
    {
        lock (_pieces)
        {
            int at = FirstBelow(point.Second + dominance.Second.Tolerance(point.Second));
            return at < _pieces.Count && _pieces[at].Assignment == assignment;
        }
    }

    /// <summary>The point with the least <c>first + rate · second</c>.</summary>
    public Triple FindBest(double rate)
    {
        Triple weights = new(1, rate, 0);
        lock (_pieces)
        {
            Triple best = _pieces[0].From;
            foreach (Piece piece in _pieces)
            {
                Triple end = weights.Dot(piece.From) <= weights.Dot(piece.To) ? piece.From : piece.To;
                best = weights.Dot(end) < weights.Dot(best) ? end : best;
            }

            return best;
        }
    }

    /// <summary>Takes in what is new of a slice's frontier, and gives its assignment if anything is.</summary>
    /// <param name="corners">That frontier, in order.</param>
    /// <param name="plan">The slice's whole values.</param>
    /// <param name="log">The calling thread's.</param>
    public Assignment? Add(ReadOnlySpan<Triple> corners, ReadOnlySpan<double> plan, AssignmentLog log)
    {
        Assignment? assignment = null;
        lock (_pieces)
        {
            for (int at = 0; at < Math.Max(1, corners.Length - 1); at++)
            {
                FindNewParts(PieceOf(corners, at));
                foreach (Piece part in _parts)
                    Insert(part with { Assignment = assignment ??= log.Record(plan) });
            }
        }

        return assignment;
    }

    /// <summary>A slice's piece after one of its corners. An edge that rounding has made level is its better end.</summary>
    public static Piece PieceOf(ReadOnlySpan<Triple> corners, int at)
    {
        Triple from = corners[at], to = corners[Math.Min(at + 1, corners.Length - 1)];
        var piece = new Piece(from, to, null!);
        return piece.IsEdge ? piece : to.Second < from.Second ? piece with { From = to } : piece with { To = from };
    }

    /// <summary>Lists the border of what is dominated within a band, from the top down.</summary>
    public void ReadLinks(Band band, List<Link> links, int enough = int.MaxValue)
    {
        links.Clear();
        lock (_pieces)
        {
            ReadOnlySpan<Piece> pieces = CollectionsMarshal.AsSpan(_pieces);
            for (int at = FirstBelow(band.High); at < pieces.Length && (at == 0 || pieces[at - 1].To.Second > band.Low); at++)
            {
                ref readonly Piece piece = ref pieces[at];
                if (at > 0 && HasStepAbove(pieces, at)
                    && new Band(piece.From.Second, pieces[at - 1].To.Second).Within(band) is { IsEmpty: false } step)
                {
                    links.Add(Link.Corner(step, piece.From with { Second = step.High }));
                }

                // Edges that meet may overlap by a rounding, and a level must belong to one link only.
                double top = at > 0 ? Math.Min(piece.From.Second, pieces[at - 1].To.Second) : piece.From.Second;
                if (new Band(piece.To.Second, top).Within(band) is { IsEmpty: false } part)
                    links.Add(Link.Along(piece, part));
                if (links.Count >= enough)
                    return;
            }
        }
    }

    /// <summary>The corners of the box that holds whatever is still to be found in a band whose neighbours are settled.</summary>
    public (Triple Top, Triple Bottom) BoxOf(Band band)
    {
        lock (_pieces)
        {
            double high = Math.Min(band.High, _pieces[0].From.Second), low = Math.Max(band.Low, _pieces[^1].To.Second);
            return (BestAt(high), BestAt(low));
        }
    }

    /// <summary>The level down to which a band must reach to prove a point.</summary>
    public double LowToProve(double level) => level - ((Margin + 1) * dominance.Second.Tolerance(level));

    public Link? FirstLink(Band band)
    {
        List<Link> links = [];
        ReadLinks(band, links, enough: 1);
        return links.Count > 0 ? links[0] : null;
    }

    /// <summary>Appends what a settled band proves efficient.</summary>
    /// <param name="band">It is settled, and its neighbours may not be.</param>
    /// <param name="proven">The list.</param>
    /// <param name="trim">
    /// Where the band cuts an edge there may be an open end. This share of the edge is left out, or with none the cut counts as open.
    /// </param>
    public void ReadProven(Band band, List<ProvenPiece> proven, double trim = 0)
    {
        double low = double.IsFinite(band.Low) ? band.Low + (Margin * dominance.Second.Tolerance(band.Low)) : band.Low;
        double high = double.IsFinite(band.High) ? band.High - (Margin * dominance.Second.Tolerance(band.High)) : band.High;
        lock (_pieces)
        {
            int first = proven.Count;
            for (int at = FirstBelow(high); at < _pieces.Count && _pieces[at].From.Second > low && low < high; at++)
            {
                if (Clip(Describe(at), low, high, trim) is not { } piece)
                    continue;

                // A sliver of the edge before has become the very point at which this one starts.
                if (piece.IsJoined && proven.Count > first && !proven[^1].Piece.IsEdge)
                    proven.RemoveAt(proven.Count - 1);
                proven.Add(piece with { IsJoined = piece.IsJoined && proven.Count > first });
            }
        }
    }

    /// <summary>The least first criterion at or below a level, paired with that level.</summary>
    private Triple BestAt(double level)
    {
        Piece piece = _pieces[Math.Min(FirstBelow(level + dominance.Second.Tolerance(level)), _pieces.Count - 1)];
        return (piece.IsEdge ? piece.Where(1, level) : piece.From) with { Second = level };
    }

    private bool HasStepAbove(ReadOnlySpan<Piece> pieces, int at) =>
        !pieces[at].IsEdge || !dominance.IsAsGood(1, pieces[at - 1].To, pieces[at].From);

    private ProvenPiece Describe(int at)
    {
        Piece piece = _pieces[at];
        if (!piece.IsEdge)
            return new ProvenPiece(piece, false, false, false);
        bool isJoined = at > 0 && dominance.AreJoined(_pieces[at - 1], piece);
        bool isFromOpen = at > 0 && !isJoined && dominance.IsAsGood(1, _pieces[at - 1].To, piece.From);
        bool isToOpen = at + 1 < _pieces.Count && !dominance.AreJoined(piece, _pieces[at + 1])
            && dominance.IsAsGood(0, _pieces[at + 1].From, piece.To);

        // An open end is level with the plan that beats it, to the last digit.
        if (isFromOpen && piece with { From = piece.From with { Second = _pieces[at - 1].To.Second } } is { IsEdge: true } level)
            piece = level;
        if (isToOpen && piece with { To = piece.To with { First = _pieces[at + 1].From.First } } is { IsEdge: true } plumb)
            piece = plumb;
        return new ProvenPiece(piece, isFromOpen, isToOpen, isJoined);
    }

    private ProvenPiece? Clip(ProvenPiece proven, double low, double high, double trim)
    {
        Piece piece = proven.Piece;
        bool cutsTop = piece.From.Second > high, cutsBottom = piece.To.Second < low;
        if (!cutsTop && !cutsBottom)
            return proven;
        double top = Math.Min(high, piece.From.Second), bottom = Math.Max(low, piece.To.Second), spare = trim * (top - bottom);
        Triple from = cutsTop ? piece.Where(1, top - spare) : piece.From, to = cutsBottom ? piece.Where(1, bottom + spare) : piece.To;
        Piece part = piece with { From = from, To = to };
        if (part.IsEdge && top - bottom > 100 * dominance.Second.Tolerance(top))
        {
            bool isFromOpen = cutsTop ? trim == 0 : proven.IsFromOpen, isToOpen = cutsBottom ? trim == 0 : proven.IsToOpen;
            return new ProvenPiece(part, isFromOpen, isToOpen, proven.IsJoined && !cutsTop);
        }

        // A sliver counts as the end that it holds, unless the piece before has that end already.
        if (cutsTop ? cutsBottom || proven.IsToOpen : proven.IsFromOpen || proven.IsJoined)
            return null;
        return new ProvenPiece(cutsTop ? part with { From = to } : part with { To = from }, false, false, false);
    }

    /// <summary>The first piece that reaches below a level.</summary>
    private int FirstBelow(double level)
    {
        ReadOnlySpan<Piece> pieces = CollectionsMarshal.AsSpan(_pieces);
        int first = 0, last = pieces.Length;
        while (first < last)
        {
            int middle = (first + last) >>> 1;
            if (pieces[middle].To.Second < level)
                last = middle;
            else
                first = middle + 1;
        }

        return first;
    }

    private void FindNewParts(in Piece piece)
    {
        _parts.Clear();
        _parts.Add(piece);
        int at = FirstBelow(piece.From.Second + (2 * dominance.Second.Tolerance(piece.From.Second)));
        for (; at < _pieces.Count && _parts.Count > 0 && dominance.IsAsGood(0, _pieces[at].From, piece.To); at++)
        {
            for (int index = _parts.Count - 1; index >= 0; index--)
            {
                Piece part = _parts[index];
                if (dominance.FindDominatedPart(part, _pieces[at]) is not (double from, double to))
                    continue;
                _parts.RemoveAt(index);
                if (to < 1 && part.Part(to, 1) is { IsEdge: true } after)
                    _parts.Insert(index, after);
                if (from > 0 && part.Part(0, from) is { IsEdge: true } before)
                    _parts.Insert(index, before);
            }
        }
    }

    /// <summary>Nothing beats any of the piece, so it beats whatever is behind the corner of its box.</summary>
    private void Insert(in Piece piece)
    {
        var corner = new Triple(piece.From.First, piece.To.Second, 0);
        int end = FirstBelow(corner.Second - (2 * dominance.Second.Tolerance(corner.Second)));
        int start = end;
        end = Math.Min(end + 1, _pieces.Count);
        while (start > 0 && dominance.IsAsGood(0, corner, _pieces[start - 1].To))
            start--;
        _replacement.Clear();
        int place = 0;
        for (int at = start; at < end; at++)
        {
            Piece old = _pieces[at];
            if (dominance.FindDominatedPart(old, new Piece(corner, corner, null!)) is not (double from, double to))
            {
                _replacement.Insert(old.From.First < corner.First ? place++ : _replacement.Count, old);
                continue;
            }

            if (from > 0 && old.Part(0, from) is { IsEdge: true } before)
                _replacement.Insert(place++, before);
            if (to < 1 && old.Part(to, 1) is { IsEdge: true } after)
                _replacement.Add(after);
        }

        _replacement.Insert(place, piece);
        _pieces.RemoveRange(start, end - start);
        _pieces.InsertRange(start, _replacement);
    }
}
