using System.Numerics;
using System.Runtime.CompilerServices;
using EffOpt.Kernels;

namespace EffOpt.LinearAlgebra;

/// <summary>
/// Triangular solves that visit only nonzeros. A bit marks each step that may be nonzero, and since the factors
/// are triangular by step, taking the bits in order replaces the usual depth-first search.
/// </summary>
/// <remarks>Each returns the entries touched. The second solve of a pair leaves <c>x</c> and <c>marks</c> all zero.</remarks>
internal static class HypersparseSolves
{
    /// <summary>Above this share of nonzeros, marking them costs more than passing over every step.</summary>
    public const double MostDensity = 0.07;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Mark(ulong[] marks, int step) => marks.At(step >> 6) |= 1UL << step;

    [MethodImpl(HotLoop.Optimized)]
    public static int Lower(Factors factors, double[] x, ulong[] marks, PackedVector spike)
    {
        (int[] start, int[] index, double[] value) = (factors.LowerColumns.Start, factors.LowerColumns.Index, factors.LowerColumns.Value);
        int words = Words(factors), count = 0, work = 0;
        for (int word = NextWord(marks, 0, words); word >= 0; word = NextWord(marks, word + 1, words))
        {
            for (ulong pending = marks.At(word); pending != 0;)
            {
                int step = (word << 6) + BitOperations.TrailingZeroCount(pending);
                double known = x.At(step);
                if (Math.Abs(known) > Tolerances.Drop)
                {
                    spike.Index.At(count) = step;
                    spike.Value.At(count++) = known;
                    work += Eliminate(index, value, start.At(step), start.At(step + 1), known, x, marks);
                    for (int link = factors.FirstLink.At(step); link >= 0; work++)
                    {
                        ref Factors.Link entry = ref factors.Links.At(link);
                        x.At(entry.Row) -= known * entry.Value;
                        Mark(marks, entry.Row);
                        link = entry.Next;
                    }
                }

                pending = marks.At(word) & (~1UL << step);
            }
        }

        spike.Count = count;
        return work + count;
    }

    [MethodImpl(HotLoop.Optimized)]
    public static int Upper<TEnd>(Factors factors, double[] x, ulong[] marks, PackedVector result, ref TEnd end)
        where TEnd : struct, IEarlyEnd
    {
        (int[] start, int[] index, double[] value) = (factors.UpperColumns.Start, factors.UpperColumns.Index, factors.UpperColumns.Value);
        int count = 0, work = 0;
        for (int word = PreviousWord(marks, Words(factors)); word >= 0; word = PreviousWord(marks, word))
        {
            for (ulong pending; (pending = marks.At(word)) != 0;)
            {
                int step = (word << 6) + BitOperations.Log2(pending);
                marks.At(word) = pending ^ (1UL << step);
                double known = x.At(step) * factors.InversePivot.At(step);
                x.At(step) = 0;
                if (Math.Abs(known) <= Tolerances.Drop)
                    continue;
                result.Index.At(count) = factors.PositionAt.At(step);
                result.Value.At(count++) = known;
                if (end.EndsAt(factors.PositionAt.At(step), known))
                {
                    Clear(factors, x, marks);
                    return work + (result.Count = count);
                }

                work += Eliminate(index, value, start.At(step), start.At(step + 1), known, x, marks);
            }
        }

        result.Count = count;
        return work + count;
    }

    [MethodImpl(HotLoop.Optimized)]
    public static int UpperTransposed(Factors factors, double[] x, ulong[] marks, PackedVector partial)
    {
        (int[] start, int[] end, int[] index, double[] value) = (factors.UpperRows.Start, factors.UpperRows.End, factors.UpperRows.Index, factors.UpperRows.Value);
        int words = Words(factors), count = 0, work = 0;
        for (int word = NextWord(marks, 0, words); word >= 0; word = NextWord(marks, word + 1, words))
        {
            for (ulong pending = marks.At(word); pending != 0;)
            {
                int step = (word << 6) + BitOperations.TrailingZeroCount(pending);
                double known = x.At(step) *= factors.InversePivot.At(step);
                if (Math.Abs(known) > Tolerances.Drop)
                {
                    partial.Index.At(count) = step;
                    partial.Value.At(count++) = known;
                    work += Eliminate(index, value, start.At(step), end.At(step), known, x, marks);
                }

                pending = marks.At(word) & (~1UL << step);
            }
        }

        partial.Count = count;
        return work + count;
    }

    [MethodImpl(HotLoop.Optimized)]
    public static int LowerTransposed(Factors factors, double[] x, ulong[] marks, PackedVector result)
    {
        (int[] start, int[] index, double[] value) = (factors.LowerRows.Start, factors.LowerRows.Index, factors.LowerRows.Value);
        int count = 0, work = 0, size = factors.Size;
        for (int word = PreviousWord(marks, Words(factors)); word >= 0; word = PreviousWord(marks, word))
        {
            for (ulong pending; (pending = marks.At(word)) != 0;)
            {
                int step = (word << 6) + BitOperations.Log2(pending);
                marks.At(word) = pending ^ (1UL << step);
                double known = x.At(step);
                x.At(step) = 0;
                if (Math.Abs(known) <= Tolerances.Drop)
                    continue;
                if (step < size)
                {
                    result.Index.At(count) = factors.RowAt.At(step);
                    result.Value.At(count++) = known;
                }

                work += Eliminate(index, value, start.At(step), start.At(step + 1), known, x, marks);
            }
        }

        result.Count = count;
        return work + count;
    }

    /// <summary>Makes <c>x</c> and <c>marks</c> all zero, in place of a second solve.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static void Clear(Factors factors, double[] x, ulong[] marks)
    {
        int words = Words(factors);
        for (int word = NextWord(marks, 0, words); word >= 0; word = NextWord(marks, word + 1, words))
        {
            for (ulong pending = marks.At(word); pending != 0; pending &= pending - 1)
                x.At((word << 6) + BitOperations.TrailingZeroCount(pending)) = 0;
            marks.At(word) = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Eliminate(int[] index, double[] value, int start, int end, double known, double[] x, ulong[] marks) =>
        ScatterKernel.RunMarking(index, value, start, end, -known, x, marks);

    private static int Words(Factors factors) => (factors.Steps + 63) >> 6;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextWord(ulong[] marks, int from, int words)
    {
        for (; from + MarksKernel.Words <= words; from += MarksKernel.Words)
        {
            if (MarksKernel.Nonzeros(marks, from) is var found and not 0)
                return from + BitOperations.TrailingZeroCount(found);
        }

        return from < words ? from : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PreviousWord(ulong[] marks, int before)
    {
        for (; before >= MarksKernel.Words; before -= MarksKernel.Words)
        {
            if (MarksKernel.Nonzeros(marks, before - MarksKernel.Words) is var found and not 0)
                return before - MarksKernel.Words + BitOperations.Log2(found);
        }

        return before - 1;
    }
}
