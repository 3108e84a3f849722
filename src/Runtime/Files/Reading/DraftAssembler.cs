using System.Runtime.CompilerServices;
using EffOpt.Files.Text;
using EffOpt.Kernels;
using EffOpt.Problems;

namespace EffOpt.Files.Reading;

/// <summary>Sorts a draft's coefficients into rows, in linear time, and parts the objectives from the constraints.</summary>
internal sealed class DraftAssembler(ModelDraft draft)
{
    // The draft's rows in their final order: the constraints, then the objectives.
    private readonly int[] _order = new int[draft.Rows.Count];
    private readonly int[] _start = new int[draft.Rows.Count + 1];
    private readonly int[] _columns = new int[draft.Entries.Count];
    private readonly double[] _values = new double[draft.Entries.Count];
    private readonly int _constraints = draft.Rows.Count - draft.Objectives.Count;

    public FileContents Assemble()
    {
        SortEntries(PlaceRows());
        MergeRepeats();

        // The names outlive the draft, so they must not capture it.
        var (columnNames, rowNames, order) = (draft.ColumnNames, draft.RowNames, _order);
        return new FileContents(
            draft.Title,
            MakeProgram(),
            column => columnNames.NameOr(column, "x", column),
            row => rowNames.NameOr(order[row], "r", row),
            [.. Enumerable.Range(0, draft.Objectives.Count).Select(MakeObjective)]);
    }

    private int[] PlaceRows()
    {
        var placeOf = new int[draft.Rows.Count];
        for (int row = 0, next = 0; row < placeOf.Length; row++)
        {
            placeOf[row] = draft.Rows[row].IsObjective ? _constraints + draft.Rows[row].Objective : next++;
            _order[placeOf[row]] = row;
        }

        return placeOf;
    }

    [MethodImpl(HotLoop.Optimized)]
    private void SortEntries(int[] placeOf)
    {
        for (int index = 0; index < _columns.Length; index++)
            _start[placeOf[draft.Entries[index].Row] + 1]++;
        for (int place = 0; place < _order.Length; place++)
            _start[place + 1] += _start[place];
        int[] next = [.. _start];
        for (int index = 0; index < _columns.Length; index++)
        {
            ref readonly var entry = ref draft.Entries[index];
            int at = next[placeOf[entry.Row]]++;
            (_columns[at], _values[at]) = (entry.Column, entry.Value);
        }
    }

    [MethodImpl(HotLoop.Optimized)]
    private void MergeRepeats()
    {
        // Where the current row first has each column, plus one. Zero between rows.
        var firstAt = new int[draft.Columns.Count];
        int kept = 0;
        for (int place = 0; place < _order.Length; place++)
        {
            var (begin, end) = (_start[place], _start[place + 1]);
            for (int at = begin; at < end; at++)
            {
                ref int first = ref firstAt[_columns[at]];
                if (first == 0)
                {
                    first = at + 1;
                    continue;
                }

                if (!draft.RepeatsAddUp || !double.IsFinite(_values[first - 1] += _values[at]))
                    throw RefuseRepeat(place, _columns[at]);
                _values[at] = 0;
            }

            _start[place] = kept;
            for (int at = begin; at < end; at++)
            {
                firstAt[_columns[at]] = 0;
                if (_values[at] != 0)
                    (_columns[kept], _values[kept++]) = (_columns[at], _values[at]);
            }
        }

        _start[^1] = kept;
    }

    private ProblemFileException RefuseRepeat(int place, int column)
    {
        int line = Enumerable.Range(0, draft.Entries.Count).Select(index => draft.Entries[index])
            .Where(entry => entry.Row == _order[place] && entry.Column == column).ElementAt(1).Line;
        string fault = draft.RepeatsAddUp ? "adds up to infinity" : "is given twice, and readers disagree on what that means";
        return new($"The coefficient of {Wording.Quote(draft.ColumnName(column))} in {Wording.Quote(NameAt(place))} {fault}.", line);
    }

    private string NameAt(int place) => place < _constraints
        ? draft.RowNames.NameOr(_order[place], "r", place)
        : draft.RowNames.NameOr(_order[place], draft.ObjectivePrefix, place - _constraints);

    private LinearProgram MakeProgram()
    {
        int columns = draft.Columns.Count;
        var program = new LinearProgram
        {
            Rows = _constraints,
            Columns = columns,
            RowStart = _start[..(_constraints + 1)],
            EntryColumn = _columns,
            EntryValue = _values,
            RowLower = new double[_constraints],
            RowUpper = new double[_constraints],
            ColumnLower = new double[columns],
            ColumnUpper = new double[columns],
            IntegerColumns = draft.IntegerColumns.Count > 0 ? new bool[columns] : [],
        };
        foreach (int column in draft.IntegerColumns)
            program.IntegerColumns[column] = true;
        for (int place = 0; place < _constraints; place++)
            (program.RowLower[place], program.RowUpper[place], _) = draft.Rows[_order[place]];
        for (int column = 0; column < columns; column++)
            (program.ColumnLower[column], program.ColumnUpper[column]) = draft.Columns[column];
        return program;
    }

    private FileObjective MakeObjective(int index)
    {
        var objective = draft.Objectives[index];
        int place = _constraints + index;
        Range terms = _start[place].._start[place + 1];
        var sense = (draft.Sense == Sense.Maximize) != objective.IsFlipped ? Sense.Maximize : Sense.Minimize;
        return new(NameAt(place), sense, objective.Constant, _columns[terms], _values[terms], objective.Counts);
    }
}
