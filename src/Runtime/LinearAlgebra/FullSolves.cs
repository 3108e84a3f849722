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

        for (int step = factors.Size; step < factors.Steps; step++)
            x.At(step) = -factors.LowerRows.Dot(step, x);
        if (spike is null)
            return work;

        (int[] spikeIndex, double[] spikeValue, int count) = (spike.Index, spike.Value, 0);
        for (int block = 0; block << BlockKernel.Shift < factors.Steps; block++)
        {
            for (uint bits = BlockKernel.Nonzeros(x, block); bits != 0; bits &= bits - 1)
            {
                int step = spikeIndex.At(count) = (block << BlockKernel.Shift) + BitOperations.TrailingZeroCount(bits);
                spikeValue.At(count++) = x.At(step);
            }
        }

        spike.Count = count;
        return work + count;
    }

    [MethodImpl(HotLoop.Optimized)]
    public static int Upper(Factors factors, double[] x, PackedVector result)
    {
        (int[] start, int[] index, double[] value) = (factors.UpperColumns.Start, factors.UpperColumns.Index, factors.UpperColumns.Value);
        (double[] inversePivot, int[] positionAt, int[] resultIndex, double[] resultValue) =
            (factors.InversePivot, factors.PositionAt, result.Index, result.Value);
        uint[] reached = factors.UpperPattern.Column;
        int count = 0, work = factors.Steps / 2, firstBlock = factors.Logicals >> BlockKernel.Shift;
        for (int block = (factors.Steps - 1) >> BlockKernel.Shift; block >= firstBlock; block--)
        {
            for (uint bits = BlockKernel.Nonzeros(x, block); bits != 0;)
            {
                int step = (block << BlockKernel.Shift) + BitOperations.Log2(bits);
                bits = (bits ^ (1u << step)) | reached.At(step);
                double known = x.At(step) * inversePivot.At(step);
                if (Math.Abs(known) <= Tolerances.Drop)
                    continue;
                resultIndex.At(count) = positionAt.At(step);
                resultValue.At(count++) = known;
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
            }
        }

        x.AsSpan(0, factors.Steps).Clear();
        result.Count = count;
        return work + count;
    }

    /// <summary>As <see cref="Upper"/>, but gives the result at the listed positions alone, which spares packing it.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static int UpperAt(Factors factors, double[] x, ReadOnlySpan<int> positions, Span<double> result, out int nonzeros)
    {
        (int[] start, int[] index, double[] value) = (factors.UpperColumns.Start, factors.UpperColumns.Index, factors.UpperColumns.Value);
        (double[] inversePivot, uint[] reached) = (factors.InversePivot, factors.UpperPattern.Column);
        int count = 0, work = factors.Steps / 2, firstBlock = factors.Logicals >> BlockKernel.Shift;
        for (int block = (factors.Steps - 1) >> BlockKernel.Shift; block >= firstBlock; block--)
        {
            for (uint bits = BlockKernel.Nonzeros(x, block); bits != 0;)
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
        int count = 0, steps = factors.Steps, work = (steps - first) / 2;
        uint[] reached = factors.UpperPattern.Row;
        for (int block = first >> BlockKernel.Shift; block << BlockKernel.Shift < steps; block++)
        {
            for (uint bits = BlockKernel.Nonzeros(x, block); bits != 0;)
            {
                int step = (block << BlockKernel.Shift) + BitOperations.TrailingZeroCount(bits);
                bits = (bits & (bits - 1)) | reached.At(step);
                double known = x.At(step) *= inversePivot.At(step);
                if (Math.Abs(known) <= Tolerances.Drop)
                    continue;
                partialIndex.At(count) = step;
                partialValue.At(count++) = known;
                work += Eliminate(index, value, start.At(step), end.At(step), known, x);
            }
        }

        partial.Count = count;
        return work + count;
    }

    [MethodImpl(HotLoop.Optimized)]
    public static int LowerTransposed(Factors factors, double[] x, PackedVector result)
    {
        (int[] start, int[] index, double[] value) = (factors.LowerRows.Start, factors.LowerRows.Index, factors.LowerRows.Value);
        int size = factors.Size, updates = factors.Steps - size, work = size / 2;
        for (int step = factors.Steps - 1; step >= size; step--)
        {
            double known = x.At(step);
            if (Math.Abs(known) > Tolerances.Drop)
                work += Eliminate(index, value, start.At(step), start.At(step + 1), known, x);
        }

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Eliminate(int[] index, double[] value, int start, int end, double known, double[] x)
    {
        for (int at = start; at < end; at++)
            x.At(index.At(at)) -= known * value.At(at);
        return end - start;
    }
}
