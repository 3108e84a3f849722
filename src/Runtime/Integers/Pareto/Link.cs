using EffOpt.Kernels;

namespace EffOpt.Integers.Pareto;

/// <summary>
/// A part of the border behind which no plan is wanted: an edge, or the corner of a step between two pieces, which is a local
/// upper bound. Wanted plans are at or below it in every objective.
/// </summary>
/// <param name="Band">The levels that it stands for.</param>
/// <param name="Top">Its end at the highest of them.</param>
/// <param name="Bottom">Its other end. A corner's two are the same.</param>
/// <param name="Rate">An edge's <see cref="Piece.Rate"/>, and 0 for a corner.</param>
internal readonly record struct Link(Band Band, Triple Top, Triple Bottom, double Rate)
{
    public bool IsEdge => Rate > 0;

    public static Link Corner(Band band, Triple corner) => new(band, corner, corner, 0);

    /// <summary>The part of a piece that lies in a band.</summary>
    public static Link Along(in Piece edge, Band band) => new(band, edge.Where(1, band.High), edge.Where(1, band.Low), edge.Rate);
}
