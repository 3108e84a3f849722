using System.Numerics;
using System.Runtime.CompilerServices;
using EffOpt.Kernels;

namespace EffOpt.Presolving;

/// <summary>Merges rows that are multiples of one another.</summary>
internal sealed class DuplicateRows(PresolveMatrix program, Postsolver postsolver)
{
    private int[] _table = [];
    private uint[] _hashes = [];
    private double[] _scattered = [];

    public void Merge()
    {
        int mask = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * program.Rows) + 1) - 1;
        Buffers.Reset(ref _table, mask + 1, -1);
        Buffers.Reserve(ref _hashes, program.Rows);
        Buffers.Reset(ref _scattered, program.Columns, 0);
        for (int row = 0; row < program.Rows; row++)
        {
            if (program.RowLength(row) < 2)
                continue;
            uint hash = _hashes[row] = Hash(program.Row(row));
            int place = (int)(hash & mask);
            while (_table[place] >= 0 && _hashes[_table[place]] != hash)
                place = (place + 1) & mask;
            if (_table[place] < 0 || !MergeInto(_table[place], row))
                _table[place] = row;
        }
    }

    /// <summary>The same for every multiple of a row, in any order of its entries.</summary>
    [MethodImpl(HotLoop.Optimized)]
    private static uint Hash(Line line)
    {
        double weighted = 0, sizes = 0;
        uint pattern = 0;
        for (int at = 0; at < line.Length; at++)
        {
            uint mixed = (uint)(line.Indices[at] + 1) * 0x9E3779B1;
            mixed = (mixed ^ (mixed >> 15)) * 0x85EBCA6B;
            pattern += mixed;
            weighted += line.Values[at] * (mixed >> 8);
            sizes += Math.Abs(line.Values[at]);
        }

        uint hash = (pattern + (BitConverter.SingleToUInt32Bits((float)Math.Abs(weighted / sizes)) >> 4)) * 0x9E3779B1;
        return hash ^ (hash >> 16);
    }

    private bool MergeInto(int kept, int row)
    {
        Line original = program.Row(kept), copy = program.Row(row);
        if (original.Length != copy.Length)
            return false;
        for (int at = 0; at < original.Length; at++)
            _scattered[original.Indices[at]] = original.Values[at];
        double factor = copy.Values[0] / _scattered[copy.Indices[0]];
        bool same = double.IsFinite(factor);
        for (int at = 1; at < copy.Length && same; at++)
            same = PresolveMatrix.Sum(copy.Values[at], -factor * _scattered[copy.Indices[at]]) == 0;
        foreach (int column in original.Indices)
            _scattered[column] = 0;
        if (!same)
            return false;

        (double lower, double upper) = Eliminations.Divide(program.RowLower[row], program.RowUpper[row], factor);
        Sides sides = program.Intersect(ref program.RowLower[kept], ref program.RowUpper[kept], lower, upper);
        postsolver.Record(new Reduction(ReductionKind.DuplicateRow, row, kept) { Coefficient = factor, Sides = sides });
        program.RemoveRow(row);
        program.TouchRow(kept);
        return true;
    }
}
