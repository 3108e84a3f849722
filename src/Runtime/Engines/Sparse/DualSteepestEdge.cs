using System.Runtime.CompilerServices;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;

namespace EffOpt.Engines.Sparse;

/// <summary>
/// Dual steepest edge: the leaving position is the one whose violation is greatest for the length of its row of the inverse.
/// </summary>
internal sealed class DualSteepestEdge(FactoredBasis basis)
{
    // Rounding can take an updated weight to zero or below, which would draw every choice.
    private const double LeastWeight = 1e-4;

    // A position whose true weight is this many times its estimate goes back into the contest.
    private const double WorstEstimate = 4;

    // Ranking a position by itself takes as long as this many in a vector pass.
    private const int RanksForOne = 8;

    private readonly Tournament _contest = new();
    private double[] _weights = [];

    /// <summary>Takes every weight as 1, which is exact for a basis of logicals.</summary>
    public void Reset()
    {
        Buffers.Reset(ref _weights, basis.Program.Rows, 1);
        _contest.Reset(basis.Program.Rows);
    }

    /// <summary>
    /// The weights of a basis that a <see cref="Crash"/> has made. A back substitution on squares is exact unless two chains of
    /// columns meet, and is linear where a solve for each row of a long chain is quadratic.
    /// </summary>
    public void StartTriangular(ReadOnlySpan<(int Position, int Column)> crash)
    {
        SparseMatrix columns = basis.Program.ByColumn;
        for (int next = crash.Length - 1; next >= 0; next--)
        {
            (int position, int column) = crash[next];
            ReadOnlySpan<int> rows = columns.Indices(column);
            ReadOnlySpan<double> entries = columns.Values(column);
            double pivot = entries[rows.IndexOf(position)], weight = Math.Clamp(_weights[position] / (pivot * pivot), LeastWeight, 1e12);
            for (int at = 0; at < rows.Length; at++)
                _weights[rows[at]] += entries[at] * entries[at] * weight;
            _weights[position] = weight;
        }
    }

    /// <summary>Writes the weights by basic variable, so that they outlast a change of the positions.</summary>
    public void Save(Span<double> weights)
    {
        for (int position = 0; position < basis.Program.Rows; position++)
            weights[basis.VariableAt(position)] = _weights[position];
    }

    public void Restore(ReadOnlySpan<double> weights)
    {
        for (int position = 0; position < basis.Program.Rows; position++)
        {
            if (basis.VariableAt(position) < weights.Length)
                _weights[position] = weights[basis.VariableAt(position)];
        }
    }

    public void RankAll()
    {
        RankKernel.Run(basis.MovingAt(_weights.AsSpan(0, basis.Program.Rows)), basis.Tolerance, _contest.Keys);
        _contest.TouchAll();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Rank(int position)
    {
        // A feasible position divides by zero, and +∞ never wins.
        double violation = Unchecked.Max(basis.Violation(position), 0);
        _contest.Set(position, _weights[position] / (violation * violation * Unchecked.Count(violation > basis.Tolerance)));
    }

    /// <summary>The position, with its row of the inverse loaded, or −1 if the basis is feasible.</summary>
    public int Choose()
    {
        while (_contest.Winner() is var position and >= 0)
        {
            basis.LoadInverseRow(position);
            double estimate = _weights[position];
            if ((_weights[position] = Math.Max(basis.InverseRow.SquaredLength(), Tolerances.Drop)) <= WorstEstimate * estimate)
                return position;
            Rank(position);
        }

        return -1;
    }

    /// <summary>Puts a position behind the others until it is next ranked.</summary>
    public void Defer(int position) => _contest.Set(position, Math.Min(_contest.Keys[position] * 1e12, double.MaxValue));

    /// <summary>Is called before the pivot, with the entering column loaded (Forrest and Goldfarb's recurrence).</summary>
    [MethodImpl(HotLoop.Optimized)]
    public void UpdateWeights(int position, double pivot, ReadOnlySpan<double> products)
    {
        ReadOnlySpan<int> positions = basis.Column.Indices;
        ReadOnlySpan<double> entries = basis.Column.Values[..positions.Length];
        double[] weights = _weights;
        double leaving = weights[position] / (pivot * pivot), factor = -2 / pivot;
        for (int at = 0; at < positions.Length; at++)
        {
            double change = entries[at] * ((entries[at] * leaving) + (factor * products[at]));
            weights[positions[at]] = Unchecked.Max(weights[positions[at]] + change, LeastWeight);
        }

        weights[position] = Math.Max(leaving, LeastWeight);
    }

    [MethodImpl(HotLoop.Optimized)]
    public void Rank(PackedVector changed)
    {
        if (changed.Count > basis.Program.Rows / RanksForOne)
        {
            RankAll();
            return;
        }

        foreach (int position in changed.Indices)
            Rank(position);
    }
}
