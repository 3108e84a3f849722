using System.Runtime.CompilerServices;
using EffOpt.Kernels;

namespace EffOpt.LinearAlgebra;

/// <summary>
/// Where a triangular factor has entries within its diagonal blocks of 32 steps, as bits. With the nonzeros that a block starts with,
/// they tell a solve which steps to visit, where a test of each step would be a branch that is often guessed wrong.
/// </summary>
internal sealed class BlockPattern
{
    /// <summary>For each step, the steps of its own block in which its column has entries, and in which its row has.</summary>
    public uint[] Column = [], Row = [];

    /// <summary>For each block, the steps whose column has any entry at all, and whose row has.</summary>
    public uint[] ColumnsInUse = [], RowsInUse = [];

    [MethodImpl(HotLoop.Optimized)]
    public void Read(SparseMatrix columns, int firstColumn, int capacity)
    {
        int blocks = BlockKernel.Padded(capacity) >> BlockKernel.Shift;
        Buffers.Reset(ref Column, capacity, 0u);
        Buffers.Reset(ref Row, capacity, 0u);
        Buffers.Reset(ref ColumnsInUse, blocks, 0u);
        Buffers.Reset(ref RowsInUse, blocks, 0u);
        for (int column = firstColumn, at = 0; at < columns.Count; column++)
        {
            for (int end = columns.Start.At(column + 1); at < end; at++)
                Add(columns.Index.At(at), column);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, int column)
    {
        uint isInBlock = (uint)Unchecked.Count((row ^ column) < BlockKernel.Length);
        Column.At(column) |= isInBlock << row;
        Row.At(row) |= isInBlock << column;
        ColumnsInUse.At(column >> BlockKernel.Shift) |= 1u << column;
        RowsInUse.At(row >> BlockKernel.Shift) |= 1u << row;
    }
}
