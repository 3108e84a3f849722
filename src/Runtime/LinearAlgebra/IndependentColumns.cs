using EffOpt.Control;
using EffOpt.Kernels;

namespace EffOpt.LinearAlgebra;

/// <summary>
/// Picks linearly independent columns in the order in which they are offered, by left-looking Gaussian elimination.
/// </summary>
internal sealed class IndependentColumns
{
    private const int Open = -1, LeftOut = -2;

    private readonly bool[] _isCovered, _isListed;
    private readonly int[] _rowLengths, _stepOfRow;
    private readonly Meter _meter;
    private readonly double[] _column;
    private readonly List<int> _listed = [], _pivotRows = [];
    private readonly PriorityQueue<int, int> _steps = new();

    // Each step's multipliers, in the rows that were still open then.
    private readonly SparseMatrix _lower = new();
    private int _openRows;

    /// <param name="isCovered">The rows to leave out. Each pivot's row is marked too.</param>
    /// <param name="rowLengths">Of the pivots that are large enough, that of the shortest row is taken, to keep down the fill.</param>
    /// <param name="meter">Is told of the work.</param>
    public IndependentColumns(bool[] isCovered, int[] rowLengths, Meter meter)
    {
        (_isCovered, _rowLengths, _meter) = (isCovered, rowLengths, meter);
        _stepOfRow = Array.ConvertAll(isCovered, static covered => covered ? LeftOut : Open);
        _openRows = _stepOfRow.AsSpan().Count(Open);
        _isListed = new bool[isCovered.Length];
        _column = new double[isCovered.Length];
        _lower.Reset(_openRows, 0);
    }

    public bool IsComplete => _openRows == 0;

    /// <summary>False if the column depends on those before it, or so nearly that a basis with it would be ill-conditioned.</summary>
    public bool TryAdd(ReadOnlySpan<int> rows, ReadOnlySpan<double> values)
    {
        AddMultiple(rows, values, 1);
        while (_steps.TryDequeue(out int step, out _))
        {
            if (_column[_pivotRows[step]] is var entry && Math.Abs(entry) > Tolerances.Drop)
                AddMultiple(_lower.Indices(step), _lower.Values(step), -entry);
        }

        int pivotRow = ChoosePivotRow();
        if (pivotRow >= 0)
            AddStep(pivotRow);
        foreach (int row in _listed)
        {
            _column[row] = 0;
            _isListed[row] = false;
        }

        _listed.Clear();
        return pivotRow >= 0;
    }

    private void AddMultiple(ReadOnlySpan<int> rows, ReadOnlySpan<double> values, double factor)
    {
        for (int at = 0; at < rows.Length; at++)
        {
            int row = rows[at], step = _stepOfRow[row];
            if (step == LeftOut)
                continue;
            _column[row] += factor * values[at];
            if (_isListed[row])
                continue;
            _isListed[row] = true;
            _listed.Add(row);
            if (step != Open)
                _steps.Enqueue(step, step);
        }

        _meter.Spend(rows.Length);
    }

    private int ChoosePivotRow()
    {
        double largest = 0;
        foreach (int row in _listed)
            largest = _stepOfRow[row] == Open ? Math.Max(largest, Math.Abs(_column[row])) : largest;
        if (largest < Tolerances.DoubtfulPivot)
            return -1;
        int chosen = -1;
        foreach (int row in _listed)
        {
            bool suits = _stepOfRow[row] == Open && Math.Abs(_column[row]) >= Tolerances.PivotThreshold * largest;
            if (suits && (chosen < 0 || _rowLengths[row] < _rowLengths[chosen]))
                chosen = row;
        }

        return chosen;
    }

    private void AddStep(int pivotRow)
    {
        _stepOfRow[pivotRow] = _pivotRows.Count;
        _pivotRows.Add(pivotRow);
        _isCovered[pivotRow] = true;
        _openRows--;
        _lower.Expect(_listed.Count);
        foreach (int row in _listed)
        {
            if (_stepOfRow[row] == Open && Math.Abs(_column[row]) > Tolerances.Drop)
                _lower.Add(row, _column[row] / _column[pivotRow]);
        }

        _lower.EndLine();
    }
}
