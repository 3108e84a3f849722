using System.Runtime.CompilerServices;
using EffOpt.Kernels;
using EffOpt.Problems;

namespace EffOpt.Presolving;

/// <summary>Leaves rows and columns in the user's units. On a tiny problem, choosing better ones takes longer than the solve.</summary>
internal sealed class LightScaler
{
    // Within these sizes the tolerances are still far above rounding and far below the data.
    private const double SmallestEntry = 1.0 / 32, LargestEntry = 128, SmallestLimit = 1.0 / 32, LargestLimit = 16_384, WidestCosts = 4096;

    private LinearProgram? _loaded;
    private int _revision;

    /// <summary>Whether the last call found the coefficients in place, as it does in a loop over one model's limits.</summary>
    public bool KeptCoefficients { get; private set; }

    /// <summary>Is called when something else fills the target.</summary>
    public void Forget() => (_loaded, KeptCoefficients) = (null, false);

    /// <summary>False if some number is not of a moderate size.</summary>
    public bool TryScale(LinearProgram source, ScaledProgram target, Scaling scaling)
    {
        if (!(KeptCoefficients = _loaded == source && _revision == source.Revision))
            (_loaded, _revision) = (LoadCoefficients(source, target, scaling) ? source : null, source.Revision);
        return _loaded is not null && LoadLimits(source, target);
    }

    private static bool LoadLimits(LinearProgram source, ScaledProgram target)
    {
        (int rows, int columns) = (source.Rows, source.Columns);
        Span<double> lower = target.Lower.AsSpan(0, columns + rows), upper = target.Upper.AsSpan(0, lower.Length);
        (double[] columnLower, double[] columnUpper) = (source.ColumnLower, source.ColumnUpper);
        (double[] rowLower, double[] rowUpper) = (source.RowLower, source.RowUpper);
        for (int variable = 0; variable < lower.Length; variable++)
        {
            // A logical's bounds are its row's limits, negated.
            int row = variable - columns;
            double least = lower[variable] = row < 0 ? columnLower[variable] : -rowUpper[row];
            double most = upper[variable] = row < 0 ? columnUpper[variable] : -rowLower[row];
            if (!IsModerate(least) || !IsModerate(most))
                return false;
        }

        return true;
    }

    private static bool LoadCoefficients(LinearProgram source, ScaledProgram target, Scaling scaling)
    {
        (int rows, int columns) = (source.Rows, source.Columns);
        target.Reset(rows, columns, source.Nonzeros, source.CriterionCount, source.HasPreference);
        Buffers.Reset(ref scaling.ColumnUnit, columns, 1);
        Buffers.Reset(ref scaling.RowFactor, rows, 1);
        bool isModerate = true;
        for (int row = 0, at = 0; row < rows; row++)
        {
            for (int end = source.RowStart[row + 1]; at < end; at++)
            {
                target.ByRow.Add(source.EntryColumn[at], source.EntryValue[at]);
                isModerate &= Math.Abs(source.EntryValue[at]) is >= SmallestEntry and <= LargestEntry;
            }

            target.ByRow.EndLine();
        }

        scaling.ObjectiveFactor = new Triple(
            ScaleObjective(source.Objectives[0], target.Cost[0], columns, ref isModerate),
            source.CriterionCount == 2 ? ScaleObjective(source.Objectives[1], target.Cost[1], columns, ref isModerate) : 1,
            source.HasPreference ? ScaleObjective(source.Objectives[source.CriterionCount], target.Cost[2], columns, ref isModerate) : 1);
        target.CostTolerance = new Triple(Tolerances.Cost, Tolerances.Cost, Tolerances.Cost);
        return isModerate;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsModerate(double limit) => Math.Abs(limit) is (>= SmallestLimit and <= LargestLimit) or 0 or double.PositiveInfinity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ScaleObjective(in LinearObjective objective, double[] scaled, int columns, ref bool isModerate)
    {
        ReadOnlySpan<double> costs = objective.Coefficients.AsSpan(0, columns);
        double largest = 0;
        foreach (double cost in costs)
            largest = Unchecked.Max(largest, Math.Abs(cost));
        double factor = largest == 0 ? objective.Sign : objective.Sign * LogMean.Power(-LogMean.Log(largest));
        for (int column = 0; column < costs.Length; column++)
            isModerate &= Math.Abs(scaled[column] = costs[column] * factor) is (>= 1 / WidestCosts and <= 2) or 0;
        return factor;
    }
}
