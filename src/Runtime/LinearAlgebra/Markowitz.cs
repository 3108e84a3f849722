using System.Runtime.CompilerServices;
using EffOpt.Control;
using EffOpt.Kernels;

namespace EffOpt.LinearAlgebra;

/// <summary>
/// Eliminates a sparse square matrix, choosing among the pivots that are large enough one that makes little fill.
/// A singular matrix ends with fewer steps than rows.
/// </summary>
internal sealed class Markowitz
{
    // Looking at more lines for a pivot finds hardly less fill.
    private const int LinesSearched = 4;

    // From this share of nonzeros on, vector elimination is cheaper than keeping lists.
    private const double DenseShare = 0.4;

    private readonly GrowingLines _columns = new(), _rows = new();
    private readonly CountBuckets _columnBuckets = new(), _rowBuckets = new();
    private readonly DenseElimination _dense = new();
    private double[] _largest = [], _multiplier = [];
    private int[] _seenIn = [];
    private int _size, _entries, _stamp;

    public Elimination Result { get; } = new();

    /// <summary>How many of the last steps were taken on a matrix that had filled in.</summary>
    public int DenseSteps { get; private set; }

    /// <returns>The entries touched.</returns>
    public long Eliminate(SparseMatrix columns, double threshold, Meter meter)
    {
        Load(columns);
        DenseSteps = 0;
        long work = 4L * _entries;
        for (int left = _size; left > 0; left--)
        {
            if (_entries >= DenseShare * left * left)
            {
                DenseSteps = left;
                return work + _dense.Finish(_columns, _rows, _size, Result, meter);
            }

            if (!FindPivot(left, threshold, out int row, out int column))
                break;
            int touched = Step(row, column);
            work += touched;
            meter.Spend(touched);
        }

        return work;
    }

    private void Load(SparseMatrix columns)
    {
        (_size, _entries, _stamp) = (columns.Lines, columns.Count, 0);
        Result.Reset(_size);
        Buffers.Reset(ref _largest, _size, -1);
        Buffers.Reset(ref _multiplier, _size, 0);
        Buffers.Reset(ref _seenIn, _size, 0);
        _columns.Reset(_size, 3 * _entries);
        _rows.Reset(_size, 3 * _entries);
        _columnBuckets.Reset(_size);
        _rowBuckets.Reset(_size);
        foreach (int row in columns.Index.AsSpan(0, _entries))
            _seenIn[row]++;
        for (int line = 0; line < _size; line++)
        {
            _rows.Open(line, (2 * _seenIn[line]) + 2);
            _rowBuckets.Add(line, _seenIn[line]);
            _columns.Open(line, (2 * columns.Length(line)) + 2);
            _columnBuckets.Add(line, columns.Length(line));
            _seenIn[line] = 0;
        }

        for (int column = 0; column < _size; column++)
        {
            for (int at = columns.Start[column]; at < columns.Start[column + 1]; at++)
            {
                _columns.Add(column, columns.Index.At(at), columns.Value.At(at));
                _rows.Add(columns.Index.At(at), column, 0);
            }
        }
    }

    [MethodImpl(HotLoop.Optimized)]
    private bool FindPivot(int left, double threshold, out int pivotRow, out int pivotColumn)
    {
        (pivotRow, pivotColumn) = (-1, -1);
        long leastFill = long.MaxValue;
        int searched = 0;
        for (int count = 1; count <= left; count++)
        {
            long leastPossible = (long)(count - 1) * (count - 1);
            for (int column = _columnBuckets.First(count); _columnBuckets.IsLine(column); column = _columnBuckets.Next(column))
            {
                double enough = SmallestPivot(column, threshold);
                for (int at = _columns.Start.At(column), end = at + count; at < end; at++)
                {
                    int row = _columns.Index.At(at);
                    long fill = (long)(count - 1) * (_rows.Length(row) - 1);
                    if (fill < leastFill && Math.Abs(_columns.Value.At(at)) >= enough)
                        (leastFill, pivotRow, pivotColumn) = (fill, row, column);
                }

                if (pivotRow >= 0 && (++searched >= LinesSearched || leastFill <= leastPossible))
                    return true;
            }

            for (int row = _rowBuckets.First(count); _rowBuckets.IsLine(row); row = _rowBuckets.Next(row))
            {
                foreach (int column in _rows.Indices(row))
                {
                    long fill = (long)(count - 1) * (_columns.Length(column) - 1);
                    if (fill < leastFill && Math.Abs(_columns.Value.At(_columns.Find(column, row))) >= SmallestPivot(column, threshold))
                        (leastFill, pivotRow, pivotColumn) = (fill, row, column);
                }

                if (pivotRow >= 0 && (++searched >= LinesSearched || leastFill <= leastPossible + count - 1))
                    return true;
            }
        }

        return pivotRow >= 0;
    }

    private double SmallestPivot(int column, double threshold)
    {
        double largest = _largest.At(column);
        if (largest < 0)
        {
            foreach (double value in _columns.Values(column))
                largest = Unchecked.Max(largest, Math.Abs(value));
            _largest.At(column) = largest;
        }

        return Unchecked.Max(threshold * largest, Tolerances.Singular);
    }

    [MethodImpl(HotLoop.Optimized)]
    private int Step(int pivotRow, int pivotColumn)
    {
        _columnBuckets.Remove(pivotColumn);
        _rowBuckets.Remove(pivotRow);
        double pivot = _columns.Remove(pivotColumn, pivotRow);
        _rows.Remove(pivotRow, pivotColumn);
        (SparseMatrix lower, SparseMatrix upper) = (Result.Lower, Result.Upper);
        (int height, int width, int first) = (_columns.Length(pivotColumn), _rows.Length(pivotRow), lower.Count);
        lower.Expect(height);
        upper.Expect(width);
        for (int at = _columns.Start[pivotColumn]; at < _columns.End[pivotColumn]; at++)
        {
            int row = _columns.Index.At(at);
            lower.Add(row, _multiplier.At(row) = _columns.Value.At(at) / pivot);
            _rows.Remove(row, pivotColumn);
            _rowBuckets.Remove(row);
        }

        ReadOnlySpan<int> rows = lower.Index.AsSpan(first, height);
        int touched = 16 + (4 * (height + width));
        for (int at = _rows.Start[pivotRow]; at < _rows.End[pivotRow]; at++)
        {
            int column = _rows.Index.At(at);
            double factor = _columns.Remove(column, pivotRow);
            if (Math.Abs(factor) > Tolerances.Drop)
            {
                upper.Add(column, factor);
                touched += Subtract(column, factor, rows);
            }

            _largest.At(column) = -1;
            _columnBuckets.Remove(column);
            _columnBuckets.Add(column, _columns.Length(column));
        }

        foreach (int row in rows)
        {
            _multiplier.At(row) = 0;
            _rowBuckets.Add(row, _rows.Length(row));
        }

        _columns.End[pivotColumn] = _columns.Start[pivotColumn];
        _rows.End[pivotRow] = _rows.Start[pivotRow];
        _entries -= height + width + 1;
        Result.EndStep(pivotRow, pivotColumn, pivot);
        return touched;
    }

    /// <summary>Takes a multiple of the pivot column, whose entries are in <paramref name="rows"/>, from another column.</summary>
    [MethodImpl(HotLoop.Optimized)]
    private int Subtract(int column, double factor, ReadOnlySpan<int> rows)
    {
        if (rows.IsEmpty)
            return 0;
        _columns.Expect(column, rows.Length);
        (int[] index, double[] value, double[] multiplier, int[] seenIn, int stamp) = (_columns.Index, _columns.Value, _multiplier, _seenIn, ++_stamp);
        for (int at = _columns.Start.At(column), end = _columns.End.At(column); at < end; at++)
        {
            int row = index.At(at);
            value.At(at) -= factor * multiplier.At(row);
            seenIn.At(row) = stamp;
        }

        foreach (int row in rows)
        {
            if (seenIn.At(row) == stamp)
                continue;
            _columns.Add(column, row, -factor * multiplier.At(row));
            _rows.Expect(row, 1);
            _rows.Add(row, column, 0);
            _entries++;
        }

        return _columns.Length(column) + rows.Length;
    }
}
