using EffOpt.LinearAlgebra;

namespace EffOpt.Integers.Model;

/// <summary>
/// Each finite side of each row as <c>Σ a x ≤ limit</c>. A term is the size of its coefficient, under the
/// <see cref="BoundChange.Side"/> at which it is least. The slack is then the limit plus each size times that side's limit.
/// </summary>
internal sealed class Inequalities
{
    public Inequalities(IntegerProgram program)
    {
        int count = 0, entries = 0;
        for (int row = 0; row < program.Rows; row++)
        {
            int sides = (double.IsFinite(program.RowLower[row]) ? 1 : 0) + (double.IsFinite(program.RowUpper[row]) ? 1 : 0);
            count += sides;
            entries += sides * program.ByRow.Length(row);
        }

        Limit = new double[count];
        Terms.Reset(count, entries);
        for (int row = 0; row < program.Rows; row++)
        {
            Add(program.ByRow, row, 1, program.RowUpper[row]);
            Add(program.ByRow, row, -1, -program.RowLower[row]);
        }

        BySide.Transpose(Terms, 2 * program.Columns);
    }

    public int Count => Limit.Length;

    public double[] Limit { get; }

    public SparseMatrix Terms { get; } = new();

    /// <summary>For each side of each column, the inequalities whose slack falls when it is tightened.</summary>
    public SparseMatrix BySide { get; } = new();

    private void Add(SparseMatrix rows, int row, double sign, double limit)
    {
        if (double.IsInfinity(limit))
            return;
        Limit[Terms.Lines] = limit;
        for (int at = rows.Start[row]; at < rows.Start[row + 1]; at++)
            Terms.Add((2 * rows.Index[at]) + (sign * rows.Value[at] > 0 ? 0 : 1), Math.Abs(rows.Value[at]));
        Terms.EndLine();
    }
}
