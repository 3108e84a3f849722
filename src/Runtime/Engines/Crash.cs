using System.Runtime.InteropServices;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;
using EffOpt.Presolving;

namespace EffOpt.Engines;

/// <summary>
/// Puts structural columns into the first basis in place of equations' logicals, which would all have to be pivoted out.
/// Each goes into a row that no earlier one touches, so the basis stays triangular.
/// </summary>
/// <remarks>
/// Only free columns and those that cost next to nothing are used. Others would spoil the signs of the reduced costs,
/// and mending those takes more pivots than the crash saves.
/// </remarks>
internal sealed class Crash
{
    // A pivot is at least this share of its column's largest entry, or a long chain of them would be ill-conditioned.
    private const double LeastShare = 0.3;

    // An objective that only breaks ties gives costs below this.
    private const double SlightCost = 1e-3;

    private readonly List<(int Row, int Column)> _chosen = [];
    private long[] _ranked = [];
    private bool[] _isTaken = [];

    /// <summary>For a basis of logicals: the columns that are to go in, in order, each with its row.</summary>
    public ReadOnlySpan<(int Row, int Column)> Choose(Basis basis, Triple aim)
    {
        _chosen.Clear();
        ScaledProgram program = basis.Program;
        SparseMatrix matrix = program.ByColumn;
        Buffers.Reserve(ref _isTaken, program.Rows);
        for (int row = 0; row < program.Rows; row++)
            _isTaken[row] = !basis.IsFixed(program.Columns + row);
        if (!_isTaken.AsSpan(0, program.Rows).Contains(false))
            return [];

        program.BuildColumns();
        foreach (long ranked in Rank(basis, aim))
        {
            (int column, int chosen, double size, double largest) = ((int)ranked, -1, 0, 0);
            for (int at = matrix.Start[column]; at < matrix.Start[column + 1]; at++)
            {
                double entry = Math.Abs(matrix.Value[at]);
                largest = Unchecked.Max(largest, entry);
                if (!_isTaken[matrix.Index[at]] && entry > size)
                    (chosen, size) = (matrix.Index[at], entry);
            }

            if (chosen < 0 || size < LeastShare * largest)
                continue;
            foreach (int row in matrix.Indices(column))
                _isTaken[row] = true;
            _chosen.Add((chosen, column));
        }

        return CollectionsMarshal.AsSpan(_chosen);
    }

    /// <summary>The columns with the fewest bounds first, and of those the shortest. The column is in the low half.</summary>
    private Span<long> Rank(Basis basis, Triple aim)
    {
        ScaledProgram program = basis.Program;
        Buffers.Reserve(ref _ranked, program.Columns);
        int count = 0;
        for (int column = 0; column < program.Columns; column++)
        {
            long bounds = Unchecked.Count(basis.IsNear(column, -1)) + Unchecked.Count(basis.IsNear(column, 1));
            bool isCheap = Math.Abs(aim.Dot(program.CostOf(column))) <= SlightCost;
            if (bounds == 0 || (isCheap && program.Lower[column] < program.Upper[column]))
                _ranked[count++] = (bounds << 61) + ((long)Math.Min(program.ByColumn.Length(column), 1 << 28) << 32) + column;
        }

        _ranked.AsSpan(0, count).Sort();
        return _ranked.AsSpan(0, count);
    }
}
