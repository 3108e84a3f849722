using System.Runtime.CompilerServices;
using EffOpt.Kernels;

namespace EffOpt.LinearAlgebra;

/// <summary>The nonbasic structural columns, by rows, from which a row of the tableau costs only the rows that it combines.</summary>
internal sealed class NonbasicRows
{
    // With fewer entries than this share of the variables, noting each one reached beats vector passes over them all.
    private const double FewShare = 0.08;

    private int[] _start = [], _end = [], _index = [], _reached = [];
    private double[] _value = [];
    private int _rows, _columns;

    /// <summary>Makes room for every entry of the matrix, and holds none.</summary>
    public void Reset(SparseMatrix rows, int columns)
    {
        (_rows, _columns, _start) = (rows.Lines, columns, rows.Start);
        Buffers.Reserve(ref _index, rows.Count);
        Buffers.Reserve(ref _value, rows.Count);
        Buffers.Reserve(ref _reached, columns + 1);
        Buffers.Copy(_start, ref _end, _rows);
    }

    [MethodImpl(HotLoop.Optimized)]
    public void Add(SparseMatrix columns, int column)
    {
        for (int at = columns.Start[column], last = columns.Start[column + 1]; at < last; at++)
        {
            int target = _end.At(columns.Index.At(at))++;
            _index[target] = column;
            _value.At(target) = columns.Value.At(at);
        }
    }

    [MethodImpl(HotLoop.Optimized)]
    public void Remove(SparseMatrix columns, int column)
    {
        foreach (int row in columns.Indices(column))
        {
            int start = _start.At(row), last = --_end.At(row);
            int at = start + _index.AsSpan(start, last + 1 - start).IndexOf(column);
            _index[at] = _index.At(last);
            _value.At(at) = _value.At(last);
        }
    }

    /// <summary>The sum of the rows, each times its multiplier, with the logicals whose direction is not zero.</summary>
    /// <returns>The entries touched.</returns>
    [MethodImpl(HotLoop.Optimized)]
    public int Price(PackedVector multipliers, double[] directions, TableauRow result)
    {
        int work = multipliers.Count;
        foreach (int row in multipliers.Indices)
            work += _end.At(row) - _start.At(row);
        result.Begin(whole: work >= FewShare * (_rows + _columns));
        if (result.IsWhole)
            PriceMany(multipliers, directions, result.Sums);
        else
            PriceFew(multipliers, directions, result.Sums, result.Nonzeros);
        return work + result.Work;
    }

    [MethodImpl(HotLoop.Optimized)]
    private void PriceFew(PackedVector multipliers, double[] directions, double[] sums, PackedVector result)
    {
        (int[] index, double[] value, int[] reached, int found) = (_index, _value, _reached, 0);
        for (int line = 0; line < multipliers.Count; line++)
        {
            (int row, double multiplier) = (multipliers.Index.At(line), multipliers.Value.At(line));
            for (int at = _start.At(row), end = _end.At(row); at < end; at++)
            {
                int column = reached.At(found) = index.At(at);
                double sum = sums.At(column);
                found += Unchecked.Count(BitConverter.DoubleToInt64Bits(sum) == 0);
                sums.At(column) = sum + (multiplier * value.At(at));
            }
        }

        // A column whose sum passed through zero is listed twice, and reads zero the second time.
        (int[] resultIndex, double[] resultValue, int count) = (result.Index, result.Value, 0);
        foreach (int column in reached.AsSpan(0, found))
        {
            double sum = resultValue.At(count) = sums.At(column);
            resultIndex.At(count) = column;
            sums.At(column) = 0;
            count += Unchecked.Count(Math.Abs(sum) > Tolerances.Drop);
        }

        for (int line = 0; line < multipliers.Count; line++)
        {
            int logical = resultIndex.At(count) = _columns + multipliers.Index.At(line);
            resultValue.At(count) = multipliers.Value.At(line);
            count += Unchecked.Count(directions.At(logical) != 0);
        }

        result.Count = count;
    }

    [MethodImpl(HotLoop.Optimized)]
    private void PriceMany(PackedVector multipliers, double[] directions, double[] sums)
    {
        (int[] index, double[] value) = (_index, _value);
        for (int line = 0; line < multipliers.Count; line++)
        {
            (int row, double multiplier) = (multipliers.Index.At(line), multipliers.Value.At(line));
            sums.At(_columns + row) = multiplier * Math.Abs(directions.At(_columns + row));
            ScatterKernel.Run(index, value, _start.At(row), _end.At(row), multiplier, sums);
        }
    }
}
