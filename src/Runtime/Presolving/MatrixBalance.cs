using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.Problems;

namespace EffOpt.Presolving;

/// <summary>Finds factors for the rows and columns, as binary logarithms, that bring a matrix's entries near to 1.</summary>
internal sealed class MatrixBalance
{
    private const int MostPasses = 12;

    // In binary digits: how little the factors may still move when the passes stop.
    private const double Settled = 0.4;

    // Below every logarithm, for a line with no entry.
    private const double None = -1e9;

    public double[] RowLog = [], ColumnLog = [];

    private double[] _rowSum = [];
    private ColumnSums[] _columns = [];

    public void Run(LinearProgram source, Meter meter)
    {
        Buffers.Reset(ref RowLog, source.Rows, 0);
        Buffers.Reset(ref ColumnLog, source.Columns, 0);
        double change = SumLogs(source);
        if (change <= Settled)
            return;
        for (int pass = 0; pass < MostPasses && change > Settled; pass++)
        {
            change = Centre(source);
            meter.Spend(source.Nonzeros);
        }

        Equilibrate(source);
    }

    /// <returns>The largest logarithm's size.</returns>
    private double SumLogs(LinearProgram source)
    {
        Buffers.Reset(ref _columns, source.Columns, default);
        Buffers.Reserve(ref _rowSum, source.Rows);
        (int[] start, int[] index, double[] value, ColumnSums[] columns) = (source.RowStart, source.EntryColumn, source.EntryValue, _columns);
        double spread = 0;
        for (int row = 0; row < source.Rows; row++)
        {
            double sum = 0;
            for (int at = start[row], end = start[row + 1]; at < end; at++)
            {
                double log = LogMean.Log(value[at]);
                (sum, spread) = (sum + log, Unchecked.Max(spread, Math.Abs(log)));
                ref ColumnSums column = ref columns[index[at]];
                (column.Entries, column.Count) = (column.Entries + log, column.Count + 1);
            }

            _rowSum[row] = sum;
        }

        return spread;
    }

    /// <summary>One pass towards the least sum of squared logarithms (Curtis and Reid), which undoes whatever units the user chose.</summary>
    /// <returns>The largest change.</returns>
    private double Centre(LinearProgram source)
    {
        (double[] columnLog, ColumnSums[] columns) = (ColumnLog, _columns);
        for (int row = 0; row < source.Rows; row++)
        {
            ReadOnlySpan<int> entries = source.ColumnsOf(row);
            double sum = _rowSum[row];
            foreach (int column in entries)
                sum += columnLog[column];
            double log = RowLog[row] = -sum / Math.Max(1, entries.Length);
            foreach (int column in entries)
                columns[column].Rows += log;
        }

        double change = 0;
        for (int column = 0; column < source.Columns; column++)
        {
            ref ColumnSums sums = ref columns[column];
            double log = -(sums.Entries + sums.Rows) / Unchecked.Max(1, sums.Count);
            change = Unchecked.Max(change, Math.Abs(log - columnLog[column]));
            (columnLog[column], sums.Rows, sums.Largest) = (log, 0, None);
        }

        return change;
    }

    /// <summary>Makes the largest entry of each row, and then of each column, about 1. It saves pivots.</summary>
    private void Equilibrate(LinearProgram source)
    {
        (int[] start, int[] index, double[] value, double[] columnLog, ColumnSums[] columns) = (source.RowStart, source.EntryColumn, source.EntryValue, ColumnLog, _columns);
        for (int row = 0; row < source.Rows; row++)
        {
            (int first, int end, double largest) = (start[row], start[row + 1], None);
            for (int at = first; at < end; at++)
                largest = Unchecked.Max(largest, LogMean.Log(value[at]) + columnLog[index[at]]);
            RowLog[row] = first == end ? 0 : -largest;
            for (int at = first; at < end; at++)
                columns[index[at]].Largest = Unchecked.Max(columns[index[at]].Largest, LogMean.Log(value[at]) - largest);
        }

        for (int column = 0; column < source.Columns; column++)
            columnLog[column] = columns[column].Count == 0 ? 0 : -columns[column].Largest;
    }

    /// <summary>Over a column's entries: their logarithms, their rows' factors, their number, and the largest once scaled.</summary>
    private struct ColumnSums
    {
        public double Entries, Rows, Count, Largest;
    }
}
