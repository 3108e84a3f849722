using System.Runtime.CompilerServices;
using EffOpt.Kernels;

namespace EffOpt.Modeling;

/// <summary>Takes the terms of an expression, in which a column may come more than once.</summary>
internal interface ITermSink
{
    void Add(int column, double coefficient);
}

/// <summary>One coefficient for each column.</summary>
internal readonly struct DenseTerms(double[] sums) : ITermSink
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int column, double coefficient) => sums[column] += coefficient;
}

/// <summary>The sum of the terms, where the columns have these values.</summary>
internal struct TermTotal(double[] values) : ITermSink
{
    public double Total { get; private set; }

    public void Add(int column, double coefficient) => Total += coefficient * values[column];
}

/// <summary>The entries of all rows, one row after another. It is a mutable struct, so keep it in a field and never copy it.</summary>
internal struct TermList() : ITermSink
{
    public PooledList<int> Columns = new();
    public PooledList<double> Values = new();

    // Zero between rows. Repeated terms add up here.
    private double[]? _sums;

    public int Count
    {
        readonly get => Columns.Count;
        set => Columns.Count = Values.Count = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int column, double coefficient)
    {
        Columns.Add(column);
        Values.Add(coefficient);
    }

    /// <summary>Makes a row of the terms from <paramref name="start"/> on, which came last first: each column once, and no zero.</summary>
    /// <returns>The position of a coefficient that is not finite, or −1.</returns>
    [MethodImpl(HotLoop.Optimized)]
    public int EndRow(int start, int columnCount)
    {
        Span<int> columns = Columns.Items[start..];
        Span<double> values = Values.Items[start..];
        columns.Reverse();
        values.Reverse();
        if (IsTidy(columns, values))
            return -1;

        if (_sums is null || _sums.Length < columnCount)
            _sums = new double[Math.Max(columnCount, 2 * (_sums?.Length ?? 0))];
        double[] sums = _sums;
        for (int term = 0; term < columns.Length; term++)
            sums[columns[term]] += values[term];
        int kept = 0, fault = -1;
        foreach (int column in columns)
        {
            if (sums[column] == 0)
                continue;
            if (!double.IsFinite(sums[column]) && fault < 0)
                fault = start + kept;
            (columns[kept], values[kept]) = (column, sums[column]);
            sums[column] = 0;
            kept++;
        }

        Count = start + kept;
        return fault;
    }

    public void Release()
    {
        Columns.Release();
        Values.Release();
    }

    // A loop over a collection gives rising columns, which need no scattering to find repeats.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsTidy(ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        int previous = -1;
        for (int term = 0; term < columns.Length; previous = columns[term++])
        {
            if (columns[term] <= previous || values[term] == 0 || !double.IsFinite(values[term]))
                return false;
        }

        return true;
    }
}
