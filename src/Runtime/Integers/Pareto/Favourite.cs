using EffOpt.Control;
using EffOpt.Kernels;

namespace EffOpt.Integers.Pareto;

/// <summary>An efficient plan.</summary>
/// <param name="Assignment">Its whole values.</param>
/// <param name="Point">Its objectives.</param>
/// <param name="Values">Every column's value, or null if it is the plan that its slice's sweep has at that point.</param>
internal sealed record Choice(Assignment Assignment, Triple Point, double[]? Values = null);

/// <summary>The best plan by the preference among those that are proven efficient. Threads share it.</summary>
/// <param name="dominance">Compares points.</param>
/// <param name="precision">The preference's.</param>
/// <param name="slices">Finds the best plan of a slice.</param>
/// <param name="allowance">For a value, by how much a plan must beat it to be worth looking for.</param>
internal sealed class Favourite(Dominance dominance, Precision precision, ISlices slices, Func<double, double> allowance)
{
    // What a plan beside an open end may lose on the end's value, and how many tolerances it must be away all the same.
    private const double OpenEndLoss = 4e-7, OpenEndDistance = 2;

    private readonly object _gate = new();
    private double _value = double.PositiveInfinity, _limit = double.PositiveInfinity;

    public Choice? Choice { get; private set; }

    /// <summary>A plan is worth looking for only if its preference is at most this.</summary>
    public double Limit => Volatile.Read(ref _limit);

    /// <summary>Takes the best of the pieces' own ends.</summary>
    public void Consider(List<ProvenPiece> pieces)
    {
        foreach ((Piece piece, bool isFromOpen, bool isToOpen, _) in pieces)
        {
            if (!isFromOpen)
                Consider(new Choice(piece.Assignment, piece.From));
            if (!isToOpen)
                Consider(new Choice(piece.Assignment, piece.To));
        }
    }

    public void Consider(Choice choice) => Adopt(choice, choice.Point.Preference);

    /// <summary>Takes the best plan that a slice has on a piece of the frontier, if it is better.</summary>
    /// <param name="proven">The piece.</param>
    /// <param name="slice">Its frontier is nowhere in front of the piece.</param>
    /// <param name="log">The calling thread's.</param>
    /// <param name="meter">The calling thread's.</param>
    public void Consider(in ProvenPiece proven, Slice slice, AssignmentLog log, Meter meter)
    {
        Piece piece = proven.Piece;
        for (int at = 0; at < Math.Max(1, slice.Corners.Length - 1); at++)
        {
            Piece own = Archive.PieceOf(slice.Corners, at);
            if (!dominance.IsAsGood(0, own.From, piece.To) || !dominance.IsAsGood(1, own.To, piece.From))
                continue;
            if (piece.IsEdge && own.IsEdge && dominance.FindDominatedPart(piece, own) is (double from, double to))
            {
                ConsiderShared(proven, piece.Part(from, to), slice, log, meter);
                continue;
            }

            foreach (Triple point in (ReadOnlySpan<Triple>)[piece.From, piece.To, own.From, own.To])
            {
                if (!Touches(piece, point) || !Touches(own, point) || OpenEndAt(proven, point) >= 0)
                    continue;
                SlicePlan best = slices.FindBest(slice, point, point, meter);
                Offer(best, best.Point.Preference, log);
                break;
            }
        }
    }

    private bool Touches(in Piece piece, Triple point) =>
        dominance.IsAsGood(0, piece.From, point) && dominance.IsAsGood(0, point, piece.To)
        && dominance.IsAsGood(1, piece.To, point) && dominance.IsAsGood(1, point, piece.From)
        && (!piece.IsEdge || Math.Abs(dominance.Behind(piece, point)) <= 1);

    /// <summary>If a point of a piece is at an open end, the criterion on which it ties with the plan that beats it. Else −1.</summary>
    private int OpenEndAt(in ProvenPiece proven, Triple point) =>
        proven.IsToOpen && dominance.IsAsGood(0, proven.Piece.To, point) ? 0
        : proven.IsFromOpen && dominance.IsAsGood(1, proven.Piece.From, point) ? 1
        : -1;

    private void ConsiderShared(in ProvenPiece proven, in Piece shared, Slice slice, AssignmentLog log, Meter meter)
    {
        SlicePlan best = slices.FindBest(slice, shared.From, shared.To, meter);
        double value = best.Point.Preference;
        if (value < _value && OpenEndAt(proven, best.Point) is >= 0 and int tied)
        {
            SlicePlan inner = slices.FindBest(slice, shared.At(0.25), shared.At(0.75), meter);
            if (OpenEndAt(proven, inner.Point) >= 0)
                return;
            best = StepInside(best, inner, tied, tied == 0 ? proven.Piece.To.First : proven.Piece.From.Second);
        }

        Offer(best, value, log);
    }

    /// <summary>Every plan between two of one edge is on that edge.</summary>
    private SlicePlan StepInside(SlicePlan end, SlicePlan inner, int tied, double level)
    {
        double affordable = OpenEndLoss / Math.Max(OpenEndLoss, inner.Point.Preference - end.Point.Preference);
        double clear = level - (OpenEndDistance * dominance[tied].Tolerance(level));
        double needed = (end.Point[tied] - clear) / (end.Point[tied] - inner.Point[tied]);
        double share = Math.Min(1, Math.Max(affordable, needed));
        double[] values = [.. end.Values];
        for (int column = 0; column < values.Length; column++)
            values[column] += share * (inner.Values[column] - values[column]);
        return new SlicePlan(end.Point + ((inner.Point - end.Point) * share), values);
    }

    /// <summary>A plan that only rounding makes better does not replace one that is exact.</summary>
    private void Offer(SlicePlan plan, double value, AssignmentLog log)
    {
        if (value + (precision.Tolerance(value) / 100) < _value)
            Adopt(new Choice(log.Record(plan.Values), plan.Point, plan.Values), value);
    }

    /// <param name="choice">The plan.</param>
    /// <param name="value">Its preference, or that of the open end which it stands for.</param>
    private void Adopt(Choice choice, double value)
    {
        lock (_gate)
        {
            if (value >= _value)
                return;
            Choice = choice;
            _value = value;
            Volatile.Write(ref _limit, Math.Min(precision.Below(value), value - allowance(value)));
        }
    }
}
