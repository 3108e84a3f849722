using System.Runtime.CompilerServices;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.Problems;

namespace EffOpt.Answers;

/// <summary>Holds a plan's prices against the user's own numbers. It takes from the scaling only how large a unit is.</summary>
internal sealed class OptimalityCheck
{
    private double[] _sizes = [];

    /// <summary>No variable and no row could move the way that its price says would gain, alone or all together.</summary>
    /// <remarks>Inlined, it would make its caller so large that the JIT gave up on the small methods there.</remarks>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Confirms(LinearProgram program, PreparedProblem prepared, in Blend blend, PlanSheet plan)
    {
        Scaling scaling = prepared.Scaling;
        double sign = program.Objectives[0].Sign, allowance = Tolerances.RecheckCostFactor * prepared.TieIn(blend);

        // What the ties could gain together, and what the variables that are no ties could.
        double gap = 0, loss = 0;
        Span<double> values = plan.Values, reducedCosts = plan.ReducedCosts, prices = plan.ShadowPrices, activities = plan.Activities;
        var rows = new RowAllowance(program, scaling, values);
        for (int row = 0; row < prices.Length; row++)
        {
            double gain = sign * prices[row], factor = scaling.RowFactor[row];
            if (gain == 0)
                continue;
            double limit = gain > 0 ? program.RowUpper[row] : program.RowLower[row];
            double room = gain > 0 ? limit - activities[row] : activities[row] - limit;
            if (rows.IsAt(row, limit, room))
                continue;
            if (Math.Abs(gain) <= allowance * factor)
                gap += room * factor < Tolerances.FarBound ? Math.Abs(gain) * room : 0;
            else
                loss += Math.Abs(gain) * room;
        }

        bool hasSizes = false;
        for (int column = 0; column < values.Length; column++)
        {
            double gain = sign * reducedCosts[column], unit = scaling.ColumnUnit[column];
            if (!PlanSheet.HasRoom(program, column, values[column], gain, unit, out double room))
                continue;
            if (Math.Abs(gain) * unit <= allowance)
            {
                gap += room < Tolerances.FarBound * unit ? Math.Abs(gain) * room : 0;
                continue;
            }

            if (!hasSizes)
                MeasureTerms(program, blend, prices);
            hasSizes = true;
            if (!(Math.Abs(gain) <= Tolerances.RecheckRelative * _sizes[column]))
                loss += Math.Abs(gain) * room;
        }

        if (loss == 0 && gap <= Tolerances.DualityGap * blend.Worth)
            return true;

        // Beside huge criteria, a frontier takes plans that differ in their last digits for one corner.
        double size = SizeOfCriteria(program, blend, values);
        return loss <= Tolerances.SameCorner * size && gap <= Tolerances.DualityGap * Math.Max(size, blend.Worth);
    }

    private static double SizeOfCriteria(LinearProgram program, in Blend blend, ReadOnlySpan<double> values)
    {
        double size = 0;
        for (int criterion = 0; criterion < program.CriterionCount; criterion++)
            size += blend.UserWeight(criterion) * Math.Abs((program.Objectives[criterion] with { Constant = 0 }).ValueAt(values));
        return size;
    }

    /// <summary>The sizes of the terms of each reduced cost. Large ones round by more than the fixed allowance.</summary>
    private void MeasureTerms(LinearProgram program, in Blend blend, ReadOnlySpan<double> prices)
    {
        Buffers.Reset(ref _sizes, program.Columns, 0);
        for (int criterion = 0; criterion < program.CriterionCount; criterion++)
        {
            for (int column = 0; column < program.Columns; column++)
                _sizes[column] += Math.Abs(blend.UserWeight(criterion) * program.Objectives[criterion].Coefficients[column]);
        }

        for (int row = 0; row < program.Rows; row++)
        {
            for (int at = program.RowStart[row]; at < program.RowStart[row + 1]; at++)
                _sizes[program.EntryColumn[at]] += Math.Abs(prices[row] * program.EntryValue[at]);
        }
    }
}
