using EffOpt.Integers.Pareto;
using EffOpt.Kernels;

namespace EffOpt.Solving.Slicing;

/// <summary>A lone point, an end or a bend.</summary>
/// <param name="Choice">Its plan.</param>
/// <param name="IsOpen">Whether another plan beats it.</param>
/// <param name="Rate">The exchange rate of the edge that leads here, or 0 if none does.</param>
internal readonly record struct ChainPoint(Choice Choice, bool IsOpen, double Rate)
{
    public bool IsJoined => Rate > 0;
}

/// <summary>Turns pieces into the points that the user sees.</summary>
internal static class Chain
{
    // Below this share, more points along an edge would only fill memory.
    private const double FinestCut = 1e-4;

    /// <summary>Edges in one line become one. With a resolution, they are instead cut until none spans more than that share.</summary>
    public static List<ChainPoint> Of(List<ProvenPiece> pieces, Dominance dominance, double resolution)
    {
        List<ChainPoint> chain = [];
        Triple range = (pieces[^1].Piece.To - pieces[0].Piece.From).Abs();
        foreach ((Piece piece, bool isFromOpen, bool isToOpen, bool isJoined) in pieces)
        {
            var start = new Choice(piece.Assignment, piece.From);
            if (!isJoined)
                chain.Add(new ChainPoint(start, isFromOpen, 0));
            else if (resolution == 0 && IsInLine(chain[^2].Choice.Point, piece, dominance))
                chain.RemoveAt(chain.Count - 1);
            else if (start.Point.Preference < chain[^1].Choice.Point.Preference)
                chain[^1] = chain[^1] with { Choice = start };
            if (!piece.IsEdge)
                continue;
            int parts = resolution == 0 ? 1 : Math.Max(isFromOpen && isToOpen ? 2 : 1, PartsFor(piece, range, resolution));
            for (int part = 1; part <= parts; part++)
            {
                var end = new Choice(piece.Assignment, piece.At(part / (double)parts));
                chain.Add(new ChainPoint(end, isToOpen && part == parts, piece.Rate));
            }
        }

        return chain;
    }

    private static bool IsInLine(Triple before, in Piece edge, Dominance dominance) =>
        Math.Abs(dominance.Behind(edge with { From = before }, edge.From)) <= 1;

    private static int PartsFor(in Piece edge, Triple range, double resolution)
    {
        double extent = Math.Max((edge.To.First - edge.From.First) / range.First, (edge.From.Second - edge.To.Second) / range.Second);
        return (int)Math.Ceiling(extent / Math.Max(resolution, FinestCut));
    }
}
