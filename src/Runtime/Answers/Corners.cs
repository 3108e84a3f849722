using System.Runtime.CompilerServices;
using EffOpt.Kernels;
using EffOpt.Sweeping;

namespace EffOpt.Answers;

/// <summary>A run of stages at one corner of the frontier, and the scaled weights between which it is optimal.</summary>
internal readonly record struct Corner(int FirstStage, int LastStage, double FromWeight, double ToWeight, Triple Totals)
{
    /// <summary>Of its stages, the one whose plan the preference likes best.</summary>
    public int BestStage { get; init; } = FirstStage;
}

/// <summary>Picks the corners out of a sweep's stages, many of which change the basis and not the point.</summary>
internal static class Corners
{
    // Two sweeps that meet at one corner agree on it only as well as each has kept its totals.
    private const double SeamFactor = 100;

    public static List<Corner> Of(FrontierRecord record)
    {
        Stage[] stages = record.Stages;
        var corners = new List<Corner>(stages.Length);
        for (int index = 0; index < stages.Length; index++)
        {
            var corner = new Corner(index, index, stages[index].Weight, index + 1 < stages.Length ? stages[index + 1].Weight : record.ClosingWeight, Clean(stages, index));
            if (index > 0 && !IsBeyond(record, corners[^1], corner))
            {
                corners[^1] = Extend(corners[^1], corner);
                continue;
            }

            // The last corner goes if it lies on the way to this one, or if this one is as good on the first criterion too.
            if (index > 0 && (IsOnEdge(corners[^1], corners.Count > 1 || record.OpeningRay is not null) || !IsWorseOnFirst(record, corners[^1], corner)))
            {
                corner = corner with { FromWeight = corners[^1].FromWeight };
                corners.RemoveAt(corners.Count - 1);
            }

            corners.Add(corner);
        }

        if (corners.Count > 1 && IsOnEdge(corners[^1], record.ClosingRay is not null))
            corners.RemoveAt(corners.Count - 1);
        return corners;
    }

    private static Corner Extend(Corner corner, Corner next)
    {
        corner = corner with { LastStage = next.LastStage, ToWeight = next.ToWeight };

        // A face taken from both sides of a seam repeats the corner before, whose plan is not this one's.
        bool isSamePoint = corner.Totals.Second - next.Totals.Second <= SeamFactor * Tolerances.SameCorner * (1 + Math.Abs(corner.Totals.Second));
        return isSamePoint && next.Totals.Preference > corner.Totals.Preference
            ? corner with { BestStage = next.BestStage, Totals = corner.Totals with { Preference = next.Totals.Preference } }
            : corner;
    }

    private static bool IsOnEdge(in Corner corner, bool hasBothSides) =>
        hasBothSides && corner.ToWeight <= corner.FromWeight * (1 + Tolerances.SameSlope);

    private static bool IsWorseOnFirst(FrontierRecord record, in Corner last, in Corner next) =>
        next.Totals.First < last.Totals.First && record.UserFirst(next.Totals) != record.UserFirst(last.Totals);

    private static bool IsBeyond(FrontierRecord record, in Corner last, in Corner next)
    {
        ref readonly Stage before = ref record.Stages[last.LastStage], stage = ref record.Stages[next.FirstStage];
        if (before.Log == stage.Log && before.Moves == stage.Moves)
            return false;
        double share = Tolerances.SameCorner * (before.Log == stage.Log ? 1 : SeamFactor);
        (double gain, double loss) = (next.Totals.Second - last.Totals.Second, last.Totals.First - next.Totals.First);
        return gain > Tolerances.Drop * Math.Abs(last.Totals.Second)
            && (gain > share * (1 + Math.Abs(last.Totals.Second)) || loss > share * (1 + Math.Abs(last.Totals.First)))
            && record.UserSecond(next.Totals) != record.UserSecond(last.Totals);
    }

    /// <summary>A running total that should have come to zero keeps a trace of its terms and of its neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Triple Clean(Stage[] stages, int index)
    {
        Triple totals = stages[index].Totals;
        Triple near = stages[Math.Max(index - 1, 0)].Totals.Abs() + stages[Math.Min(index + 1, stages.Length - 1)].Totals.Abs();
        return new Triple(Clean(totals.First, near.First), Clean(totals.Second, near.Second), Clean(totals.Preference, near.Preference));
    }

    /// <summary>A neighbour beyond a long step leaves no trace, since the totals are worked out anew after one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Clean(double total, double neighbours) =>
        Math.Abs(total) < Tolerances.Drop * (1 + Unchecked.Min(neighbours, Tolerances.LongStep)) ? 0 : total;
}
