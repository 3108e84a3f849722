using System.Runtime.CompilerServices;
using EffOpt.Kernels;
using EffOpt.Problems;

namespace EffOpt.Modeling;

/// <summary>Values within the bounds, at which whatever depends on the variables is likely to show it.</summary>
/// <remarks>
/// The first point is far from the present values, and its own differ so that no change cancels another. The second mirrors it.
/// The rest are corners of the bounds, where thresholds are passed: all high, all low, and then neighbours on opposite sides.
/// </remarks>
internal static class TrialPoint
{
    // The width that stands for an open or a huge range.
    private const double Reach = 1000;

    private const int InnerPoints = 2, Corners = 6;

    /// <summary>How many points a model of this size can afford, since each costs one more reading.</summary>
    public static int CountFor(int columns) => columns switch
    {
        1 => InnerPoints + 2,
        <= 100 => InnerPoints + Corners,
        <= 10_000 => InnerPoints,
        _ => 1,
    };

    [MethodImpl(HotLoop.Optimized)]
    public static double[] Of(LinearProgram program, double[] present, int trial)
    {
        double[] point = GC.AllocateUninitializedArray<double>(present.Length);
        ulong state = 1;
        for (int column = 0; column < point.Length; column++)
        {
            double now = double.IsFinite(present[column]) ? present[column] : 0, reach = Reach + (2 * Math.Abs(now));
            double min = program.ColumnLower[column], max = program.ColumnUpper[column];
            double centre = now < min ? min : now > max ? max : now;
            double low = min > centre - reach ? min : centre - reach, high = max < centre + reach ? max : centre + reach;
            state = (state * 6364136223846793005) + 1442695040888963407;
            double share = 0.6 + (0.39 / (1L << 53) * (long)(state >> 11));
            bool goesUp = centre - low <= high - centre == (trial == 0);
            point[column] = trial < InnerPoints ? low + ((goesUp ? share : 1 - share) * (high - low))
                : IsHigh(column, trial - InnerPoints) ? high : low;
            if (program.IsInteger(column))
                point[column] = Math.Min(Math.Max(Math.Round(point[column]), Math.Ceiling(low)), Math.Floor(high));
        }

        return point;
    }

    private static bool IsHigh(int column, int corner) => ((column & (corner / 2)) == 0) == int.IsEvenInteger(corner);
}
