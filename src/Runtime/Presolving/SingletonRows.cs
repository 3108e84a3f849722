using EffOpt.Kernels;
using EffOpt.LinearAlgebra;

namespace EffOpt.Presolving;

/// <summary>
/// Turns the rows with one entry into bounds, and does nothing else. A class states every limit that is data as such a row.
/// This is the one reduction that pays before a warm start, which has few pivots to save and must keep its columns.
/// </summary>
internal sealed class SingletonRows
{
    // Fewer rows than one in this many are not worth a copy of the program.
    private const int RowsForEach = 8;

    // By column, the row that gave each of its bounds, or −1.
    private int[] _lowerRow = [], _upperRow = [];
    private int[] _kept = [];
    private int _count;

    /// <summary>For each row that is left, its place in the whole.</summary>
    public ReadOnlySpan<int> KeptRows => _kept.AsSpan(0, _count);

    /// <summary>False if there are too few of them, or if they cross.</summary>
    public bool Reduce(ScaledProgram whole, ScaledProgram reduced)
    {
        SparseMatrix rows = whole.ByRow;
        Buffers.Reserve(ref _kept, whole.Rows + 1);
        _count = 0;
        for (int row = 0; row < whole.Rows; row++)
        {
            _kept[_count] = row;
            _count += Unchecked.Count(rows.Length(row) != 1);
        }

        if (whole.Rows - _count <= whole.Rows / RowsForEach)
            return false;
        reduced.Reset(_count, whole.Columns, rows.Count, whole.CriterionCount, whole.HasPreference);
        reduced.CopyColumns(whole);
        Buffers.Reset(ref _lowerRow, whole.Columns, -1);
        Buffers.Reset(ref _upperRow, whole.Columns, -1);
        for (int row = 0; row < whole.Rows; row++)
        {
            (double lower, double upper) = whole.RowLimits(row);
            int first = rows.Start[row], end = rows.Start[row + 1];
            if (end - first == 1)
            {
                if (!Tighten(reduced, rows.Index[first], row, Eliminations.Divide(lower, upper, rows.Value[first])))
                    return false;
                continue;
            }

            reduced.SetRowLimits(reduced.ByRow.Lines, lower, upper);
            for (int at = first; at < end; at++)
                reduced.ByRow.Add(rows.Index[at], rows.Value[at]);
            reduced.ByRow.EndLine();
        }

        return true;
    }

    /// <summary>A row takes over the reduced cost that presses on the bound that it gave.</summary>
    public void RestorePrices(ScaledProgram whole, ScaledProgram reduced, Triple weights, double[] reducedPrices, double[] prices)
    {
        prices.AsSpan(0, whole.Rows).Clear();
        for (int row = 0; row < _count; row++)
            prices[_kept[row]] = reducedPrices[row];
        reduced.BuildColumns();
        for (int column = 0; column < whole.Columns; column++)
        {
            double gain = weights.Dot(reduced.CostOf(column)) - reduced.ByColumn.Dot(column, reducedPrices);
            if ((gain > 0 ? _upperRow : _lowerRow)[column] is >= 0 and int row)
                prices[row] = gain / whole.ByRow.Value[whole.ByRow.Start[row]];
        }
    }

    private bool Tighten(ScaledProgram reduced, int column, int row, (double Lower, double Upper) bounds)
    {
        if (bounds.Lower > reduced.Lower[column])
            (reduced.Lower[column], _lowerRow[column]) = (bounds.Lower, row);
        if (bounds.Upper < reduced.Upper[column])
            (reduced.Upper[column], _upperRow[column]) = (bounds.Upper, row);
        return reduced.Lower[column] <= reduced.Upper[column];
    }
}
