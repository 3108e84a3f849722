namespace EffOpt.Presolving;

/// <summary>The ways in which the presolve's rules take out a column, each recorded for the postsolve.</summary>
internal sealed class Eliminations(PresolveMatrix program, Postsolver postsolver)
{
    /// <summary>The range of x for which <c>coefficient · x</c> lies between two limits.</summary>
    public static (double Lower, double Upper) Divide(double lower, double upper, double coefficient) =>
        coefficient > 0 ? (lower / coefficient, upper / coefficient) : (upper / coefficient, lower / coefficient);

    public void Fix(int column, double value)
    {
        Line entries = postsolver.Save(program.Column(column));
        postsolver.Record(new Reduction(ReductionKind.FixedColumn, -1, column) { Lower = value });
        if (value != 0)
        {
            program.Costs.Charge(column, value);
            for (int at = 0; at < entries.Length; at++)
                program.ShiftRow(entries.Indices[at], -entries.Values[at] * value);
        }

        program.RemoveColumn(column);
    }

    /// <summary>Narrows a column to where its term in a row lies between two limits.</summary>
    public void Bound(int row, int column, double coefficient, double termLower, double termUpper)
    {
        (double lower, double upper) = Divide(termLower, termUpper, coefficient);
        Sides sides = program.Tighten(column, lower, upper);
        if (sides == Sides.None)
            return;
        postsolver.Save(program.Row(row), column);
        postsolver.Record(new Reduction(ReductionKind.ImpliedBound, row, column) { Coefficient = coefficient, Sides = sides });
    }

    /// <summary>Solves an equation for a column whose bounds the rest of the problem keeps, and takes out both.</summary>
    public void Substitute(int row, int column, double coefficient)
    {
        double right = program.RowLower[row];
        Line others = Record(row, column, coefficient, out Line rows);
        program.RemoveRow(row);
        program.RemoveColumn(column);
        for (int at = 0; at < rows.Length; at++)
        {
            double factor = -rows.Values[at] / coefficient;
            program.ShiftRow(rows.Indices[at], factor * right);
            for (int other = 0; other < others.Length; other++)
                program.AddToEntry(rows.Indices[at], others.Indices[other], factor * others.Values[other]);
        }
    }

    /// <summary>Takes out a column that only one row has, an equation unless the column costs nothing. Its bounds widen the row.</summary>
    public void AbsorbSlack(int row, int column, double coefficient)
    {
        Record(row, column, coefficient, out _);
        (double least, double greatest) = Activity.Term(coefficient, program.Lower[column], program.Upper[column]);
        program.RowLower[row] = PresolveMatrix.Sum(program.RowLower[row], -greatest);
        program.RowUpper[row] = PresolveMatrix.Sum(program.RowUpper[row], -least);
        program.RemoveColumn(column);
    }

    /// <summary>Also moves the column's costs to the row's other columns, so every objective keeps its value at every plan.</summary>
    private Line Record(int row, int column, double coefficient, out Line otherRows)
    {
        Line others = postsolver.Save(program.Row(row), column);
        otherRows = postsolver.Save(program.Column(column), row);
        postsolver.Record(new Reduction(ReductionKind.Substitution, row, column)
        {
            Coefficient = coefficient,
            Lower = program.RowLower[row],
            Upper = program.RowUpper[row],
            ColumnLower = program.Lower[column],
            ColumnUpper = program.Upper[column],
        });
        if (program.Costs.IsFree(column))
            return others;

        program.Costs.Charge(column, program.RowLower[row] / coefficient);
        for (int at = 0; at < others.Length; at++)
        {
            program.Costs.Add(column, -others.Values[at] / coefficient, others.Indices[at]);
            program.ColumnQueue.Add(others.Indices[at]);
        }

        return others;
    }
}
