using System.Diagnostics;
using System.Runtime.CompilerServices;
using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;
using EffOpt.Presolving;

namespace EffOpt.Engines.Dense;

/// <summary>
/// A basis with its tableau, <c>basic + T · nonbasic = 0</c>, in one aligned buffer whose rows are padded to whole vectors.
/// Below T come the three objectives' reduced costs, and a fourth row for the dual simplex's own costs.
/// </summary>
internal sealed class Tableau(Meter meter) : Basis
{
    public const int DualCostRow = 3;

    private readonly DelayedPivots _delayed = new();

    // The variable in each column, and the direction in which it may move.
    private int[] _nonbasic = [];
    private double[] _directions = [];

    private double[] _buffer = [], _column = [], _blended = [];
    private int[] _positions = [], _changed = [];
    private int _offset, _changedCount;

    public int Rows { get; private set; }

    public int Columns { get; private set; }

    public int Stride { get; private set; }

    public int FreeColumns { get; private set; }

    /// <summary>The pivots and moves since the tableau was last built from the program.</summary>
    public int Updates { get; private set; }

    /// <summary>The rows below T that pivots keep up to date.</summary>
    public int CostRows { get; set; }

    /// <summary>The part in T of the column last read, padded with zeros.</summary>
    public ReadOnlySpan<double> Column
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _column.Part(0, Buffers.Padded(Rows));
    }

    /// <summary>0, 1, 2 and so on: the positions of <see cref="Column"/>'s entries.</summary>
    public ReadOnlySpan<int> Positions => _positions.AsSpan(0, Rows);

    /// <summary>The rows that the last pivot changed.</summary>
    public ReadOnlySpan<int> ChangedRows => _changed.AsSpan(0, _changedCount);

    /// <summary>By column, <see cref="Basis.DirectionOf"/>. Whoever prices a free variable turns it.</summary>
    public ReadOnlySpan<double> Directions => _directions.Part(0, Stride);

    /// <summary>The dual simplex's row, which is its own to write.</summary>
    public Span<double> DualCosts => Line(Rows + DualCostRow);

    public CostRows Costs
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Line(Rows), Line(Rows + 1), Line(Rows + 2), _directions.Part(0, Stride));
    }

    public int VariableIn(int column) => _nonbasic[column];

    public int ColumnOf(int variable) => _nonbasic.AsSpan(0, Columns).IndexOf(variable);

    public double Direction(int column) => _directions[column];

    public bool IsFree(int column) => StatusOf(_nonbasic[column]) == VariableStatus.AtZero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Row(int position)
    {
        if (_delayed.Count > 0)
            _delayed.ApplyToRow(position, Line(position));
        return Line(position);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple ReducedCosts(int column)
    {
        int at = _offset + (Rows * Stride) + column;
        return new Triple(_buffer[at], _buffer[at + Stride], _buffer[at + (2 * Stride)]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Load(ScaledProgram program, double tolerance)
    {
        if (Rows != program.Rows || Columns != program.Columns || _buffer.Length == 0)
            Resize(program.Rows, program.Columns);
        Reset(program, tolerance);
        Fill();
        FollowBoundsFromZero();
    }

    /// <summary>Puts every nonbasic variable on one of other bounds.</summary>
    public void UseBounds(double[] lower, double[] upper)
    {
        RestOn(lower, upper);
        FollowBoundsFromZero();
    }

    /// <inheritdoc cref="Basis.TryWidenBounds"/>
    public bool TryRestoreBounds() => TryWidenBounds();

    public void SetBounds(int variable, double lower, double upper)
    {
        FreeColumns -= Unchecked.Count(StatusOf(variable) == VariableStatus.AtZero);
        double change = ChangeBounds(variable, lower, upper);
        if (StatusOf(variable) == VariableStatus.Basic)
            return;
        int column = ColumnOf(variable);
        FreeColumns += Unchecked.Count(IsFree(column));
        _directions[column] = DirectionOf(variable);
        if (change == 0)
            return;
        ReadColumn(column);
        Move(column, change);
    }

    /// <summary>Pivots in each variable that is to be basic, where some variable that is not gives a sound pivot.</summary>
    public void SetStatuses(ReadOnlySpan<VariableStatus> statuses)
    {
        for (int column = 0; column < Columns; column++)
        {
            if (statuses[_nonbasic[column]] == VariableStatus.Basic
                && LargestPivot(column, statuses, Tolerances.DoubtfulPivot) is >= 0 and int position)
            {
                _nonbasic[column] = Exchange(position, toLower: true, _nonbasic[column], 0);
                Eliminate(position, column);
                meter.Count((long)Rows * Stride);
                Updates++;
            }

            Put(_nonbasic[column], Allowed(_nonbasic[column], statuses[_nonbasic[column]]));
        }

        Values.AsSpan(0, Rows).Clear();
        FollowBoundsFromZero();
    }

    /// <summary>In a basis of logicals, exchanges each of those rows' logicals for a column.</summary>
    public void PivotIn(ReadOnlySpan<(int Row, int Column)> exchanges)
    {
        if (exchanges.IsEmpty)
            return;
        foreach ((int row, int column) in exchanges)
        {
            ReadColumn(column);
            _nonbasic[column] = Exchange(row, toLower: true, column, 0);
            Eliminate(row, column);
            meter.Spend((long)_changedCount * Stride);
            Updates++;
        }

        Values.AsSpan(0, Rows).Clear();
        FollowBoundsFromZero();
    }

    /// <summary>Works out the reduced costs and the totals from the program's costs.</summary>
    public void ComputeCosts()
    {
        for (int objective = 0; objective < DualCostRow; objective++)
            ComputeCosts(objective);
        ComputeTotals();
    }

    public void ComputeCosts(int objective) => ComputeCosts(objective, Program.Cost[objective]);

    /// <summary>From costs by variable, which may differ from the objective's own by any sum of the rows.</summary>
    public void ComputeCosts(int objective, double[] costs)
    {
        Span<double> reduced = Line(Rows + objective);
        for (int column = 0; column < Columns; column++)
            reduced[column] = costs[_nonbasic[column]];
        for (int position = 0; position < Rows; position++)
        {
            if (costs[VariableAt(position)] is var cost and not 0)
                AddMultipleKernel.Run(reduced, Row(position), -cost);
        }
    }

    /// <summary>A step of iterative refinement on the basic values. The logicals' columns are those of the inverse.</summary>
    /// <param name="misses">By row, the sum of its terms and its logical.</param>
    /// <param name="scratch">Room for a row of the tableau.</param>
    public void CorrectValues(ReadOnlySpan<double> misses, Span<double> scratch)
    {
        Span<double> byColumn = scratch[..Stride];
        byColumn.Clear();
        for (int column = 0; column < Columns; column++)
            byColumn[column] = _nonbasic[column] < Columns ? 0 : misses[_nonbasic[column] - Columns];
        for (int position = 0; position < Rows; position++)
        {
            int row = VariableAt(position) - Columns;
            Values[position] -= DotKernel.Run(Row(position), byColumn).Sum + (row < 0 ? 0 : misses[row]);
        }
    }

    /// <summary>A free variable may move either way, so it faces the way that its pricer asks for.</summary>
    public void Turn(int column, double sign)
    {
        Debug.Assert(IsFree(column), "Only a free variable turns");
        _directions[column] = Math.CopySign(1, sign);
    }

    public void ReadColumn(int column)
    {
        TableauColumn.Read(_buffer, _offset + column, Stride, _column.Part(0, Rows));
        if (_delayed.Count > 0)
            _delayed.ApplyToColumn(column, _column.AsSpan(0, Buffers.Padded(Rows)));
    }

    /// <summary>Moves a variable to the bound that it faces.</summary>
    public void Flip(int column)
    {
        (int variable, double direction) = (_nonbasic[column], _directions[column]);
        ReadColumn(column);
        Move(column, direction * Reach(variable, direction));
        FreeColumns -= Unchecked.Count(IsFree(column));
        Put(variable, direction > 0 ? VariableStatus.AtUpper : VariableStatus.AtLower);
        _directions[column] = -direction;
    }

    /// <summary>Moves the variable whose column was last read, and exchanges it with a position's.</summary>
    public void Pivot(int position, bool toLower, int column, double change)
    {
        meter.Pivot((long)(Rows + CostRows) * Stride);
        Move(column, change);
        FreeColumns -= Unchecked.Count(IsFree(column));
        _nonbasic[column] = Exchange(position, toLower, _nonbasic[column], change);
        _directions[column] = DirectionOf(_nonbasic[column]);
        Eliminate(position, column);
    }

    /// <summary>Builds the same basis again from the program, with partial pivoting, so that old errors are gone.</summary>
    public void Rebuild()
    {
        // Until each has been pivoted out, the positions hold the logicals, whatever their statuses say.
        Fill();
        Span<int> holders = Rows <= 256 ? stackalloc int[Rows] : new int[Rows];
        for (int position = 0; position < Rows; position++)
            holders[position] = Columns + position;
        for (int column = 0; column < Columns; column++)
        {
            if (StatusOf(column) != VariableStatus.Basic)
                continue;
            int position = LargestPivot(column, holders, Statuses, Tolerances.Singular);
            if (position < 0)
                throw SolveInterruption.Trouble();
            _nonbasic[column] = holders[position];
            holders[position] = column;
            Eliminate(position, column);
            meter.Spend((long)Rows * Stride);
        }

        for (int position = 0; position < Rows; position++)
            Enter(position, holders[position], 0);
        FollowBoundsFromZero();
        ComputeTotals();
    }

    /// <summary>By variable, a blend's reduced costs. The array is reused.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public ReadOnlySpan<double> ReadReducedCosts(Triple weights)
    {
        Buffers.Reserve(ref _blended, Buffers.Padded(Rows + Columns));
        Span<double> blended = _blended.AsSpan(0, Buffers.Padded(Rows + Columns));
        Buffers.ClearPadded(blended);
        ReadOnlySpan<int> variables = _nonbasic.AsSpan(0, Columns);
        ReadOnlySpan<double> first = Line(Rows)[..variables.Length], second = Line(Rows + 1)[..variables.Length];
        ReadOnlySpan<double> preference = Line(Rows + 2)[..variables.Length];
        for (int column = 0; column < variables.Length; column++)
            blended[variables[column]] = weights.Dot(new Triple(first[column], second[column], preference[column]));
        return blended[..(Rows + Columns)];
    }

    /// <summary>A row's price is its logical's reduced cost, negated.</summary>
    public void ReadPrices(Triple weights, Span<double> prices)
    {
        ReadOnlySpan<int> nonbasic = _nonbasic.AsSpan(0, Columns);
        foreach (int variable in Basic)
        {
            if (variable >= nonbasic.Length)
                prices[variable - nonbasic.Length] = 0;
        }

        for (int column = 0; column < nonbasic.Length; column++)
        {
            if (nonbasic[column] >= nonbasic.Length)
                prices[nonbasic[column] - nonbasic.Length] = -weights.Dot(ReducedCosts(column));
        }
    }

    /// <summary>A row of the tableau is a sum of the program's rows, and its logicals' entries are the multipliers.</summary>
    public void ReadInverseRow(int position, PackedVector result)
    {
        result.Reset(Rows);
        if (VariableAt(position) >= Columns)
            result.Add(VariableAt(position) - Columns, 1);
        ReadOnlySpan<double> entries = Row(position);
        for (int column = 0; column < Columns; column++)
        {
            if (_nonbasic[column] >= Columns && entries[column] != 0)
                result.Add(_nonbasic[column] - Columns, entries[column]);
        }
    }

    /// <summary>The padding of the directions and the column is cleared here, and stays zero.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Resize(int rows, int columns)
    {
        int stride = Buffers.Padded(columns), lines = rows + DualCostRow + 1;

        // A column's entries would share few of the cache's sets if the rows were a multiple of four cache lines.
        stride += stride % (4 * Buffers.WidestVector) == 0 && stride > 64 ? Buffers.WidestVector : 0;
        int size = checked(lines * stride);
        if (_buffer.Length < size + Buffers.WidestVector)
            _buffer = Buffers.AllocateAligned(size, out _offset);
        if (_positions.Length < rows)
            _positions = [.. Enumerable.Range(0, rows)];
        Buffers.Reserve(ref _changed, Buffers.Padded(lines + 1));
        Buffers.Reserve(ref _nonbasic, columns);
        Buffers.Reset(ref _directions, stride, 0);
        Buffers.Reset(ref _column, Buffers.Padded(lines), 0);
        Rows = rows;
        Columns = columns;
        Stride = stride;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Line(int row) => _buffer.Part(_offset + (row * Stride), Stride);

    /// <summary>Moves the variable whose column was last read.</summary>
    [MethodImpl(HotLoop.Optimized)]
    private void Move(int column, double change)
    {
        AddColumn(-change);
        Advance(ReducedCosts(column), change);
        NoteStep(change);
        Updates++;
    }

    private int LargestPivot(int column, ReadOnlySpan<VariableStatus> statuses, double least) =>
        LargestPivot(column, Basic, statuses, least);

    /// <summary>Reads a column, and finds its largest entry at a position whose holder is not to be basic, or −1.</summary>
    private int LargestPivot(int column, ReadOnlySpan<int> holders, ReadOnlySpan<VariableStatus> statuses, double least)
    {
        ReadColumn(column);
        int chosen = -1;
        for (int position = 0; position < Rows; position++)
        {
            if (Math.Abs(_column[position]) > least && statuses[holders[position]] != VariableStatus.Basic)
                (chosen, least) = (position, Math.Abs(_column[position]));
        }

        return chosen;
    }

    private void Fill()
    {
        ScaledProgram program = Program;
        Buffers.ClearPadded(_buffer.AsSpan(_offset, (Rows + DualCostRow + 1) * Stride));
        (int[] start, int[] index, double[] value) = (program.ByRow.Start, program.ByRow.Index, program.ByRow.Value);
        for (int row = 0; row < Rows; row++)
        {
            Span<double> entries = Line(row);
            for (int at = start[row], end = start[row + 1]; at < end; at++)
                entries[index[at]] = value[at];
        }

        Span<int> nonbasic = _nonbasic.AsSpan(0, Columns);
        Span<double> first = Line(Rows), second = Line(Rows + 1), preference = Line(Rows + 2);
        (double[] firsts, double[] seconds, double[] preferences) = (program.Cost[0], program.Cost[1], program.Cost[2]);
        for (int column = 0; column < nonbasic.Length; column++)
        {
            first[column] = firsts[column];
            second[column] = seconds[column];
            preference[column] = preferences[column];
            nonbasic[column] = column;
        }

        _delayed.Reset(Rows, Stride);
        CostRows = DualCostRow;
        Updates = 0;
        NoteNewValues();
    }

    /// <summary>
    /// Works out the directions, the totals and the basic values, which are zero, after the nonbasic variables have been placed.
    /// </summary>
    private void FollowBoundsFromZero()
    {
        FreeColumns = 0;
        Totals = Program.Offset;
        bool hasHuge = false;
        for (int column = 0; column < Columns; column++)
        {
            _directions[column] = DirectionOf(_nonbasic[column]);
            FreeColumns += Unchecked.Count(IsFree(column));
            double value = NonbasicValue(_nonbasic[column]);
            if (RestsFarAway(_nonbasic[column], value))
                hasHuge = true;
            else if (value != 0)
                ShiftFromZero(column, value);
        }

        if (hasHuge)
            AddHugeParts();
    }

    /// <summary>
    /// The terms of variables that rest far away are added up apart, so a value that does not depend on them keeps its digits.
    /// </summary>
    private void AddHugeParts()
    {
        for (int position = 0; position < Rows; position++)
        {
            double sum = 0, size = 0;
            for (int column = 0; column < Columns; column++)
            {
                (double entry, double value) = (Row(position)[column], NonbasicValue(_nonbasic[column]));
                double term = Math.Abs(entry) > Tolerances.Singular && RestsFarAway(_nonbasic[column], value) ? entry * value : 0;
                sum += term;
                size += Math.Abs(term);
            }

            Values[position] -= Math.Abs(sum) > Tolerances.Cancellation * size ? sum : 0;
        }

        ComputeTotals();
    }

    private void ShiftFromZero(int column, double value)
    {
        ReadColumn(column);
        AddColumn(-value);
        Totals += ReducedCosts(column) * value;
    }

    /// <summary>A vector's load of numbers that were just stored one by one waits longer than a few of them take.</summary>
    private void AddColumn(double factor)
    {
        if (Rows < Buffers.WidestVector)
            AddMultipleKernel.Scalar(Values.AsSpan(0, Rows), _column, factor);
        else
            AddMultipleKernel.Run(Values.AsSpan(0, Column.Length), Column, factor);
    }

    [MethodImpl(HotLoop.Optimized)]
    private void Eliminate(int position, int column)
    {
        (double[] factors, int[] changed, int rows, int lines) = (_column, _changed, Rows, Rows + CostRows);

        // Rounding leaves specks where zeros belong. Skipping their rows keeps a sparse tableau cheap.
        int inTableau = PackKernel.Run(factors, rows, changed), count = inTableau;
        for (int row = rows; row < lines; row++)
        {
            changed[count] = row;
            count += Unchecked.Count((factors[row] = _buffer[_offset + (row * Stride) + column]) != 0);
        }

        _changedCount = count;
        _delayed.Pivot(_buffer.AsSpan(_offset, lines * Stride), factors, ChangedRows, inTableau, position, column);
        for (int row = rows; row < lines; row++)
            factors[row] = 0;
    }
}
