using EffOpt.Answers;
using EffOpt.Engines;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.Problems;
using EffOpt.Sweeping;

namespace EffOpt.Solving;

/// <summary>Holds a sweep's findings against the user's own numbers. It takes from the scaling only how large a unit is.</summary>
internal sealed class Recheck
{
    private double[] _sizes = [];

    public bool Confirms(LinearProgram program, PreparedProblem prepared, Trace trace, PlanSheet plan, in Blend blend)
    {
        foreach (double slack in plan.Slacks)
        {
            if (!(slack >= 0))
                return false;
        }

        return (trace.Status != SolveStatus.Optimal || IsOptimal(program, prepared, blend, plan))
            && (trace.OpeningRay is null || trace.Status == SolveStatus.NoEfficientPoint || Certificates.ShowRay(program, prepared, trace.OpeningRay, 0))
            && (trace.ClosingRay is null || Certificates.ShowRay(program, prepared, trace.ClosingRay, 1))
            && (trace.PrimalRay is null || RunsAway(program, prepared, trace.Status, trace.PrimalRay));
    }

    private static bool RunsAway(LinearProgram program, PreparedProblem prepared, SolveStatus status, Ray ray)
    {
        if (status == SolveStatus.NoEfficientPoint)
            return Certificates.ShowRay(program, prepared, ray, 0, spared: 1) || Certificates.ShowRay(program, prepared, ray, 1, spared: 0);
        return Certificates.ShowRay(program, prepared, ray, 0) && (program.CriterionCount == 1 || !program.HasPreference)
            || (program.HasPreference && Certificates.ShowRay(program, prepared, ray, program.CriterionCount));
    }

    /// <summary>No variable and no row could move the way that its price says would gain.</summary>
    private bool IsOptimal(LinearProgram program, PreparedProblem prepared, in Blend blend, PlanSheet plan)
    {
        Scaling scaling = prepared.Scaling;
        double sign = program.Objectives[0].Sign, allowance = Tolerances.RecheckCostFactor * prepared.TieIn(blend);
        Span<double> values = plan.Values, reducedCosts = plan.ReducedCosts, prices = plan.ShadowPrices, activities = plan.Activities;
        for (int row = 0; row < prices.Length; row++)
        {
            double gain = sign * prices[row], room = gain > 0 ? program.RowUpper[row] - activities[row] : activities[row] - program.RowLower[row];
            if (!(Math.Abs(gain) <= allowance * scaling.RowFactor[row]) && !IsNone(room * scaling.RowFactor[row], program, row, values, scaling))
                return false;
        }

        bool hasSizes = false;
        for (int column = 0; column < values.Length; column++)
        {
            double gain = sign * reducedCosts[column], unit = scaling.ColumnUnit[column];
            double room = gain > 0 ? program.ColumnUpper[column] - values[column] : values[column] - program.ColumnLower[column];
            if (Math.Abs(gain) * unit <= allowance || room <= Tolerances.Feasibility * (unit + Math.Abs(values[column])))
                continue;
            if (!hasSizes)
                MeasureTerms(program, blend.User, prices);
            hasSizes = true;
            if (!(Math.Abs(gain) <= Tolerances.RecheckRelative * _sizes[column]))
                return false;
        }

        return true;
    }

    private static bool IsNone(double scaledRoom, LinearProgram program, int row, ReadOnlySpan<double> values, Scaling scaling)
    {
        if (scaledRoom <= Tolerances.RecheckAbsolute)
            return true;
        program.Activity(row, values, out double size);
        return scaledRoom <= Tolerances.RecheckRelative * size * scaling.RowFactor[row];
    }

    /// <summary>The sizes of the terms of each reduced cost. Large ones round by more than the fixed allowance.</summary>
    private void MeasureTerms(LinearProgram program, Triple weights, ReadOnlySpan<double> prices)
    {
        Buffers.Reset(ref _sizes, program.Columns, 0);
        for (int criterion = 0; criterion < program.CriterionCount; criterion++)
        {
            for (int column = 0; column < program.Columns; column++)
                _sizes[column] += Math.Abs(weights[criterion] * program.Objectives[criterion].Coefficients[column]);
        }

        for (int row = 0; row < program.Rows; row++)
        {
            for (int at = program.RowStart[row]; at < program.RowStart[row + 1]; at++)
                _sizes[program.EntryColumn[at]] += Math.Abs(prices[row] * program.EntryValue[at]);
        }
    }
}
