using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>Exchanges a basic and a nonbasic variable in a row-major tableau that holds only the nonbasic columns.</summary>
internal static class PivotKernel
{
    /// <param name="tableau">One row of <paramref name="stride"/> entries for each entry of <paramref name="column"/>.</param>
    /// <param name="stride">The length of a row.</param>
    /// <param name="column">A copy of the pivot column.</param>
    /// <param name="rows">Where it is not zero. The other rows stay as they are.</param>
    /// <param name="pivotRow">The leaving variable's row.</param>
    /// <param name="pivotColumn">The entering variable's column.</param>
    public static void Run(Span<double> tableau, int stride, ReadOnlySpan<double> column, ReadOnlySpan<int> rows, int pivotRow, int pivotColumn)
    {
        if (Vector512.IsHardwareAccelerated)
            Vector<Simd512>(tableau, stride, column, rows, pivotRow, pivotColumn);
        else if (Vector256.IsHardwareAccelerated)
            Vector<Simd256>(tableau, stride, column, rows, pivotRow, pivotColumn);
        else if (Vector128.IsHardwareAccelerated)
            Vector<Simd128>(tableau, stride, column, rows, pivotRow, pivotColumn);
        else
            Scalar(tableau, stride, column, rows, pivotRow, pivotColumn);
    }

    [MethodImpl(HotLoop.Optimized)]
    public static void Vector<T>(Span<double> tableau, int stride, ReadOnlySpan<double> column, ReadOnlySpan<int> rows, int pivotRow, int pivotColumn)
        where T : struct, ISimd<T>
    {
        Span<double> source = tableau.Slice(pivotRow * stride, stride);
        double inverse = 1 / column[pivotRow];
        int index = 0;
        for (; index <= source.Length - T.Count; index += T.Count)
            T.Store(T.Load(source, index) * T.All(inverse), source, index);
        for (; index < source.Length; index++)
            source[index] *= inverse;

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
            AddToBoth<T>(one, -column[waiting], other, -column[row], source);
            one[pivotColumn] = -column[waiting] * inverse;
            other[pivotColumn] = -column[row] * inverse;
            waiting = -1;
        }

        if (waiting >= 0)
        {
            Span<double> target = tableau.Slice(waiting * stride, stride);
            AddMultipleKernel.Vector<T>(target, source, -column[waiting]);
            target[pivotColumn] = -column[waiting] * inverse;
        }

        source[pivotColumn] = inverse;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Scalar(Span<double> tableau, int stride, ReadOnlySpan<double> column, ReadOnlySpan<int> rows, int pivotRow, int pivotColumn)
    {
        Span<double> source = tableau.Slice(pivotRow * stride, stride);
        double inverse = 1 / column[pivotRow];
        for (int index = 0; index < source.Length; index++)
            source[index] *= inverse;
        source[pivotColumn] = inverse;
        foreach (int row in rows)
        {
            if (row == pivotRow)
                continue;
            Span<double> target = tableau.Slice(row * stride, stride);
            target[pivotColumn] = 0;
            AddMultipleKernel.Scalar(target, source, -column[row]);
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
