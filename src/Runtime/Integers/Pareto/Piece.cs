using EffOpt.Kernels;

namespace EffOpt.Integers.Pareto;

/// <summary>
/// A point or an edge of one slice's frontier. A slice is the continuous program that one assignment leaves.
/// Every objective is minimised and has no constant.
/// </summary>
/// <param name="From">The end that is better on the first criterion.</param>
/// <param name="To">The end that is better on the second. It equals the other for a point.</param>
/// <param name="Assignment">Whose slice it is.</param>
internal readonly record struct Piece(Triple From, Triple To, Assignment Assignment)
{
    public bool IsEdge => From.Second > To.Second && From.First < To.First;

    /// <summary>What an edge gives up on the first criterion for each unit of the second.</summary>
    public double Rate => (To.First - From.First) / (From.Second - To.Second);

    /// <summary>It is measured from the nearer end, whose digits a far end would swamp.</summary>
    public Triple At(double share) => share <= 0.5 ? From + ((To - From) * share) : To + ((From - To) * (1 - share));

    /// <summary>The point of an edge at which one criterion has a value, or the end that is nearest to it.</summary>
    public Triple Where(int criterion, double value)
    {
        bool isNearFrom = Math.Abs(value - From[criterion]) <= Math.Abs(value - To[criterion]);
        Triple near = isNearFrom ? From : To, change = (isNearFrom ? To : From) - near;
        double share = (value - near[criterion]) / change[criterion];
        if (!(share > 0))
            return near;
        Triple point = near + (change * share);
        return criterion == 0 ? point with { First = value } : point with { Second = value };
    }

    public Piece Part(double from, double to) => new(At(from), At(to), Assignment);
}

/// <summary>A piece of the frontier that is proven efficient, but for an end that is open.</summary>
/// <param name="Piece">Where it lies.</param>
/// <param name="IsFromOpen">Whether the piece before is as good on the second criterion, and so beats that end.</param>
/// <param name="IsToOpen">Whether the piece after is as good on the first.</param>
/// <param name="IsJoined">Whether it is an edge that starts where the edge before it ends.</param>
internal readonly record struct ProvenPiece(Piece Piece, bool IsFromOpen, bool IsToOpen, bool IsJoined);
