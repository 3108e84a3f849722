using System.Numerics;
using System.Runtime.CompilerServices;
using EffOpt.Kernels;

namespace EffOpt.LinearAlgebra;

/// <summary>
/// The FTRANs of <see cref="FullSolves"/> for two right sides in one pass. A line's time goes into finding it and its end,
/// so the second side comes nearly free.
/// </summary>
/// <remarks>Each returns the entries touched.</remarks>
internal static class PairedSolves
{
    [MethodImpl(HotLoop.Optimized)]
    public static int Lower(Factors factors, double[] x, double[] other)
    {
        (int[] start, int[] index, double[] value) = (factors.LowerColumns.Start, factors.LowerColumns.Index, factors.LowerColumns.Value);
        (uint[] reached, uint[] inUse) = (factors.LowerPattern.Column, factors.LowerPattern.ColumnsInUse);
        int work = factors.LowerRows.Count - factors.LowerColumns.Count;
        for (int block = factors.Logicals >> BlockKernel.Shift; block << BlockKernel.Shift < factors.Size; block++)
        {
            uint used = inUse.At(block);
            for (uint bits = used == 0 ? 0 : Nonzeros(x, other, block) & used; bits != 0; work++)
            {
                int step = (block << BlockKernel.Shift) + BitOperations.TrailingZeroCount(bits);
                bits = (bits & (bits - 1)) | (reached.At(step) & used);
                (double known, double otherKnown) = (x.At(step), other.At(step));
                if (Math.Abs(known) + Math.Abs(otherKnown) > Tolerances.Drop)
                    work += ScatterKernel.Run(index, value, start.At(step), start.At(step + 1), -known, x, -otherKnown, other);
            }
        }

        DenseTail? tail = factors.Tail.Length > 0 ? factors.Tail : null;
        work += tail is null ? 0 : tail.Lower(x) + tail.Lower(other);
        for (int step = factors.Size; step < factors.Steps; step++)
        {
            (double sum, double otherSum) = factors.LowerRows.Dot(step, x, other);
            x.At(step) = -sum - (tail?.DotEta(step - factors.Size, x) ?? 0);
            other.At(step) = -otherSum - (tail?.DotEta(step - factors.Size, other) ?? 0);
        }

        return work;
    }

    /// <summary>Packs the first result, and gives the second at its positions alone. Leaves both sides all zero.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static int Upper(Factors factors, double[] x, double[] other, PackedVector result, double[] otherResult)
    {
        (int[] start, int[] index, double[] value) = (factors.UpperColumns.Start, factors.UpperColumns.Index, factors.UpperColumns.Value);
        (double[] inversePivot, uint[] reached) = (factors.InversePivot, factors.UpperPattern.Column);
        int work = factors.Steps / 2, left = factors.Tail.Length > 0 ? factors.Size : factors.Steps;
        work += factors.Tail.Length > 0 ? FullSolves.UpperTail(factors, x) + FullSolves.UpperTail(factors, other) : 0;
        for (int block = (left - 1) >> BlockKernel.Shift; block >= factors.Logicals >> BlockKernel.Shift; block--)
        {
            uint used = factors.UpperPattern.ColumnsInUse.At(block) & BlockKernel.Before(left, block);
            for (uint bits = Nonzeros(x, other, block) & used; bits != 0;)
            {
                int step = (block << BlockKernel.Shift) + BitOperations.Log2(bits);
                bits = (bits ^ (1u << step)) | (reached.At(step) & used);
                (double known, double otherKnown) = (x.At(step) * inversePivot.At(step), other.At(step) * inversePivot.At(step));
                if (Math.Abs(known) + Math.Abs(otherKnown) > Tolerances.Drop)
                    work += ScatterKernel.Run(index, value, start.At(step), start.At(step + 1), -known, x, -otherKnown, other);
            }
        }

        Pack(factors, x, other, result, otherResult);
        x.AsSpan(0, factors.Steps).Clear();
        other.AsSpan(0, factors.Steps).Clear();
        return work + (2 * result.Count);
    }

    [MethodImpl(HotLoop.Optimized)]
    private static void Pack(Factors factors, double[] x, double[] other, PackedVector result, double[] otherResult)
    {
        (double[] inversePivot, int[] positionAt) = (factors.InversePivot, factors.PositionAt);
        (int[] resultIndex, double[] resultValue, int count) = (result.Index, result.Value, 0);
        for (int block = (factors.Steps - 1) >> BlockKernel.Shift; block >= 0; block--)
        {
            for (uint bits = BlockKernel.Nonzeros(x, block); bits != 0; bits &= bits - 1)
            {
                int step = (block << BlockKernel.Shift) + BitOperations.TrailingZeroCount(bits);
                double known = resultValue.At(count) = x.At(step) * inversePivot.At(step);
                otherResult.At(count) = other.At(step) * inversePivot.At(step);
                resultIndex.At(count) = positionAt.At(step);
                count += Unchecked.Count(Math.Abs(known) > Tolerances.Drop);
            }
        }

        result.Count = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Nonzeros(double[] x, double[] other, int block) =>
        BlockKernel.Nonzeros(x, block) | BlockKernel.Nonzeros(other, block);
}
