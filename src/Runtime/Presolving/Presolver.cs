using EffOpt.Control;
using EffOpt.Kernels;

namespace EffOpt.Presolving;

/// <summary>Shrinks a problem by rules that keep its whole frontier and its best value.</summary>
internal sealed class Presolver
{
    // The rules stop after touching each entry about this often, so that a long chain of them cannot turn quadratic.
    private const int WorkPerEntry = 60;

    private readonly Meter _meter;
    private readonly PresolveMatrix _program;
    private readonly RowRules _rowRules;
    private readonly ColumnRules _columnRules;
    private readonly DuplicateRows _duplicates;
    private int[] _newColumn = [];

    public Presolver(Meter meter)
    {
        (_meter, _program) = (meter, new PresolveMatrix(meter));
        Postsolver = new Postsolver(_program.Costs);
        var eliminations = new Eliminations(_program, Postsolver);
        _rowRules = new RowRules(_program, eliminations, Postsolver);
        _columnRules = new ColumnRules(_program, eliminations);
        _duplicates = new DuplicateRows(_program, Postsolver);
    }

    public Postsolver Postsolver { get; }

    /// <summary>
    /// What the columns that went add to each of the program's objectives, of which it holds only the first three itself.
    /// </summary>
    public ReadOnlySpan<double> Offsets => _program.Costs.Offsets;

    /// <summary>False if the problem is to be solved as it is, because nothing went or because it looks infeasible.</summary>
    /// <param name="source">The whole problem, with any number of objectives.</param>
    /// <param name="reduced">Receives what is left.</param>
    /// <param name="isInteger">Which columns take whole values, or empty if none does. With any, prices cannot be restored.</param>
    public bool Reduce(ScaledProgram source, ScaledProgram reduced, ReadOnlySpan<bool> isInteger = default)
    {
        _program.Load(source, isInteger);
        Postsolver.Reset(source.Rows, source.Columns);
        long workLimit = _meter.Operations + (WorkPerEntry * ((long)source.ByRow.Count + source.Variables));
        ApplyRules(workLimit);
        _duplicates.Merge();
        ApplyRules(workLimit);
        return !_program.LooksInfeasible && Write(source, reduced);
    }

    private void ApplyRules(long workLimit)
    {
        (WorkQueue rows, WorkQueue columns) = (_program.RowQueue, _program.ColumnQueue);
        while (rows.Count + columns.Count > 0)
        {
            while (rows.Count > 0)
            {
                if (MustStop(workLimit))
                    return;
                if (rows.Take() is var row && _program.HasRow(row))
                    _rowRules.Apply(row);
            }

            while (columns.Count > 0)
            {
                if (MustStop(workLimit))
                    return;
                if (columns.Take() is var column && _program.HasColumn(column))
                    _columnRules.Apply(column);
            }
        }
    }

    private bool MustStop(long workLimit)
    {
        _meter.Spend(1);
        return _program.LooksInfeasible || _meter.Operations > workLimit;
    }

    private bool Write(ScaledProgram source, ScaledProgram reduced)
    {
        Buffers.Reserve(ref Postsolver.KeptRows, source.Rows);
        Buffers.Reserve(ref Postsolver.KeptColumns, source.Columns);
        Buffers.Reserve(ref _newColumn, source.Columns);
        int rows = 0, columns = 0, entries = 0;
        for (int column = 0; column < source.Columns; column++)
        {
            if (_program.HasColumn(column))
                Postsolver.KeptColumns[_newColumn[column] = columns++] = column;
        }

        for (int row = 0; row < source.Rows; row++)
        {
            if (_program.HasRow(row))
                (Postsolver.KeptRows[rows++], entries) = (row, entries + _program.RowLength(row));
        }

        if (rows + columns == source.Variables)
            return false;

        reduced.Reset(rows, columns, entries, source.CriterionCount, source.HasPreference);
        reduced.Offset = source.Offset + new Triple(Offsets[0], Offsets[1], Offsets[2]);
        reduced.CostTolerance = source.CostTolerance;
        for (int column = 0; column < columns; column++)
        {
            int old = Postsolver.KeptColumns[column];
            (reduced.Lower[column], reduced.Upper[column]) = (_program.Lower[old], _program.Upper[old]);
            ReadOnlySpan<double> costs = _program.Costs[old];
            for (int objective = 0; objective < costs.Length; objective++)
                reduced.Cost[objective][column] = costs[objective];
        }

        for (int row = 0; row < rows; row++)
        {
            int old = Postsolver.KeptRows[row];
            Line line = _program.Row(old);
            reduced.ByRow.AddLine(line.Indices, line.Values, _newColumn);
            reduced.SetRowLimits(row, _program.RowLower[old], _program.RowUpper[old]);
        }

        return true;
    }
}
