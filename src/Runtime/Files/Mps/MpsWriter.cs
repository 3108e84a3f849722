using EffOpt.Files.Text;
using EffOpt.Files.Writing;

namespace EffOpt.Files.Mps;

/// <summary>
/// Writes free MPS with each field in its fixed column, so that the file is fixed MPS too wherever names have at most
/// 8 characters and numbers at most 12.
/// </summary>
internal sealed class MpsWriter
{
    private const string RightHandSideSet = "RHS", RangeSet = "RNG", BoundSet = "BND";

    private readonly FileContents _contents;
    private readonly FileWriter _writer;
    private readonly string[] _columns, _objectives;
    private readonly List<WrittenRow> _rows;
    private string? _pendingHeader;

    public MpsWriter(FileContents contents, FileWriter writer)
    {
        (_contents, _writer) = (contents, writer);
        _columns = NewNames().Assign(Enumerable.Range(0, contents.Program.Columns).Select(contents.ColumnName), writer);

        // A width cannot be negative, nor so large that it stands for infinity.
        (_objectives, _rows) = WrittenRow.Plan(contents, NewNames(), writer, (lower, upper) => lower > upper || Math.BitIncrement(upper - lower) >= Numbers.Infinite);
    }

    public void Write(bool everyObjectiveCounts)
    {
        var sense = _contents.Objectives[0].Sense;
        _writer.Line($"NAME          {FileWriter.OneLine(_contents.Title)}".TrimEnd());
        if (sense == Sense.Maximize)
            _writer.Line("OBJSENSE\n    MAX");
        if (!everyObjectiveCounts && _contents.Objectives.Skip(1).Any(objective => objective.Counts))
            _writer.Notice("In an .mps file the objectives after the first count only when named. In a .mop file all of them count.");
        WriteRows(sense);
        WriteColumns();
        WriteRightHandSides();
        WriteRanges();
        WriteBounds();
        _writer.Line("ENDATA");
    }

    private static SafeNames NewNames() => new(
        letter => letter == '\'' ? '_' : letter,
        name => name[0] is '$' or '*' || MpsHeader.Find(name) is not null || name is RangeSet or BoundSet || name.AsSpan().Is("MARKER") || Wording.ParseSense(name) is not null);

    /// <summary>A ranged row is anchored at its smaller limit, from which the other is more often an exact sum.</summary>
    private static char TypeOf(WrittenRow row) => row.Lower == row.Upper ? 'E' : Math.Abs(row.Lower) <= Math.Abs(row.Upper) ? 'G' : 'L';

    private void WriteRows(Sense sense)
    {
        _writer.Line("ROWS");
        bool sensesDiffer = _contents.Objectives.Any(objective => objective.Sense != sense);
        for (int index = 0; index < _objectives.Length; index++)
        {
            string weight = _contents.Objectives[index].Sense == sense ? "1" : "-1";
            Card("N", _objectives[index], sensesDiffer ? $"{FileWriter.Number(_objectives.Length - index)} {weight} 0 0" : "");
        }

        foreach (var row in _rows)
            Card(TypeOf(row).ToString(), row.Name);
    }

    private void WriteColumns()
    {
        var start = new int[_columns.Length + 1];
        ForEachEntry((_, column, _) => start[column + 1]++);
        for (int column = 0; column < _columns.Length; column++)
            start[column + 1] += start[column];
        var entries = new (string Row, double Value)[start[^1]];
        int[] next = [.. start];
        ForEachEntry((row, column, value) => entries[next[column]++] = (row, value));

        _writer.Line("COLUMNS");
        bool isBetweenMarkers = false;
        for (int column = 0; column < _columns.Length; column++)
        {
            if (_contents.Program.IsInteger(column) != isBetweenMarkers)
                WriteMarker(begins: isBetweenMarkers = !isBetweenMarkers);

            // Only a coefficient declares a column.
            if (start[column] == start[column + 1])
                Card("", _columns[column], _objectives[0], "0");
            foreach (var (row, value) in entries.AsSpan(start[column]..start[column + 1]))
                Card("", _columns[column], row, FileWriter.Number(value));
        }

        if (isBetweenMarkers)
            WriteMarker(begins: false);
    }

    private void WriteMarker(bool begins) => Card("", "MARKER", "'MARKER'", "", begins ? "'INTORG'" : "'INTEND'");

    private void ForEachEntry(Action<string, int, double> visit)
    {
        for (int index = 0; index < _objectives.Length; index++)
            Visit(_objectives[index], _contents.Objectives[index].Columns, _contents.Objectives[index].Values);
        foreach (var row in _rows)
            Visit(row.Name, _contents.Program.ColumnsOf(row.Source), _contents.Program.ValuesOf(row.Source));

        void Visit(string name, ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
        {
            for (int term = 0; term < columns.Length; term++)
                visit(name, columns[term], values[term]);
        }
    }

    private void WriteRightHandSides()
    {
        _writer.Line("RHS");
        for (int index = 0; index < _objectives.Length; index++)
        {
            if (_contents.Objectives[index].Constant is not 0 and var constant)
                Card("", RightHandSideSet, _objectives[index], FileWriter.Number(-constant));
        }

        foreach (var row in _rows)
        {
            double side = TypeOf(row) == 'L' ? row.Upper : row.Lower;
            if (!FileWriter.IsPlainZero(side))
                Card("", RightHandSideSet, row.Name, FileWriter.Number(side));
        }
    }

    private void WriteRanges()
    {
        _pendingHeader = "RANGES";
        foreach (var row in _rows.Where(row => row.Lower != row.Upper && double.IsFinite(row.Upper - row.Lower)))
            Card("", RangeSet, row.Name, TypeOf(row) == 'G' ? MpsRange.Width(row.Lower, row.Upper) : MpsRange.Width(row.Upper, row.Lower));
    }

    private void WriteBounds()
    {
        _pendingHeader = "BOUNDS";
        for (int column = 0; column < _columns.Length; column++)
        {
            string name = _columns[column];
            var (lower, upper) = _writer.Limits(_contents.Program.ColumnLower[column], _contents.Program.ColumnUpper[column], _contents.ColumnName, column);
            if (lower == upper)
            {
                Card("FX", BoundSet, name, FileWriter.Number(lower));
                continue;
            }

            if (double.IsInfinity(lower))
                Card(double.IsInfinity(upper) ? "FR" : "MI", BoundSet, name);
            else if (!FileWriter.IsPlainZero(lower) || upper < 0)
                Card("LO", BoundSet, name, FileWriter.Number(lower));
            if (double.IsFinite(upper))
                Card("UP", BoundSet, name, FileWriter.Number(upper));

            // Between markers, some readers take a missing upper bound for 1.
            if (_contents.Program.IsInteger(column) && double.IsInfinity(upper) && double.IsFinite(lower))
                Card("PL", BoundSet, name);
        }
    }

    private void Card(params ReadOnlySpan<string> fields)
    {
        if (_pendingHeader is not null)
            _writer.Line(_pendingHeader);
        _pendingHeader = null;
        for (int field = 0, written = 0; field < fields.Length; field++)
        {
            if (fields[field].Length == 0)
                continue;
            do
                _writer.Write(' ');
            while (++written < FixedCard.Starts[field]);
            _writer.Write(fields[field]);
            written += fields[field].Length;
        }

        _writer.Line();
    }
}
