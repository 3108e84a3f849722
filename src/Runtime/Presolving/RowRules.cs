using EffOpt.Kernels;

namespace EffOpt.Presolving;

/// <summary>Empty, singleton, redundant and forcing rows, and doubleton equations. None looks at an objective.</summary>
internal sealed class RowRules(PresolveMatrix program, Eliminations eliminations, Postsolver postsolver)
{
    public void Apply(int row)
    {
        (double lower, double upper) = (program.RowLower[row], program.RowUpper[row]);
        if (program.RowLength(row) == 1)
        {
            Line line = program.Row(row);
            eliminations.Bound(row, line.Indices[0], line.Values[0], lower, upper);
            program.RemoveRow(row);
            return;
        }

        ref readonly Activity activity = ref program.ActivityOf(row);
        double below = Margin(activity.LeastSize), above = Margin(activity.GreatestSize);
        if (activity.Least > upper + below || activity.Greatest < lower - above)
            program.LooksInfeasible = true;
        else if (activity.Least >= lower - Tolerances.Presolve && activity.Greatest <= upper + Tolerances.Presolve)
            program.RemoveRow(row);
        else if (activity.Least >= upper - below)
            Force(row, Sides.Upper);
        else if (activity.Greatest <= lower + above)
            Force(row, Sides.Lower);
        else if (program.RowLength(row) == 2 && lower == upper)
            SolveDoubleton(row);
    }

    // Far tighter than the other tolerances, since a forced variable with a small coefficient would have had much room.
    private static double Margin(double size) => Tolerances.Cancellation * (1 + size);

    private void Force(int row, Sides side)
    {
        Line line = postsolver.Save(program.Row(row));
        postsolver.Record(new Reduction(ReductionKind.ForcingRow, row, -1) { Sides = side });
        program.RemoveRow(row);
        for (int at = 0; at < line.Length; at++)
        {
            int column = line.Indices[at];
            eliminations.Fix(column, line.Values[at] > 0 == (side == Sides.Upper) ? program.Lower[column] : program.Upper[column]);
        }
    }

    private void SolveDoubleton(int row)
    {
        Line line = program.Row(row);

        // The shorter column goes, unless dividing by its coefficient would magnify errors.
        int goes = program.ColumnLength(line.Indices[0]) <= program.ColumnLength(line.Indices[1]) ? 0 : 1;
        if (Math.Abs(line.Values[goes]) < Tolerances.Substitution * Math.Abs(line.Values[1 - goes]))
            goes = 1 - goes;

        // Nothing would keep an integer column whole once it had gone.
        if (program.IsInteger(line.Indices[goes]))
            goes = 1 - goes;
        if (program.IsInteger(line.Indices[goes])
            || Math.Abs(line.Values[goes]) < Tolerances.Substitution * Math.Abs(line.Values[1 - goes]))
            return;
        (int column, double coefficient, double right) = (line.Indices[goes], line.Values[goes], program.RowLower[row]);
        (double least, double greatest) = Activity.Term(coefficient, program.Lower[column], program.Upper[column]);

        // Undone in reverse, the substitution prices the row first, and the bound then adds to that price.
        eliminations.Bound(
            row, line.Indices[1 - goes], line.Values[1 - goes], PresolveMatrix.Sum(right, -greatest), PresolveMatrix.Sum(right, -least));
        eliminations.Substitute(row, column, coefficient);
    }
}
