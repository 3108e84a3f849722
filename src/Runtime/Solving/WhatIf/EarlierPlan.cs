using EffOpt.Answers;
using EffOpt.Problems;

namespace EffOpt.Solving.WhatIf;

/// <summary>Carries an earlier plan over to the present problem, by the names of its variables and constraints.</summary>
internal static class EarlierPlan
{
    /// <summary>Null if most of the problem is new, so that a cold start is the better one.</summary>
    public static StartingPoint? In(LinearProgram program, ProblemNames names, Plan plan)
    {
        PlanSheet sheet = plan.Sheet;
        int[] columns = names.FindColumnsIn(plan.Names, program.Columns, sheet.Values.Length);
        if (2 * columns.AsSpan().Count(-1) > columns.Length)
            return null;
        int[] rows = names.FindRowsIn(plan.Names, program.Rows, sheet.Slacks.Length);
        double[] values = GC.AllocateUninitializedArray<double>(columns.Length + rows.Length);
        var claims = new BasisClaim[values.Length];
        ReadOnlySpan<double> earlier = sheet.Values, prices = sheet.ReducedCosts;
        for (int column = 0; column < columns.Length; column++)
        {
            int source = columns[column];
            double value = values[column] = source < 0 ? double.NaN : earlier[source];
            if (source >= 0 && prices[source] == 0)
            {
                bool rests = value == program.ColumnLower[column] || value == program.ColumnUpper[column];
                claims[column] = rests ? BasisClaim.Weak : BasisClaim.Strong;
            }
        }

        for (int row = 0; row < rows.Length; row++)
        {
            int source = rows[row];
            values[columns.Length + row] = source < 0 ? double.NaN : sheet.Activities[source];
            claims[columns.Length + row] = source < 0 || sheet.Slacks[source] > 0 ? BasisClaim.Strong
                : sheet.ShadowPrices[source] == 0 ? BasisClaim.Weak
                : BasisClaim.None;
        }

        return new StartingPoint(values, claims);
    }
}
