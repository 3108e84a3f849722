using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>Exchanges a basic and a nonbasic variable in a row-major tableau that holds only the nonbasic columns.</summary>
[SkipLocalsInit]
internal static class PivotKernel
{
    // The most vectors of a sparse pivot row that are listed. It is a power of two.
    private const int MostListed = 512;

    // With more of its vectors in use, a pass over them all is quicker than one through a list.
    private const double MostShareListed = 0.6;

    /// <param name="tableau">One row of <paramref name="stride"/> entries for each entry of <paramref name="column"/>.</param>
    /// <param name="stride">The length of a row.</param>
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
        Span<double> source = tableau.Slice(pivotRow * stride, stride);
        double inverse = 1 / column[pivotRow];
        Span<int> used = stackalloc int[MostListed];
        int index = 0, count = 0;
        for (; index <= source.Length - T.Count; index += T.Count)
        {
            // Specks of rounding are cleared, or they would spread until no vector was zero.
            T entries = T.Load(source, index), isNonzero = T.Abs(entries) > T.All(Tolerances.Drop);
            T.Store((entries * T.All(inverse)) & isNonzero, source, index);
            used[count & (MostListed - 1)] = index;
            count += Unchecked.Count(T.Bits(isNonzero) != 0);
        }

        bool isListed = index == source.Length && count < MostListed && count * T.Count <= MostShareListed * source.Length;
        used = used[..(isListed ? count : 0)];
        for (; index < source.Length; index++)
            source[index] = Math.Abs(source[index]) > Tolerances.Drop ? source[index] * inverse : 0;

        // Two rows at a time share the loads of the pivot row and the loop's own work.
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
            if (isListed)
                AddListedToBoth<T>(one, -column[waiting], other, -column[row], source, used);
            else
                AddToBoth<T>(one, -column[waiting], other, -column[row], source);
            one[pivotColumn] = -column[waiting] * inverse;
            other[pivotColumn] = -column[row] * inverse;
            waiting = -1;
        }

        if (waiting >= 0)
        {
            Span<double> target = tableau.Slice(waiting * stride, stride);
            if (isListed)
                AddListed<T>(target, -column[waiting], source, used);
            else
                AddMultipleKernel.Vector<T>(target, source, -column[waiting]);
            target[pivotColumn] = -column[waiting] * inverse;
        }

        source[pivotColumn] = inverse;
        return isListed ? count * T.Count : stride;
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

    /// <summary>For a pivot row whose nonzeros are all in the vectors that begin at <paramref name="used"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddListed<T>(Span<double> target, double factor, ReadOnlySpan<double> source, ReadOnlySpan<int> used)
        where T : struct, ISimd<T>
    {
        T factors = T.All(factor);
        foreach (int index in used)
            T.Store(T.MultiplyAdd(T.Load(source, index), factors, T.Load(target, index)), target, index);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddListedToBoth<T>(
        Span<double> one, double oneFactor, Span<double> other, double otherFactor, ReadOnlySpan<double> source, ReadOnlySpan<int> used)
        where T : struct, ISimd<T>
    {
        (T ones, T others) = (T.All(oneFactor), T.All(otherFactor));
        foreach (int index in used)
        {
            T entries = T.Load(source, index);
            T.Store(T.MultiplyAdd(entries, ones, T.Load(one, index)), one, index);
            T.Store(T.MultiplyAdd(entries, others, T.Load(other, index)), other, index);
        }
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
}
