using EffOpt.Kernels;

namespace EffOpt.Integers.Pareto;

/// <summary>Compares pieces. It decides within the tolerances and then cuts exactly, so a crossing does not move.</summary>
internal sealed class Dominance(Precision first, Precision second)
{
    // Two edges' ends are cut from different slices, so they agree less well than one slice's numbers.
    private const double JoinFactor = 4;

    public Precision First => first;

    public Precision Second => second;

    public Precision this[int criterion] => criterion == 0 ? first : second;

    /// <summary>Whether a point is as good as another on one criterion.</summary>
    public bool IsAsGood(int criterion, Triple point, Triple other) =>
        point[criterion] <= other[criterion] + this[criterion].Tolerance(other[criterion]);

    public bool IsSame(Triple point, Triple other, double factor = 1) =>
        Math.Abs(point.First - other.First) <= factor * first.Tolerance(point.First)
        && Math.Abs(point.Second - other.Second) <= factor * second.Tolerance(point.Second);

    public bool AreJoined(in Piece before, in Piece after) =>
        before.IsEdge && after.IsEdge
        && after.From.First <= before.To.First + (JoinFactor * first.Tolerance(before.To.First))
        && after.From.Second >= before.To.Second - (JoinFactor * second.Tolerance(before.To.Second));

    /// <summary>How far a point is behind an edge's line, in tolerances. It is negative in front.</summary>
    public double Behind(in Piece edge, Triple point)
    {
        double rate = edge.Rate;
        Triple end = edge.From.Second - point.Second <= point.Second - edge.To.Second ? edge.From : edge.To;
        return (point.First - end.First + (rate * (point.Second - end.Second))) / ToleranceAcross(rate, point);
    }

    /// <summary>The shares of a piece between which a rival is as good on both criteria. Null if an edge is only touched.</summary>
    public (double From, double To)? FindDominatedPart(in Piece piece, in Piece rival)
    {
        (double From, double To) part = (0, 1);
        double left = rival.From.First, bottom = rival.To.Second;
        if (!Narrow(ref part, (0, 1), piece.From.First - left, piece.To.First - left, first.Tolerance(left))
            || !Narrow(ref part, (0, 1), piece.From.Second - bottom, piece.To.Second - bottom, second.Tolerance(bottom))
            || part.From >= part.To)
        {
            return null;
        }

        if (rival.IsEdge && !NarrowToLine(ref part, piece, rival))
            return null;
        return part != (0, 1) && IsSame(piece.At(part.From), piece.At(part.To)) ? null : part;
    }

    private static bool Narrow(
        ref (double From, double To) part, (double From, double To) span, double start, double end, double tolerance)
    {
        if (start >= -tolerance && end >= -tolerance)
            return true;
        if (start <= tolerance && end <= tolerance)
            return false;
        double crossing = span.From + ((span.To - span.From) * start / (start - end));
        part = start < 0 ? (Math.Max(part.From, crossing), part.To) : (part.From, Math.Min(part.To, crossing));
        return true;
    }

    private bool NarrowToLine(ref (double From, double To) part, in Piece piece, in Piece edge)
    {
        Triple from = piece.At(part.From), to = piece.At(part.To);
        double start = Behind(edge, from), end = Behind(edge, to);
        if (Math.Min(start, end) >= -1 || Math.Max(start, end) <= 1)
            return Math.Min(start, end) >= -1;
        return Narrow(ref part, part, start * ToleranceAcross(edge.Rate, from), end * ToleranceAcross(edge.Rate, to), 0);
    }

    private double ToleranceAcross(double rate, Triple point) => first.Tolerance(point.First) + (rate * second.Tolerance(point.Second));
}
