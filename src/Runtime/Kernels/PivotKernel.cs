using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>Exchanges a basic and a nonbasic variable in a row-major tableau that holds only the nonbasic columns.</summary>
[SkipLocalsInit]
internal static class PivotKernel
{
    // The most vectors of a pivot row that are listed. It is a power of two.
    private const int MostListed = 512;

    // A row that uses more vectors than this, and more than this share of them all, is quicker to follow from end to end.
    private const int MostInPanels = 24;
    private const double MostShareInPanels = 0.6;

    // A vector that is loaded from here has a zero in any one lane.
    private static ReadOnlySpan<double> OneZero => [1, 1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1];

    /// <param name="tableau">One row of <paramref name="stride"/> entries for each entry of <paramref name="column"/>.</param>
    /// <param name="stride">The length of a row, in whole vectors.</param>
    /// <param name="column">A copy of the pivot column.</param>
    /// <param name="rows">Where it is not zero. The other rows stay as they are.</param>
    /// <param name="pivotRow">The leaving variable's row.</param>
    /// <param name="pivotColumn">The entering variable's column.</param>
    /// <returns>The entries of the pivot row that it passes over for each other row.</returns>
    public static int Run(
        Span<double> tableau, int stride, ReadOnlySpan<double> column, ReadOnlySpan<int> rows, int pivotRow, int pivotColumn) =>
        Vector512.IsHardwareAccelerated ? Vector<Simd512>(tableau, stride, column, rows, pivotRow, pivotColumn)
        : Vector256.IsHardwareAccelerated ? Vector<Simd256>(tableau, stride, column, rows, pivotRow, pivotColumn)
        : Vector128.IsHardwareAccelerated ? Vector<Simd128>(tableau, stride, column, rows, pivotRow, pivotColumn)
        : Scalar(tableau, stride, column, rows, pivotRow, pivotColumn);

    [MethodImpl(HotLoop.Optimized)]
    public static int Vector<T>(
        Span<double> tableau, int stride, ReadOnlySpan<double> column, ReadOnlySpan<int> rows, int pivotRow, int pivotColumn)
        where T : struct, ISimd<T>
    {
        Debug.Assert(stride % T.Count == 0, "Rows are padded");
        Span<double> source = tableau.Slice(pivotRow * stride, stride);
        T inverse = T.All(1 / column[pivotRow]);
        int own = pivotColumn & -T.Count, count = 1;
        T keep = T.Load(OneZero, Buffers.WidestVector - 1 - (pivotColumn - own));
        T.Store(T.MultiplyAdd(T.Load(source, own), keep, T.All(1) - keep), source, own);
        Unsafe.SkipInit(out Places used);
        for (int index = 0; index < source.Length; index += T.Count)
        {
            // Specks of rounding are cleared, or they would spread until no vector was zero.
            T entries = T.Load(source, index), sizes = T.Abs(entries);
            T.Store(T.KeepWhereAbove(entries * inverse, sizes, T.All(Tolerances.Drop)), source, index);
            used[count & (MostListed - 1)] = index;
            count += Unchecked.Count(T.BitsAbove(sizes, T.All(Tolerances.Drop)) != 0) & Unchecked.Count(index != own);
        }

        if (count >= MostListed || (count > MostInPanels && count * T.Count > MostShareInPanels * stride))
        {
            ByRows<T>(tableau, stride, column, rows, pivotRow, pivotColumn);
            return stride;
        }

        // A panel loads before it stores, so a short one may have a vector twice.
        used[0] = own;
        var panels = new Panels<T>(stride, column, rows, pivotRow);
        for (int at = 0, last = count - 1; at <= last; at += 4, keep = T.All(1))
        {
            Span<double> first = tableau[used[at]..], second = tableau[used[Math.Min(at + 1, last)]..];
            if (at + 2 > last)
                panels.Update(keep, first, second);
            else
                panels.Update(keep, first, second, tableau[used[at + 2]..], tableau[used[Math.Min(at + 3, last)]..]);
        }

        return count * T.Count;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Scalar(
        Span<double> tableau, int stride, ReadOnlySpan<double> column, ReadOnlySpan<int> rows, int pivotRow, int pivotColumn)
    {
        Span<double> source = tableau.Slice(pivotRow * stride, stride);
        double inverse = 1 / column[pivotRow];
        for (int index = 0; index < source.Length; index++)
            source[index] = Math.Abs(source[index]) > Tolerances.Drop ? source[index] * inverse : 0;
        source[pivotColumn] = inverse;
        foreach (int row in rows)
        {
            if (row == pivotRow)
                continue;
            Span<double> target = tableau.Slice(row * stride, stride);
            target[pivotColumn] = 0;
            AddMultipleKernel.Scalar(target, source, -column[row]);
        }

        return stride;
    }

    /// <summary>Two rows at a time share the loads of the pivot row and the loop's own work.</summary>
    [MethodImpl(HotLoop.Optimized | MethodImplOptions.NoInlining)]
    private static void ByRows<T>(
        Span<double> tableau, int stride, ReadOnlySpan<double> column, ReadOnlySpan<int> rows, int pivotRow, int pivotColumn)
        where T : struct, ISimd<T>
    {
        ReadOnlySpan<double> source = tableau.Slice(pivotRow * stride, stride);
        double inverse = source[pivotColumn];
        int waiting = -1;
        foreach (int row in rows)
        {
            if (row == pivotRow)
                continue;
            if (waiting < 0)
            {
                waiting = row;
                continue;
            }

            Span<double> one = tableau.Slice(waiting * stride, stride), other = tableau.Slice(row * stride, stride);
            AddToBoth<T>(one, -column[waiting], other, -column[row], source);
            one[pivotColumn] = -column[waiting] * inverse;
            other[pivotColumn] = -column[row] * inverse;
            waiting = -1;
        }

        if (waiting < 0)
            return;
        Span<double> target = tableau.Slice(waiting * stride, stride);
        AddMultipleKernel.Vector<T>(target, source, -column[waiting]);
        target[pivotColumn] = -column[waiting] * inverse;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddToBoth<T>(
        Span<double> one, double oneFactor, Span<double> other, double otherFactor, ReadOnlySpan<double> source)
        where T : struct, ISimd<T>
    {
        (T ones, T others) = (T.All(oneFactor), T.All(otherFactor));
        int index = 0;
        for (; index <= source.Length - (2 * T.Count); index += 2 * T.Count)
        {
            int next = index + T.Count;
            T first = T.Load(source, index), second = T.Load(source, next);
            T oneFirst = T.Load(one, index), oneSecond = T.Load(one, next);
            T otherFirst = T.Load(other, index), otherSecond = T.Load(other, next);
            T.Store(T.MultiplyAdd(first, ones, oneFirst), one, index);
            T.Store(T.MultiplyAdd(second, ones, oneSecond), one, next);
            T.Store(T.MultiplyAdd(first, others, otherFirst), other, index);
            T.Store(T.MultiplyAdd(second, others, otherSecond), other, next);
        }

        if (index == source.Length)
            return;
        AddMultipleKernel.Vector<T>(one[index..], source[index..], oneFactor);
        AddMultipleKernel.Vector<T>(other[index..], source[index..], otherFactor);
    }

    /// <summary>
    /// Goes down a few vectors of every row, with those of the pivot row in registers. That row is updated too, which spares a test,
    /// and is then put back. The first vector is multiplied by a mask, which clears the pivot column.
    /// </summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ref struct Panels<T>(int stride, ReadOnlySpan<double> column, ReadOnlySpan<int> rows, int pivotRow)
        where T : struct, ISimd<T>
    {
        private readonly ReadOnlySpan<double> _column = column;
        private readonly ReadOnlySpan<int> _rows = rows;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Update(T keep, Span<double> a, Span<double> b, Span<double> c, Span<double> d)
        {
            int source = pivotRow * stride;
            T zero = T.All(0), lessA = zero - T.Load(a, source), lessB = zero - T.Load(b, source);
            T lessC = zero - T.Load(c, source), lessD = zero - T.Load(d, source);
            foreach (int row in _rows)
            {
                int at = row * stride;
                T factor = T.All(Unchecked.Run(_column, row, 1));
                T newA = T.MultiplyAdd(lessA, factor, T.Load(a, at) * keep), newB = T.MultiplyAdd(lessB, factor, T.Load(b, at));
                T newC = T.MultiplyAdd(lessC, factor, T.Load(c, at)), newD = T.MultiplyAdd(lessD, factor, T.Load(d, at));
                T.Store(newA, a, at);
                T.Store(newB, b, at);
                T.Store(newC, c, at);
                T.Store(newD, d, at);
            }

            T.Store(zero - lessA, a, source);
            T.Store(zero - lessB, b, source);
            T.Store(zero - lessC, c, source);
            T.Store(zero - lessD, d, source);
        }

        /// <summary>The first is stored last, since the second may be the same vector without the mask.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Update(T keep, Span<double> a, Span<double> b)
        {
            int source = pivotRow * stride;
            T zero = T.All(0), lessA = zero - T.Load(a, source), lessB = zero - T.Load(b, source);
            foreach (int row in _rows)
            {
                int at = row * stride;
                T factor = T.All(Unchecked.Run(_column, row, 1)), newA = T.MultiplyAdd(lessA, factor, T.Load(a, at) * keep);
                T.Store(T.MultiplyAdd(lessB, factor, T.Load(b, at)), b, at);
                T.Store(newA, a, at);
            }

            T.Store(zero - lessA, a, source);
            T.Store(zero - lessB, b, source);
        }
    }

    [InlineArray(MostListed)]
    private struct Places
    {
        private int _first;
    }
}
