using System.Runtime.CompilerServices;
using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;

namespace EffOpt.Presolving;

/// <summary>
/// The presolve's working copy, by rows and by columns. A removed line's entries stay in the lines that cross it until
/// those are next read. Every change queues the lines that it may let a rule reduce.
/// </summary>
internal sealed class PresolveMatrix(Meter meter)
{
    private const int Removed = -1;

    public double[] RowLower = [], RowUpper = [], Lower = [], Upper = [];

    private readonly GrowingLines _rows = new(), _columns = new();
    private int[] _rowLength = [], _columnLength = [];
    private Activity[] _activity = [];
    private bool[] _activityIsCurrent = [], _isInteger = [];
    private bool _hasIntegers;

    public int Rows { get; private set; }

    public int Columns { get; private set; }

    /// <summary>A column's costs stay as they were when it was taken out, for the postsolve.</summary>
    public CostMatrix Costs { get; } = new();

    public WorkQueue RowQueue { get; } = new();

    public WorkQueue ColumnQueue { get; } = new();

    /// <summary>Set when limits cross. The presolve gives no verdicts, so the whole problem then goes to the simplex.</summary>
    public bool LooksInfeasible { get; set; }

    public bool HasRow(int row) => _rowLength[row] != Removed;

    public bool HasColumn(int column) => _columnLength[column] != Removed;

    public int RowLength(int row) => _rowLength[row];

    public int ColumnLength(int column) => _columnLength[column];

    public bool IsInteger(int column) => _hasIntegers && _isInteger[column];

    public bool IsEquation(int row) => RowLower[row] == RowUpper[row];

    /// <summary><c>left + right</c>, or exactly zero where they cancel to within rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(double left, double right) => Math.Abs(left + right) < Tolerances.Cancellation * Math.Abs(left) ? 0 : left + right;

    public void Load(ScaledProgram source, ReadOnlySpan<bool> isInteger)
    {
        source.BuildColumns();
        (Rows, Columns) = (source.Rows, source.Columns);
        LooksInfeasible = false;
        _rows.CopyFrom(source.ByRow, Rows);
        _columns.CopyFrom(source.ByColumn, Columns);
        Buffers.Copy(source.Lower, ref Lower, Columns);
        Buffers.Copy(source.Upper, ref Upper, Columns);
        Costs.Load(source.Cost, Columns);
        Buffers.Reserve(ref _columnLength, Columns);
        for (int column = 0; column < Columns; column++)
            _columnLength[column] = _columns.Length(column);
        Buffers.Reserve(ref RowLower, Rows);
        Buffers.Reserve(ref RowUpper, Rows);
        Buffers.Reserve(ref _rowLength, Rows);
        Buffers.Reserve(ref _activity, Rows);
        Buffers.Reset(ref _activityIsCurrent, Rows, false);
        for (int row = 0; row < Rows; row++)
            ((RowLower[row], RowUpper[row]), _rowLength[row]) = (source.RowLimits(row), _rows.Length(row));
        RowQueue.Reset(Rows);
        ColumnQueue.Reset(Columns);
        _hasIntegers = isInteger.Contains(true);
        Buffers.Reserve(ref _isInteger, isInteger.Length);
        isInteger.CopyTo(_isInteger);
        for (int column = 0; column < isInteger.Length; column++)
            Tighten(column, Lower[column], Upper[column]);
    }

    /// <summary>Valid until an entry is next added to any row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Line Row(int row) => Read(_rows, row, _rowLength[row], _columnLength);

    /// <summary>Valid until an entry is next added to any column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Line Column(int column) => Read(_columns, column, _columnLength[column], _rowLength);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly Activity ActivityOf(int row)
    {
        if (!_activityIsCurrent[row])
            MeasureActivity(row);
        return ref _activity[row];
    }

    public void RemoveRow(int row)
    {
        foreach (int column in Row(row).Indices)
        {
            _columnLength[column]--;
            ColumnQueue.Add(column);
        }

        _rowLength[row] = Removed;
    }

    public void RemoveColumn(int column)
    {
        foreach (int row in Column(column).Indices)
        {
            _rowLength[row]--;
            TouchRow(row);
        }

        _columnLength[column] = Removed;
    }

    /// <summary>Adds a constant to both of a row's limits.</summary>
    public void ShiftRow(int row, double amount) => (RowLower[row], RowUpper[row]) = (Sum(RowLower[row], amount), Sum(RowUpper[row], amount));

    public void AddToEntry(int row, int column, double amount)
    {
        int at = _columns.Indices(column).IndexOf(row);
        meter.Count(1 + (_columns.Length(column) / 8));
        double sum = at < 0 ? amount : Sum(_columns.Values(column)[at], amount);
        if (at >= 0)
        {
            meter.Count(_rows.Length(row) / 2);
            _columns.Remove(column, row);
            _rows.Remove(row, column);
            _rowLength[row]--;
            _columnLength[column]--;
        }

        if (sum != 0)
        {
            _columns.Expect(column, 1);
            _columns.Add(column, row, sum);
            _rows.Expect(row, 1);
            _rows.Add(row, column, sum);
            _rowLength[row]++;
            _columnLength[column]++;
        }

        TouchRow(row);
    }

    /// <summary>Narrows a column's bounds to those given, or the whole numbers within them, and says which of them changed.</summary>
    public Sides Tighten(int column, double lower, double upper)
    {
        if (IsInteger(column))
        {
            lower = Math.Ceiling(lower - Tolerances.Feasibility);
            upper = Math.Floor(upper + Tolerances.Feasibility);
        }

        Sides sides = Intersect(ref Lower[column], ref Upper[column], lower, upper);
        if (sides != Sides.None)
        {
            ColumnQueue.Add(column);
            foreach (int row in Column(column).Indices)
                TouchRow(row);
        }

        return sides;
    }

    public Sides Intersect(ref double lower, ref double upper, double otherLower, double otherUpper)
    {
        Sides sides = (otherLower > lower ? Sides.Lower : Sides.None) | (otherUpper < upper ? Sides.Upper : Sides.None);
        (lower, upper) = (Math.Max(lower, otherLower), Math.Min(upper, otherUpper));
        LooksInfeasible |= lower - upper > Tolerances.Presolve + (Tolerances.Cancellation * Math.Abs(lower));
        if (sides != Sides.None && upper - lower < Tolerances.Cancellation * Math.Abs(lower) && double.IsFinite(lower))
            lower = upper = sides == Sides.Lower ? upper : lower;
        return sides;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TouchRow(int row)
    {
        _activityIsCurrent[row] = false;
        RowQueue.Add(row);
    }

    private void MeasureActivity(int row)
    {
        _activity[row] = Activity.Of(Row(row), Lower, Upper);
        _activityIsCurrent[row] = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Line Read(GrowingLines lines, int line, int length, int[] crossingLength)
    {
        if (lines.Length(line) != length)
            Compact(lines, line, crossingLength);
        meter.Count(length);
        return new Line(lines.Indices(line), lines.Values(line));
    }

    private static void Compact(GrowingLines lines, int line, int[] crossingLength)
    {
        (int[] index, double[] value, int kept) = (lines.Index, lines.Value, lines.Start[line]);
        for (int at = kept, end = lines.End[line]; at < end; at++)
        {
            int crossing = index[kept] = index[at];
            value[kept] = value[at];
            kept += Unchecked.Count(crossingLength[crossing] != Removed);
        }

        lines.End[line] = kept;
    }
}
