using System.Runtime.CompilerServices;
using EffOpt.Control;
using EffOpt.Kernels;

namespace EffOpt.LinearAlgebra;

/// <summary>Solves with a basis and its transpose, follows its changes, and knows when to factorise it again.</summary>
/// <remarks>The basis has a position for each row. FTRAN goes from rows to positions, and BTRAN from positions to rows.</remarks>
internal sealed class BasisInverse(Meter meter)
{
    // What factorising costs, for each entry that it touches and in all, in entries touched by a solve.
    private const double FactorEntryCost = 2, FactorOverhead = 500;

    private const int PairsInRun = 16;

    private readonly Factors _factors = new();
    private readonly Factorizer _factorizer = new();
    private readonly SelectiveFtran _selective = new();
    private readonly PackedVector _spike = new(), _partialRow = new(), _halfway = new(), _unused = new();
    private double[] _x = [], _other = [], _otherResult = [];
    private int _pairs;
    private ulong[] _marks = [];
    private double _factorWork, _workSinceUpdate, _workLostToUpdates;

    public int Updates => _factors.Steps - _factors.Size;

    /// <summary>True once the updates have slowed the solves by as much as fresh factors cost, which minimises the sum.</summary>
    public bool IsDue => _factors.Steps == _factors.Capacity || _workLostToUpdates > _factorWork;

    /// <inheritdoc cref="Factorizer.Deficiencies"/>
    public List<(int Position, int Row)> Deficiencies => _factorizer.Deficiencies;

    public void Reset(int size)
    {
        int capacity = Factors.CapacityFor(size);
        Buffers.Reset(ref _x, BlockKernel.Padded(capacity), 0);
        Buffers.Reset(ref _other, BlockKernel.Padded(capacity), 0);
        Buffers.Reserve(ref _otherResult, size + 1);
        _pairs = 0;
        Buffers.Reset(ref _marks, (capacity + 63) >> 6, 0UL);
        _spike.Reset(capacity);
        _partialRow.Reset(capacity);
        _halfway.Reset(capacity);
        _unused.Reset(capacity);
        _selective.Reset(size, capacity);
    }

    /// <summary>False if the basis is singular.</summary>
    public bool Factorize(SparseMatrix columns, ReadOnlySpan<int> basic, double threshold)
    {
        long work = _factorizer.Factorize(_factors, columns, basic, threshold, meter);
        (_factorWork, _workSinceUpdate, _workLostToUpdates) = ((FactorEntryCost * work) + FactorOverhead, 0, 0);
        return work >= 0;
    }

    /// <summary>Solves <c>B · result = right</c>. The result may be the vector that holds the right side.</summary>
    /// <param name="rows">Where the right side has nonzeros.</param>
    /// <param name="values">Their values.</param>
    /// <param name="result">Receives the solution.</param>
    /// <param name="entering">Whether this is the column that the next <see cref="Update"/> brings in.</param>
    public void Ftran(ReadOnlySpan<int> rows, ReadOnlySpan<double> values, PackedVector result, bool entering = false)
    {
        NoEarlyEnd end = default;
        Ftran(rows, values, result, entering, ref end);
    }

    /// <summary>The same, but the result may end at any entry. <see cref="Update"/> needs no more of it than the pivot.</summary>
    public void Ftran<TEnd>(ReadOnlySpan<int> rows, ReadOnlySpan<double> values, PackedVector result, bool entering, ref TEnd end)
        where TEnd : struct, IEarlyEnd
    {
        bool hypersparse = Load(rows, values, _factors.StepOfRow, result, out _);
        int work = hypersparse
            ? HypersparseSolves.Lower(_factors, _x, _marks, entering ? _spike : _unused)
            : FullSolves.Lower(_factors, _x, entering ? _spike : null);
        work += hypersparse
            ? HypersparseSolves.Upper(_factors, _x, _marks, result, ref end)
            : FullSolves.Upper(_factors, _x, result, ref end);
        Account(result, work);
    }

    /// <summary>The entering column's FTRAN and then <see cref="FtranAt"/> at its positions, in one pass where that pays.</summary>
    public ReadOnlySpan<double> FtranBoth(ReadOnlySpan<int> rows, ReadOnlySpan<double> values, PackedVector result, PackedVector other)
    {
        // Now and then they go apart, to learn whether the second has become cheap.
        bool areFull = _factors.Tail.Length > 0
            || (_selective.WasFull && result.Density >= HypersparseSolves.MostDensity && ++_pairs % PairsInRun != 0);
        if (!areFull)
        {
            Ftran(rows, values, result, entering: true);
            return FtranAt(other, result.Indices);
        }

        int[] stepOfRow = _factors.StepOfRow;
        for (int at = 0; at < rows.Length; at++)
            _x.At(stepOfRow[rows[at]]) = values[at];
        for (int at = 0; at < other.Count; at++)
            _other.At(stepOfRow.At(other.Index.At(at))) = other.Value.At(at);
        int work = PairedSolves.Lower(_factors, _x, _other) + FullSolves.PackSpike(_factors, _x, _spike);
        Account(result, (work + PairedSolves.Upper(_factors, _x, _other, result, _otherResult)) * 5 / 4);
        return _otherResult.AsSpan(0, result.Count);
    }

    /// <summary>Solves <c>B · x = right</c>, and gives x at the listed positions alone, in their order.</summary>
    public ReadOnlySpan<double> FtranAt(PackedVector right, ReadOnlySpan<int> positions)
    {
        bool hypersparse = Load(right.Indices, right.Values, _factors.StepOfRow, _halfway, out _);
        int work = hypersparse ? HypersparseSolves.Lower(_factors, _x, _marks, _halfway) : FullSolves.Lower(_factors, _x, null);
        int nonzeros = hypersparse ? _halfway.Count : FullSolves.CountNonzeros(_x, BlockKernel.Padded(_factors.Steps) >> BlockKernel.Shift);
        ReadOnlySpan<double> result = _selective.Solve(_factors, _x, hypersparse ? _marks : null, positions);
        _halfway.NoteDensity(nonzeros, _factors.Size);
        Spend(work + _selective.Work);
        return result;
    }

    /// <summary>Solves <c>Bᵀ · result = right</c>. The result may be the vector that holds the right side.</summary>
    public void Btran(ReadOnlySpan<int> positions, ReadOnlySpan<double> values, PackedVector result)
    {
        // Reading prices has no say in when the factors are renewed, or it would change how later values round.
        double work = _workSinceUpdate;
        Btran(positions, values, result, _unused);
        _workSinceUpdate = work;
    }

    /// <summary>The row of B⁻¹ for the position that the next <see cref="Update"/> empties.</summary>
    public void LeavingRow(int position, PackedVector result)
    {
        double one = 1;
        Btran(new ReadOnlySpan<int>(in position), new ReadOnlySpan<double>(in one), result, _partialRow);
    }

    /// <summary>Puts the last entering column in the last leaving position.</summary>
    public void Update(int position, double pivot)
    {
        _factors.Update(position, _spike, _partialRow, pivot);
        _workLostToUpdates += _workSinceUpdate * (1 - ((double)_factors.FreshEntries / _factors.Entries));
        _workSinceUpdate = 0;
    }

    private void Btran(ReadOnlySpan<int> positions, ReadOnlySpan<double> values, PackedVector result, PackedVector partial)
    {
        bool hypersparse = Load(positions, values, _factors.StepOfPosition, result, out int first);
        Account(result, hypersparse
            ? HypersparseSolves.UpperTransposed(_factors, _x, _marks, partial) + HypersparseSolves.LowerTransposed(_factors, _x, _marks, result)
            : FullSolves.UpperTransposed(_factors, _x, first, partial) + FullSolves.LowerTransposed(_factors, _x, result));
    }

    [MethodImpl(HotLoop.Optimized)]
    private bool Load(ReadOnlySpan<int> indices, ReadOnlySpan<double> values, int[] stepOf, PackedVector result, out int first)
    {
        bool hypersparse = _factors.Tail.Length == 0
            && Math.Max(result.Density, (double)indices.Length / _factors.Size) < HypersparseSolves.MostDensity;
        int least = _factors.Steps;
        for (int at = 0; at < indices.Length; at++)
        {
            int step = stepOf[indices[at]];
            _x.At(step) = values[at];
            least = Math.Min(least, step);
            if (hypersparse)
                HypersparseSolves.Mark(_marks, step);
        }

        first = least;
        return hypersparse;
    }

    private void Account(PackedVector result, int work)
    {
        result.NoteDensity(result.Count, _factors.Size);
        Spend(work);
    }

    private void Spend(int work)
    {
        _workSinceUpdate += work;
        meter.Count(work);
    }
}
