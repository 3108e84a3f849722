using System.Runtime.CompilerServices;
using EffOpt.Kernels;
using EffOpt.Problems;

namespace EffOpt.Modeling;

/// <summary>Values within the bounds that are far from the present ones and from one another, so that no change cancels another.</summary>
internal static class TrialPoint
{
    // The width that stands for an open or a huge range.
    private const double Reach = 1000;

    /// <summary>The far point is in the half of each range where the variable is not. Its mirror reverses their order.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static double[] Of(LinearProgram program, double[] present, bool isMirrored)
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
            bool goesUp = centre - low <= high - centre != isMirrored;
            point[column] = low + ((goesUp ? share : 1 - share) * (high - low));
        }

        return point;
    }
}
