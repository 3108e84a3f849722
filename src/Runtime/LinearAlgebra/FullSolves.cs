using System.Numerics;
using System.Runtime.CompilerServices;
using EffOpt.Kernels;

namespace EffOpt.LinearAlgebra;

/// <summary>Triangular solves that pass over every block of steps, for results with many nonzeros.</summary>
/// <remarks>Each returns the entries touched. The second solve of a pair leaves <c>x</c> all zero.</remarks>
internal static class FullSolves
{
    [MethodImpl(HotLoop.Optimized)]
    public static int Lower(Factors factors, double[] x, PackedVector? spike)
    {
        (int[] start, int[] index, double[] value) = (factors.LowerColumns.Start, factors.LowerColumns.Index, factors.LowerColumns.Value);
        (uint[] reached, uint[] inUse) = (factors.LowerPattern.Column, factors.LowerPattern.ColumnsInUse);
        int work = factors.LowerRows.Count - factors.LowerColumns.Count;
        for (int block = factors.Logicals >> BlockKernel.Shift; block << BlockKernel.Shift < factors.Size; block++)
        {
            uint used = inUse.At(block);
            work += BitOperations.PopCount(used);
            for (uint bits = used == 0 ? 0 : BlockKernel.Nonzeros(x, block) & used; bits != 0;)
            {
                int step = (block << BlockKernel.Shift) + BitOperations.TrailingZeroCount(bits);
                bits = (bits & (bits - 1)) | (reached.At(step) & used);
                double known = x.At(step);
                if (Math.Abs(known) > Tolerances.Drop)
                    work += Eliminate(index, value, start.At(step), start.At(step + 1), known, x);
            }
        }

        DenseTail? tail = factors.Tail.Length > 0 ? factors.Tail : null;
        work += tail?.Lower(x) ?? 0;
        for (int step = factors.Size; step < factors.Steps; step++)
            x.At(step) = -factors.LowerRows.Dot(step, x) - (tail?.DotEta(step - factors.Size, x) ?? 0);
        return spike is null ? work : work + PackSpike(factors, x, spike);
    }

    /// <summary>Keeps the entering column as it is after the solve with L.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static int PackSpike(Factors factors, double[] x, PackedVector spike)
    {
        (int[] spikeIndex, double[] spikeValue, int count) = (spike.Index, spike.Value, 0);
        for (int block = 0; block << BlockKernel.Shift < factors.Steps; block++)
        {
            for (uint bits = BlockKernel.Nonzeros(x, block); bits != 0; bits &= bits - 1)
            {
                int step = spikeIndex.At(count) = (block << BlockKernel.Shift) + BitOperations.TrailingZeroCount(bits);
                spikeValue.At(count++) = x.At(step);
            }
        }

        return spike.Count = count;
    }

    [MethodImpl(HotLoop.Optimized)]
    public static int Upper<TEnd>(Factors factors, double[] x, PackedVector result, ref TEnd end)
        where TEnd : struct, IEarlyEnd
    {
        (int[] start, int[] index, double[] value) = (factors.UpperColumns.Start, factors.UpperColumns.Index, factors.UpperColumns.Value);
        (double[] inversePivot, int[] positionAt, int[] resultIndex, double[] resultValue) =
            (factors.InversePivot, factors.PositionAt, result.Index, result.Value);
        uint[] reached = factors.UpperPattern.Column;
        int count = 0, work = factors.Steps / 2, firstBlock = factors.Logicals >> BlockKernel.Shift;
        int left = factors.Steps;
        if (factors.Tail.Length > 0)
        {
            work += UpperTail(factors, x);
            while (left > factors.Size)
            {
                double known = resultValue.At(count) = x.At(--left) * inversePivot.At(left);
                resultIndex.At(count) = positionAt.At(left);
                count += Unchecked.Count(Math.Abs(known) > Tolerances.Drop);
                if (end.EndsAt(positionAt.At(left), known) && Math.Abs(known) > Tolerances.Drop)
                    return Finish(factors, x, result, count, work);
            }
        }

        for (int block = (left - 1) >> BlockKernel.Shift; block >= firstBlock; block--)
        {
            for (uint bits = BlockKernel.Nonzeros(x, block) & BlockKernel.Before(left, block); bits != 0;)
            {
                int step = (block << BlockKernel.Shift) + BitOperations.Log2(bits);
                bits = (bits ^ (1u << step)) | reached.At(step);
                double known = x.At(step) * inversePivot.At(step);
                if (Math.Abs(known) <= Tolerances.Drop)
                    continue;
                resultIndex.At(count) = positionAt.At(step);
                resultValue.At(count++) = known;
                if (end.EndsAt(positionAt.At(step), known))
                    return Finish(factors, x, result, count, work);
                work += Eliminate(index, value, start.At(step), start.At(step + 1), known, x);
            }
        }

        // A logical's column is a unit vector, so there is nothing left to eliminate.
        for (int block = 0; block < firstBlock; block++)
        {
            for (uint bits = BlockKernel.Nonzeros(x, block); bits != 0; bits &= bits - 1)
            {
                int step = (block << BlockKernel.Shift) + BitOperations.TrailingZeroCount(bits);
                double known = resultValue.At(count) = x.At(step) * inversePivot.At(step);
                resultIndex.At(count) = positionAt.At(step);
                count += Unchecked.Count(known != 0);
                if (end.EndsAt(positionAt.At(step), known) && known != 0)
                    return Finish(factors, x, result, count, work);
            }
        }

        return Finish(factors, x, result, count, work);
    }

    /// <summary>As <see cref="Upper"/>, but gives the result at the listed positions alone, which spares packing it.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static int UpperAt(Factors factors, double[] x, ReadOnlySpan<int> positions, Span<double> result, out int nonzeros)
    {
        (int[] start, int[] index, double[] value) = (factors.UpperColumns.Start, factors.UpperColumns.Index, factors.UpperColumns.Value);
        (double[] inversePivot, uint[] reached) = (factors.InversePivot, factors.UpperPattern.Column);
        int count = 0, work = factors.Steps / 2, firstBlock = factors.Logicals >> BlockKernel.Shift;
        int left = factors.Tail.Length > 0 ? factors.Size : factors.Steps;
        work += factors.Tail.Length > 0 ? UpperTail(factors, x) : 0;
        for (int block = (left - 1) >> BlockKernel.Shift; block >= firstBlock; block--)
        {
            for (uint bits = BlockKernel.Nonzeros(x, block) & BlockKernel.Before(left, block); bits != 0;)
            {
                int step = (block << BlockKernel.Shift) + BitOperations.Log2(bits);
                bits = (bits ^ (1u << step)) | reached.At(step);
                double known = x.At(step) * inversePivot.At(step);
                if (Math.Abs(known) <= Tolerances.Drop)
                    continue;
                count++;
                work += Eliminate(index, value, start.At(step), start.At(step + 1), known, x);
            }
        }

        count += CountNonzeros(x, firstBlock);
        for (int at = 0; at < positions.Length; at++)
        {
            int step = factors.StepOfPosition.At(positions[at]);
            result[at] = x.At(step) * inversePivot.At(step);
        }

        x.AsSpan(0, factors.Steps).Clear();
        nonzeros = count;
        return work + count;
    }

    [MethodImpl(HotLoop.Optimized)]
    public static int UpperTransposed(Factors factors, double[] x, int first, PackedVector partial)
    {
        (int[] start, int[] end, int[] index, double[] value) = (factors.UpperRows.Start, factors.UpperRows.End, factors.UpperRows.Index, factors.UpperRows.Value);
        (double[] inversePivot, int[] partialIndex, double[] partialValue) = (factors.InversePivot, partial.Index, partial.Value);
        DenseTail tail = factors.Tail;
        int count = 0, steps = tail.Length > 0 ? tail.First : factors.Steps, work = (factors.Steps - first) / 2;
        uint[] reached = factors.UpperPattern.Row;
        for (int block = first >> BlockKernel.Shift; block << BlockKernel.Shift < steps; block++)
        {
            uint within = BlockKernel.Before(steps, block);
            for (uint bits = BlockKernel.Nonzeros(x, block) & within; bits != 0;)
            {
                int step = (block << BlockKernel.Shift) + BitOperations.TrailingZeroCount(bits);
                bits = (bits & (bits - 1)) | (reached.At(step) & within);
                double known = x.At(step) *= inversePivot.At(step);
                if (Math.Abs(known) <= Tolerances.Drop)
                    continue;
                partialIndex.At(count) = step;
                partialValue.At(count++) = known;
                work += Eliminate(index, value, start.At(step), end.At(step), known, x);
            }
        }

        work += tail.Length > 0 ? tail.UpperTransposed(x, inversePivot) : 0;
        for (int step = steps; step < factors.Steps; step++)
        {
            double sum = step < factors.Size ? x.At(step) : x.At(step) - tail.DotSpike(step - factors.Size, x);
            double known = partialValue.At(count) = x.At(step) = sum * inversePivot.At(step);
            partialIndex.At(count) = step;
            count += Unchecked.Count(Math.Abs(known) > Tolerances.Drop);
            if (step >= factors.Size && Math.Abs(known) > Tolerances.Drop)
                work += Eliminate(index, value, start.At(step), end.At(step), known, x);
        }

        partial.Count = count;
        return work + count;
    }

    [MethodImpl(HotLoop.Optimized)]
    public static int LowerTransposed(Factors factors, double[] x, PackedVector result)
    {
        (int[] start, int[] index, double[] value) = (factors.LowerRows.Start, factors.LowerRows.Index, factors.LowerRows.Value);
        int size = factors.Size, updates = factors.Steps - size, work = size / 2;
        DenseTail? tail = factors.Tail.Length > 0 ? factors.Tail : null;
        for (int step = factors.Steps - 1; step >= size; step--)
        {
            double known = x.At(step);
            if (Math.Abs(known) <= Tolerances.Drop)
                continue;
            work += Eliminate(index, value, start.At(step), start.At(step + 1), known, x);
            work += tail?.SubtractEta(step - size, known, x) ?? 0;
        }

        work += tail?.LowerTransposed(x) ?? 0;
        (uint[] reached, uint[] inUse) = (factors.LowerPattern.Row, factors.LowerPattern.RowsInUse);
        for (int block = (size - 1) >> BlockKernel.Shift; block >= factors.Logicals >> BlockKernel.Shift; block--)
        {
            uint used = inUse.At(block);
            for (uint bits = used == 0 ? 0 : BlockKernel.Nonzeros(x, block) & used; bits != 0;)
            {
                int step = (block << BlockKernel.Shift) + BitOperations.Log2(bits);
                bits = (bits ^ (1u << step)) | (reached.At(step) & used);
                double known = x.At(step);
                if (Math.Abs(known) > Tolerances.Drop)
                    work += Eliminate(index, value, start.At(step), start.At(step + 1), known, x);
            }
        }

        x.AsSpan(size, updates).Clear();
        (int[] rowAt, int[] resultIndex, double[] resultValue, int count) = (factors.RowAt, result.Index, result.Value, 0);
        for (int block = 0; block << BlockKernel.Shift < size; block++)
        {
            for (uint bits = BlockKernel.Nonzeros(x, block); bits != 0; bits &= bits - 1)
            {
                int step = (block << BlockKernel.Shift) + BitOperations.TrailingZeroCount(bits);
                resultIndex.At(count) = rowAt.At(step);
                resultValue.At(count++) = x.At(step);
            }
        }

        x.AsSpan(0, size).Clear();
        result.Count = count;
        return work + count;
    }

    [MethodImpl(HotLoop.Optimized)]
    public static int CountNonzeros(double[] x, int blocks)
    {
        int count = 0;
        for (int block = 0; block < blocks; block++)
            count += BitOperations.PopCount(BlockKernel.Nonzeros(x, block));
        return count;
    }

    /// <summary>The updates' columns of U, and then the tail's own entries. The tail's entries in earlier rows are left.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static int UpperTail(Factors factors, double[] x)
    {
        (int[] start, int[] index, double[] value) = (factors.UpperColumns.Start, factors.UpperColumns.Index, factors.UpperColumns.Value);
        int work = 0;
        for (int step = factors.Steps - 1; step >= factors.Size; step--)
        {
            double known = x.At(step) * factors.InversePivot.At(step);
            if (Math.Abs(known) <= Tolerances.Drop)
                continue;
            work += Eliminate(index, value, start.At(step), start.At(step + 1), known, x);
            work += factors.Tail.SubtractSpike(step - factors.Size, known, x);
        }

        return work + factors.Tail.Upper(x, factors.InversePivot);
    }

    private static int Finish(Factors factors, double[] x, PackedVector result, int count, int work)
    {
        x.AsSpan(0, factors.Steps).Clear();
        result.Count = count;
        return work + count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Eliminate(int[] index, double[] value, int start, int end, double known, double[] x) =>
        ScatterKernel.Run(index, value, start, end, -known, x);
}
