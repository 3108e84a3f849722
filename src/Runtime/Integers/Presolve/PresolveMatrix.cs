using System.Runtime.InteropServices;
using EffOpt.Integers.Model;

namespace EffOpt.Integers.Presolve;

/// <summary>A coefficient, which its row and its column both list. Zero means that it is gone.</summary>
internal sealed class Entry(int row, int column, double value)
{
    public int Row { get; } = row;

    public int Column { get; } = column;

    public double Value { get; set; } = value;
}

/// <summary>An integer program while it is reduced. The presolvers decide, and this carries out and records what they decide.</summary>
internal sealed class PresolveMatrix
{
    private const double Cancellation = 1e-12;

    private readonly Line[] _rows, _columns;
    private readonly Entry?[] _scattered;

    public PresolveMatrix(IntegerProgram program, double[] lower, double[] upper, IReadOnlyList<Equivalence> equivalences)
    {
        IsInteger = program.IsInteger;
        Lower = lower;
        Upper = upper;
        Cost = [.. program.Cost];
        Offset = program.Offset;
        RowLower = [.. program.RowLower, .. equivalences.Select(equivalence => equivalence.Constant)];
        RowUpper = [.. program.RowUpper, .. equivalences.Select(equivalence => equivalence.Constant)];
        _rows = new Line[Rows];
        _columns = new Line[Columns];
        _scattered = new Entry?[Columns];
        for (int column = 0; column < Columns; column++)
            _columns[column].Entries = new List<Entry>(lower[column] == upper[column] ? 0 : program.ByColumn.Length(column));
        MostMiss = new double[Rows];
        for (int row = 0; row < Rows; row++)
            MostMiss[row] = row < program.Rows ? program.MostMiss(row) : double.PositiveInfinity;
        for (int row = 0; row < program.Rows; row++)
        {
            _rows[row].Moved = program.Inherited?[row].MovedSize ?? 0;
            Load(row, program.ByRow.Indices(row), program.ByRow.Values(row));
        }

        for (int index = 0; index < equivalences.Count; index++)
            Load(program.Rows + index, [equivalences[index].Column, equivalences[index].Binary], [1, -equivalences[index].Factor]);
        for (int column = 0; column < Columns; column++)
            Settle(column);
    }

    public bool[] IsInteger { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public double[] Cost { get; }

    public double[] RowLower { get; }

    public double[] RowUpper { get; }

    /// <inheritdoc cref="IntegerProgram.MostMiss"/>
    public double[] MostMiss { get; }

    public double Offset { get; private set; }

    public int Rows => RowLower.Length;

    public int Columns => Lower.Length;

    public bool IsInfeasible { get; set; }

    /// <summary>The reductions so far.</summary>
    public int Changes { get; private set; }

    /// <summary>How each column that is gone follows from those that were left at the time.</summary>
    public List<Elimination> Eliminations { get; } = [];

    /// <summary>An optimal plan, for the checks of debug builds. A reduction that chooses among optimal plans moves it.</summary>
    public double[]? Known { get; init; }

    public bool HasRow(int row) => !_rows[row].IsGone;

    public bool HasColumn(int column) => !_columns[column].IsGone;

    public bool IsEquation(int row) => RowLower[row] == RowUpper[row];

    /// <summary>An entry may become zero while the caller goes through them.</summary>
    public ReadOnlySpan<Entry> Row(int row) => _rows[row].Read();

    /// <inheritdoc cref="Row"/>
    public ReadOnlySpan<Entry> Column(int column) => _columns[column].Read();

    public void SetRowLimits(int row, double lower, double upper)
    {
        RowLower[row] = lower;
        RowUpper[row] = upper;
        Changes++;
        if (double.IsInfinity(lower) && double.IsInfinity(upper))
            RemoveRow(row);
    }

    public void RemoveRow(int row)
    {
        foreach (Entry entry in Row(row))
            Remove(entry);
        _rows[row].IsGone = true;
        Changes++;
    }

    /// <summary>Narrows a column's bounds. Those of an integer column must be whole.</summary>
    public void Tighten(int column, double lower, double upper)
    {
        if (lower <= Lower[column] && upper >= Upper[column])
            return;
        Lower[column] = Math.Max(Lower[column], lower);
        Upper[column] = Math.Min(Upper[column], upper);
        Changes++;
        Settle(column);
    }

    /// <summary>Solves an equation for one of its columns, everywhere. The row stays, to keep that column's bounds.</summary>
    public void Substitute(Entry pivot, bool keepsBounds)
    {
        (int row, int column, double coefficient) = (pivot.Row, pivot.Column, pivot.Value);
        double side = RowLower[row], constant = side / coefficient;
        Remove(pivot);
        ReadOnlySpan<Entry> terms = Row(row);
        var elimination = new Elimination(column, constant, new int[terms.Length], new double[terms.Length]);
        for (int at = 0; at < terms.Length; at++)
        {
            elimination.Columns[at] = terms[at].Column;
            elimination.Factors[at] = -terms[at].Value / coefficient;
            Cost[terms[at].Column] = Sum(Cost[terms[at].Column], Cost[column] * elimination.Factors[at]);
        }

        foreach (Entry entry in Column(column))
            AddTerms(entry.Row, elimination, entry.Value);
        Eliminate(elimination);
        double atLower = Sum(side, -coefficient * Lower[column]), atUpper = Sum(side, -coefficient * Upper[column]);
        if (keepsBounds)
            SetRowLimits(row, Math.Min(atLower, atUpper), Math.Max(atLower, atUpper));
        else
            RemoveRow(row);
    }

    private static double Sum(double left, double right, double cancellation = Cancellation) =>
        double.IsFinite(right) && Math.Abs(left + right) <= cancellation * Math.Abs(right) ? 0 : left + right;

    private void Load(int row, ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        _rows[row].Entries = new List<Entry>(columns.Length);
        for (int at = 0; at < columns.Length; at++)
        {
            if (Lower[columns[at]] == Upper[columns[at]])
                MoveToLimits(row, values[at] * Lower[columns[at]]);
            else
                Add(row, columns[at], values[at]);
        }
    }

    private void Settle(int column)
    {
        IsInfeasible |= Lower[column] > Upper[column];
        if (Lower[column] == Upper[column] && HasColumn(column))
            Eliminate(new Elimination(column, Lower[column], [], []));
    }

    private void Eliminate(Elimination elimination)
    {
        foreach (Entry entry in Column(elimination.Column))
        {
            MoveToLimits(entry.Row, entry.Value * elimination.Constant);
            Remove(entry);
        }

        Offset += Cost[elimination.Column] * elimination.Constant;
        _columns[elimination.Column].IsGone = true;
        Eliminations.Add(elimination);
        Changes++;
    }

    private void MoveToLimits(int row, double term)
    {
        RowLower[row] = Sum(RowLower[row], -term, IntegerTolerances.Rounding / 100);
        RowUpper[row] = Sum(RowUpper[row], -term, IntegerTolerances.Rounding / 100);
        _rows[row].Moved += Math.Abs(term);
    }

    /// <summary>The sizes of the terms that were moved into a row's limits, whose rounding those limits now hold.</summary>
    public double MovedSize(int row) => _rows[row].Moved;

    /// <summary>Records that a row's limits were worked out from terms of this size, and from no others.</summary>
    public void SetMovedSize(int row, double size) => _rows[row].Moved = size;

    private void AddTerms(int row, Elimination terms, double factor)
    {
        foreach (Entry entry in Row(row))
            _scattered[entry.Column] = entry;
        for (int at = 0; at < terms.Columns.Length; at++)
        {
            double term = factor * terms.Factors[at];
            if (_scattered[terms.Columns[at]] is not { } entry)
            {
                Add(row, terms.Columns[at], term);
                continue;
            }

            // What is left of two coefficients that nearly cancel holds the rounding of both.
            _rows[row].Moved += Math.Abs(term);
            if ((entry.Value = Sum(entry.Value, term)) == 0)
                Remove(entry);
        }

        foreach (Entry entry in _rows[row].Entries)
            _scattered[entry.Column] = null;
    }

    private void Add(int row, int column, double value)
    {
        var entry = new Entry(row, column, value);
        _rows[row].Entries.Add(entry);
        _columns[column].Entries.Add(entry);
    }

    private void Remove(Entry entry)
    {
        entry.Value = 0;
        _rows[entry.Row].HasZeros = _columns[entry.Column].HasZeros = true;
    }

    private struct Line
    {
        public List<Entry> Entries;
        public double Moved;
        public bool HasZeros, IsGone;

        public ReadOnlySpan<Entry> Read()
        {
            if (HasZeros)
                Entries.RemoveAll(static entry => entry.Value == 0);
            HasZeros = false;
            return CollectionsMarshal.AsSpan(Entries);
        }
    }
}
