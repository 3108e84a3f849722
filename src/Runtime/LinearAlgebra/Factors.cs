using System.Runtime.CompilerServices;
using EffOpt.Kernels;

namespace EffOpt.LinearAlgebra;

/// <summary>
/// L and U of a basis, numbered by step in the order of elimination so that both are plainly triangular,
/// with Forrest–Tomlin updates.
/// </summary>
/// <remarks>
/// An update never moves anything. It retires the leaving column's step, by making its inverse pivot zero, and opens
/// a new last one: the entering column becomes that column of U, and the row operation becomes that row of L.
/// </remarks>
internal sealed class Factors
{
    public int[] RowAt = [], StepOfRow = [], PositionAt = [], StepOfPosition = [];
    public double[] InversePivot = [];

    /// <summary>For each step, the first of its entries in the updates' rows of L, or −1.</summary>
    public int[] FirstLink = [];
    public Link[] Links = [];

    private int _links;

    public int Size { get; private set; }

    /// <summary>How many of the first steps are logicals, whose columns of L and U are empty.</summary>
    public int Logicals { get; set; }

    public int Steps => UpperColumns.Lines;

    /// <summary>The most steps there can be before the basis must be factorised again.</summary>
    public int Capacity { get; private set; }

    /// <summary>The entries of L and U, the diagonal included, as factorised.</summary>
    public int FreshEntries { get; private set; }

    public int Entries => LowerRows.Count + UpperColumns.Count + Steps + Tail.Entries;

    public SparseMatrix LowerColumns { get; } = new();

    public SparseMatrix LowerRows { get; } = new();

    public SparseMatrix UpperColumns { get; } = new();

    public GrowingLines UpperRows { get; } = new();

    /// <summary>Of the factorisation's own L, without the updates.</summary>
    public BlockPattern LowerPattern { get; } = new();

    public BlockPattern UpperPattern { get; } = new();

    /// <summary>Holds the entries among the last steps, if those are dense. The sparse matrices then have none there.</summary>
    public DenseTail Tail { get; } = new();

    public static int CapacityFor(int size) => size + 100 + (size / 4);

    public void Reset(int size)
    {
        (Size, Capacity) = (size, CapacityFor(size));
        Buffers.Reserve(ref RowAt, size);
        Buffers.Reserve(ref StepOfRow, size);
        Buffers.Reserve(ref StepOfPosition, size);
        Buffers.Reserve(ref PositionAt, Capacity);
        Buffers.Reserve(ref InversePivot, Capacity);
        LowerColumns.Reset(Capacity, 0);
        UpperColumns.Reset(Capacity, 0);
    }

    /// <summary>Derives the rest from the columns of L and U.</summary>
    public void Seal()
    {
        LowerRows.Transpose(LowerColumns, Size, Capacity - Size);
        UpperRows.Transpose(UpperColumns, Capacity - Size);
        LowerPattern.Read(LowerColumns, Logicals, Capacity);
        UpperPattern.Read(UpperColumns, Logicals, Capacity);
        Buffers.Reset(ref FirstLink, Capacity, -1);
        _links = 0;
        FreshEntries = Entries;
    }

    /// <summary>Replaces a position's column.</summary>
    /// <param name="position">The position whose variable leaves.</param>
    /// <param name="spike">The entering column, solved with L only.</param>
    /// <param name="row">The position's unit vector, solved with Uᵀ only.</param>
    /// <param name="pivot">The fully solved entering column's entry in the position.</param>
    [MethodImpl(HotLoop.Optimized)]
    public void Update(int position, PackedVector spike, PackedVector row, double pivot)
    {
        int retired = StepOfPosition[position], opened = Steps;
        double diagonal = 1 / InversePivot[retired];
        (InversePivot[retired], InversePivot[opened]) = (0, 1 / (diagonal * pivot));
        (PositionAt[opened], StepOfPosition[position]) = (position, opened);

        Tail.AddUpdate(out Span<double> denseSpike, out Span<double> denseRow);
        (int first, bool hasTail) = (Tail.First, Tail.Length > 0);
        LowerRows.Expect(row.Count);
        Buffers.Extend(ref Links, _links + row.Count);
        for (int at = 0; at < row.Count; at++)
        {
            int step = row.Index.At(at);
            double value = -diagonal * row.Value.At(at);
            if (hasTail && Tail.Has(step))
            {
                denseRow[step - first] = value;
                continue;
            }

            LowerRows.Add(step, value);
            Links.At(_links) = new Link(value, opened, FirstLink.At(step));
            FirstLink.At(step) = _links++;
        }

        LowerRows.EndLine();
        LowerColumns.EndLine();

        UpperColumns.Expect(spike.Count);
        UpperRows.Open(opened, 4);
        for (int at = 0; at < spike.Count; at++)
        {
            int step = spike.Index.At(at);
            if (InversePivot.At(step) == 0)
                continue;
            if (hasTail && Tail.Has(step))
            {
                denseSpike[step - first] = spike.Value.At(at);
                continue;
            }

            UpperColumns.Add(step, spike.Value.At(at));
            UpperPattern.Add(step, opened);
            UpperRows.Expect(step, 1);
            UpperRows.Add(step, opened, spike.Value.At(at));
        }

        UpperColumns.EndLine();
    }

    /// <summary>An entry of an update's row of L, chained to the others in its column.</summary>
    internal readonly record struct Link(double Value, int Row, int Next);
}
