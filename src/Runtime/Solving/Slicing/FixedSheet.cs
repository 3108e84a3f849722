using EffOpt.Answers;
using EffOpt.Kernels;
using EffOpt.Problems;

namespace EffOpt.Solving.Slicing;

/// <summary>Fills in the rest of a plan with two criteria, from values and row prices that its slice's recheck has confirmed.</summary>
internal static class FixedSheet
{
    public static PlanSheet Of(
        LinearProgram program, ReadOnlySpan<double> values, ReadOnlySpan<double> prices, ReadOnlySpan<double> weights)
    {
        var sheet = new PlanSheet(program, weights.Length);
        weights.CopyTo(sheet.OwnWeights);
        values.CopyTo(sheet.Values);
        prices.CopyTo(sheet.ShadowPrices);
        for (int row = 0; row < program.Rows; row++)
        {
            double activity = sheet.Activities[row] = program.Activity(row, values, out double size);
            double slack = Math.Min(activity - program.RowLower[row], program.RowUpper[row] - activity);
            sheet.Slacks[row] = prices[row] != 0 || slack <= Tolerances.Proof * size ? 0 : slack;
        }

        PriceColumns(program, sheet, weights);
        return sheet;
    }

    /// <summary>The user's prices are in the first criterion's own sense.</summary>
    private static void PriceColumns(LinearProgram program, PlanSheet sheet, ReadOnlySpan<double> weights)
    {
        Span<double> costs = sheet.ReducedCosts;
        var sizes = new double[program.Columns];
        LinearObjective first = program.Objectives[0], second = program.Objectives[1];
        for (int column = 0; column < costs.Length; column++)
        {
            double one = weights[0] * first.Coefficients[column];
            double other = weights[1] * first.Sign * second.Sign * second.Coefficients[column];
            costs[column] = one + other;
            sizes[column] = Math.Abs(one) + Math.Abs(other);
        }

        for (int row = 0; row < program.Rows; row++)
        {
            for (int at = program.RowStart[row]; at < program.RowStart[row + 1]; at++)
            {
                double term = sheet.ShadowPrices[row] * program.EntryValue[at];
                costs[program.EntryColumn[at]] -= term;
                sizes[program.EntryColumn[at]] += Math.Abs(term);
            }
        }

        for (int column = 0; column < costs.Length; column++)
        {
            double value = sheet.Values[column];
            bool isBetween = !program.IsInteger(column) && program.ColumnLower[column] < value && value < program.ColumnUpper[column];
            if (isBetween || Math.Abs(costs[column]) <= Tolerances.Cost * sizes[column])
                costs[column] = 0;
        }
    }
}
