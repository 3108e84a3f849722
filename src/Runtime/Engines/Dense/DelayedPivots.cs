using System.Runtime.CompilerServices;
using EffOpt.Kernels;

namespace EffOpt.Engines.Dense;

/// <summary>
/// The last few pivots that a tableau's rows have yet to follow. The true tableau is the stored one less, for each of them,
/// its column times its row. A large tableau's time goes into loads and stores, which four pivots then share.
/// </summary>
[SkipLocalsInit]
internal sealed class DelayedPivots
{
    private const int Most = FourPivotsKernel.Pivots;

    // Pivots are delayed while each changes this many entries, which the nearest cache does not hold, and this share of them all.
    private const double LeastWork = 10_000, LeastShare = 0.35;

    private double[] _pivotRows = [], _pivotColumns = [];
    private int _offset, _rows, _height, _stride;

    // The rows that some delayed pivot changes, as ones among zeros and as a list.
    private double[] _isBehind = [];
    private int[] _behind = [];
    private int _behindCount;

    // A running mean of the entries that a pivot changes.
    private double _work;

    public int Count { get; private set; }

    private ReadOnlySpan<int> RowsBehind => _behind.AsSpan(0, _behindCount);

    /// <summary>Drops them, for a tableau that is filled anew.</summary>
    public void Reset(int rows, int stride)
    {
        (_rows, _height, _stride) = (rows, Buffers.Padded(rows), stride);
        Count = 0;
        _work = 0;
    }

    /// <summary>Pivots at once, or delays the pivot while pivots are heavy. The cost rows always follow at once.</summary>
    /// <param name="tableau">The stored rows, and the cost rows below them.</param>
    /// <param name="entries">The true pivot column.</param>
    /// <param name="changed">Where that is not zero, with the cost rows last.</param>
    /// <param name="inTableau">How many of those are no cost rows.</param>
    /// <param name="pivotRow">The leaving variable's row.</param>
    /// <param name="pivotColumn">The entering variable's column.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pivot(Span<double> tableau, double[] entries, ReadOnlySpan<int> changed, int inTableau, int pivotRow, int pivotColumn)
    {
        bool delays = _work > Math.Max(LeastWork, LeastShare * _rows * _stride);
        if (Count > 0 && delays)
            ApplyToRow(pivotRow, tableau.Slice(pivotRow * _stride, _stride));
        else if (Count > 0)
            Apply(tableau);
        int width = PivotKernel.Run(tableau, _stride, entries, delays ? changed[inTableau..] : changed, pivotRow, pivotColumn);
        if (delays)
            Add(tableau, entries, changed[..inTableau], pivotRow, pivotColumn);
        _work += 0.1 * (((double)inTableau * width) - _work);
    }

    /// <summary>Turns a stored column, padded with zeros, into the true one.</summary>
    public void ApplyToColumn(int column, Span<double> entries)
    {
        for (int pivot = 0; pivot < Count; pivot++)
        {
            if (RowOf(pivot)[column] is var factor and not 0)
                AddMultipleKernel.Run(entries, ColumnOf(pivot), -factor);
        }
    }

    /// <summary>Brings one stored row up to date.</summary>
    public void ApplyToRow(int row, Span<double> entries)
    {
        for (int pivot = 0; pivot < Count; pivot++)
        {
            ref double factor = ref _pivotColumns[(pivot * _height) + row];
            if (factor != 0)
                AddMultipleKernel.Run(entries, RowOf(pivot), -factor);
            factor = 0;
        }
    }

    /// <summary>Takes over a pivot whose own row is done.</summary>
    /// <param name="tableau">The stored rows.</param>
    /// <param name="entries">The true pivot column, from before the pivot.</param>
    /// <param name="changed">Where that is not zero.</param>
    /// <param name="pivotRow">The leaving variable's row.</param>
    /// <param name="pivotColumn">The entering variable's column.</param>
    public void Add(Span<double> tableau, double[] entries, ReadOnlySpan<int> changed, int pivotRow, int pivotColumn)
    {
        if (_pivotRows.Length < (Most * _stride) + Buffers.WidestVector)
            _pivotRows = Buffers.AllocateAligned(Most * _stride, out _offset);
        Buffers.Reserve(ref _pivotColumns, Most * _height);
        tableau.Slice(pivotRow * _stride, _stride).CopyTo(RowOf(Count));
        Span<double> factors = ColumnOf(Count);
        factors.Clear();
        if (Count == 0)
        {
            Buffers.Reset(ref _isBehind, _height, 0);
            Buffers.Reserve(ref _behind, _height);
        }

        Span<double> isBehind = _isBehind.AsSpan(0, factors.Length);
        foreach (int row in changed)
        {
            factors[row] = entries[row];
            isBehind[row] = 1;
        }

        factors[pivotRow] = 0;
        _behindCount = PackKernel.Run(_isBehind, _rows, _behind);

        // The column now stands for the variable that left, which nothing before this pivot has a part in.
        foreach (int row in RowsBehind)
            tableau[(row * _stride) + pivotColumn] = 0;
        tableau[(pivotRow * _stride) + pivotColumn] = RowOf(Count)[pivotColumn];
        for (int earlier = 0; earlier < Count; earlier++)
            RowOf(earlier)[pivotColumn] = 0;
        if (++Count == Most)
            Apply(tableau);
    }

    /// <summary>Brings every row up to date.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public void Apply(Span<double> tableau)
    {
        Span<double> factors = stackalloc double[2 * Most];
        ReadOnlySpan<double> first = ColumnOf(0), second = ColumnOf(1), third = ColumnOf(2), fourth = ColumnOf(3);
        int waiting = -1;
        foreach (int row in RowsBehind)
        {
            Span<double> own = factors.Slice(waiting < 0 ? 0 : Most, Most);
            int used = Unchecked.Count(Math.Abs(own[0] = first[row]) > 0) + Unchecked.Count(Math.Abs(own[1] = second[row]) > 0)
                + Unchecked.Count(Math.Abs(own[2] = third[row]) > 0) + Unchecked.Count(Math.Abs(own[3] = fourth[row]) > 0);
            if (used <= 1 || Count < Most)
            {
                ApplyToRow(row, tableau.Slice(row * _stride, _stride));
            }
            else if (waiting < 0)
            {
                waiting = row;
            }
            else
            {
                Span<double> one = tableau.Slice(waiting * _stride, _stride), other = tableau.Slice(row * _stride, _stride);
                FourPivotsKernel.Run(one, other, _pivotRows.AsSpan(_offset), factors);
                waiting = -1;
            }
        }

        if (waiting >= 0)
            ApplyToRow(waiting, tableau.Slice(waiting * _stride, _stride));
        Count = 0;
    }

    private Span<double> RowOf(int pivot) => _pivotRows.AsSpan(_offset + (pivot * _stride), _stride);

    private Span<double> ColumnOf(int pivot) => _pivotColumns.AsSpan(pivot * _height, _height);
}
