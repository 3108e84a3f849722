using System.Runtime.CompilerServices;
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

    // Over each line's entries: the sum of their logarithms, and one over their number.
    private double[] _rowSum = [], _rowShare = [], _columnSum = [], _columnShare = [];

    // By column, what a pass over the rows collects.
    private double[] _collected = [];

    public void Run(LinearProgram source, Meter meter)
    {
        Buffers.Reset(ref RowLog, source.Rows, 0);
        Buffers.Reset(ref ColumnLog, source.Columns, 0);
        double change = SumLogs(source);
        if (change <= Settled)
            return;
        foreach (ref double count in _columnShare.AsSpan(0, source.Columns))
            count = 1 / Unchecked.Max(1, count);
        for (int pass = 0; pass < MostPasses && change > Settled; pass++)
        {
            change = Centre(source);
            meter.Spend(source.Nonzeros);
        }

        Equilibrate(source);
    }

    /// <returns>The largest logarithm's size.</returns>
    [MethodImpl(HotLoop.Optimized)]
    private double SumLogs(LinearProgram source)
    {
        Buffers.Reset(ref _columnSum, source.Columns, 0);
        Buffers.Reset(ref _columnShare, source.Columns, 0);
        Buffers.Reserve(ref _rowSum, source.Rows);
        Buffers.Reserve(ref _rowShare, source.Rows);
        Span<double> sums = _columnSum.AsSpan(0, source.Columns), counts = _columnShare.AsSpan(0, sums.Length);
        double spread = 0;
        for (int row = 0; row < source.Rows; row++)
        {
            ReadOnlySpan<int> columns = source.ColumnsOf(row);
            ReadOnlySpan<double> values = source.ValuesOf(row)[..columns.Length];
            double sum = 0, largest = 0;
            for (int at = 0; at < columns.Length; at++)
            {
                (int column, double log) = (columns[at], LogMean.Log(values[at]));
                sum += log;
                largest = Unchecked.Max(largest, Math.Abs(log));
                sums[column] += log;
                counts[column]++;
            }

            spread = Unchecked.Max(spread, largest);
            _rowSum[row] = sum;
            _rowShare[row] = 1.0 / Math.Max(1, columns.Length);
        }

        return spread;
    }

    /// <summary>One pass towards the least sum of squared logarithms (Curtis and Reid), which undoes whatever units the user chose.</summary>
    /// <returns>The largest change.</returns>
    [MethodImpl(HotLoop.Optimized)]
    private double Centre(LinearProgram source)
    {
        Buffers.Copy(_columnSum, ref _collected, source.Columns);
        (int[] index, double[] columnLog, double[] collected) = (source.EntryColumn, ColumnLog, _collected);
        Span<double> rowLog = RowLog.AsSpan(0, source.Rows);
        ReadOnlySpan<double> rowSum = _rowSum.AsSpan(0, rowLog.Length), rowShare = _rowShare.AsSpan(0, rowLog.Length);
        ReadOnlySpan<int> ends = source.RowStart.AsSpan(1, rowLog.Length);
        for (int row = 0, start = 0; row < rowLog.Length; start = ends[row++])
            rowLog[row] = -(rowSum[row] + PatternKernel.Sum(index, start, ends[row], columnLog)) * rowShare[row];
        for (int row = 0, start = 0; row < rowLog.Length; start = ends[row++])
            PatternKernel.Add(index, start, ends[row], rowLog[row], collected);

        Span<double> logs = columnLog.AsSpan(0, source.Columns);
        ReadOnlySpan<double> sums = collected.AsSpan(0, logs.Length), shares = _columnShare.AsSpan(0, logs.Length);
        double change = 0;
        for (int column = 0; column < logs.Length; column++)
        {
            double log = -sums[column] * shares[column];
            change = Unchecked.Max(change, Math.Abs(log - logs[column]));
            logs[column] = log;
        }

        return change;
    }

    /// <summary>Makes the largest entry of each row, and then of each column, about 1. It saves pivots.</summary>
    [MethodImpl(HotLoop.Optimized)]
    private void Equilibrate(LinearProgram source)
    {
        Buffers.Reset(ref _collected, source.Columns, None);
        Span<double> logs = ColumnLog.AsSpan(0, source.Columns), largestOf = _collected.AsSpan(0, logs.Length);
        for (int row = 0; row < source.Rows; row++)
        {
            ReadOnlySpan<int> columns = source.ColumnsOf(row);
            ReadOnlySpan<double> values = source.ValuesOf(row)[..columns.Length];
            double largest = columns.IsEmpty ? 0 : None;
            for (int at = 0; at < columns.Length; at++)
                largest = Unchecked.Max(largest, LogMean.Log(values[at]) + logs[columns[at]]);
            RowLog[row] = -largest;
            for (int at = 0; at < columns.Length; at++)
            {
                ref double most = ref largestOf[columns[at]];
                most = Unchecked.Max(most, LogMean.Log(values[at]) - largest);
            }
        }

        for (int column = 0; column < logs.Length; column++)
            logs[column] = largestOf[column] == None ? 0 : -largestOf[column];
    }
}
