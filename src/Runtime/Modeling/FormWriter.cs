using EffOpt.CompilerServices;
using EffOpt.Problems;

namespace EffOpt.Modeling;

/// <summary>Lays a program out as equalities with slack columns, for a constant model whose helpers only the runtime works out.</summary>
internal static class FormWriter
{
    public static FixedForm Of(LinearProgram program)
    {
        bool HasSlack(int row) => program.RowLower[row] != program.RowUpper[row];
        int slacks = Enumerable.Range(0, program.Rows).Count(HasSlack), width = program.Columns + slacks;
        double[] Costs(int index) =>
            [.. program.Objectives[index].Coefficients.Select(cost => (program.Objectives[index].Sign * cost) + 0.0),
                .. new double[slacks]];
        var form = new FixedForm
        {
            A = new double[program.Rows * width],
            B = new double[program.Rows],
            C1 = Costs(0),
            C2 = program.CriterionCount > 1 ? Costs(1) : [],
            D = program.HasPreference ? Costs(program.CriterionCount) : [],
            Lower = [.. program.ColumnLower, .. new double[slacks]],
            Upper = [.. program.ColumnUpper, .. Enumerable.Repeat(double.PositiveInfinity, slacks)],
            Constants = [.. program.Objectives.Take(program.ObjectiveCount).Select(goal => (goal.Sign * goal.Constant) + 0.0)],
            IsInteger = [.. Enumerable.Range(0, width).Select(column => column < program.Columns && program.IsInteger(column))],
        };
        for (int row = 0, slack = program.Columns; row < program.Rows; row++)
        {
            for (int entry = program.RowStart[row]; entry < program.RowStart[row + 1]; entry++)
                form.A[(row * width) + program.EntryColumn[entry]] = program.EntryValue[entry];

            // A range puts its limits on its slack, where they stay exact and may be infinite.
            double min = program.RowLower[row], max = program.RowUpper[row];
            bool isRange = HasSlack(row) && double.IsFinite(min) == double.IsFinite(max);
            form.B[row] = isRange ? 0 : double.IsFinite(max) ? max : min;
            if (isRange)
                (form.Lower[slack], form.Upper[slack]) = (min, max);
            if (HasSlack(row))
                form.A[(row * width) + slack++] = isRange || double.IsFinite(min) ? -1 : 1;
        }
        return form;
    }
}
