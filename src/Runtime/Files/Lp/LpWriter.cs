using EffOpt.Files.Writing;

namespace EffOpt.Files.Lp;

/// <summary>Writes the part of the LP format that CPLEX, Gurobi and HiGHS share. That part has no ranged row.</summary>
internal sealed class LpWriter(FileContents contents, FileWriter writer)
{
    // With a name of 255 characters after it, a line still stays within the 510 that CPLEX reads.
    private const int WrapAfter = 100;

    private readonly string[] _columns = NewNames().Assign(Enumerable.Range(0, contents.Program.Columns).Select(contents.ColumnName), writer);

    public void Write()
    {
        var (objectives, rows) = WrittenRow.Plan(contents, NewNames(), writer, (_, _) => true);
        writer.Line($"\\Problem name: {FileWriter.OneLine(contents.Title)}");
        WriteObjectives(objectives);
        writer.Line("Subject To");
        foreach (var row in rows)
            WriteRow(row);
        writer.Line("Bounds");
        for (int column = 0; column < _columns.Length; column++)
            WriteBound(column);
        WriteNames("Generals", column => contents.Program.IsInteger(column) && !IsBinary(column));
        WriteNames("Binaries", IsBinary);
        writer.Line("End");
    }

    // Readers that try C's strtod first take "inflow" and "nanny" for numbers.
    private static SafeNames NewNames() => new(
        letter => letter switch { '[' => '(', ']' => ')', _ => "!\"#$%&(),.?@_`'{}~".Contains(letter, StringComparison.Ordinal) ? letter : '_' },
        name => !LpSpelling.StartsName(name[0]) || LpSpelling.IsPunctuation(name[0]) || LpHeader.IsReserved(name)
            || name.StartsWith("inf", StringComparison.OrdinalIgnoreCase) || name.StartsWith("nan", StringComparison.OrdinalIgnoreCase));

    private static string Signed(double value) => $" {(value < 0 ? '-' : '+')} {FileWriter.Number(Math.Abs(value))}";

    private void WriteObjectives(string[] names)
    {
        var sense = contents.Objectives[0].Sense;
        writer.Line((sense == Sense.Maximize ? "Maximize" : "Minimize") + (names.Length > 1 ? " multi-objectives" : ""));
        for (int index = 0; index < names.Length; index++)
        {
            var objective = contents.Objectives[index];
            writer.Write($" {names[index]}:");
            if (names.Length > 1)
                writer.Write($" Priority={FileWriter.Number(names.Length - index)} Weight={(objective.Sense == sense ? "1" : "-1")} AbsTol=0 RelTol=0\n ");

            // Columns are numbered as they first appear, so the first objective lists them all.
            if (index == 0)
                WriteSum([.. Enumerable.Range(0, _columns.Length)], objective.Dense(_columns.Length));
            else
                WriteSum(objective.Columns, objective.Values);
            writer.Line(objective.Constant == 0 ? "" : Signed(objective.Constant));
        }
    }

    private void WriteRow(WrittenRow row)
    {
        writer.Write($" {row.Name}:");
        WriteSum(contents.Program.ColumnsOf(row.Source), contents.Program.ValuesOf(row.Source));
        writer.Line(
            row.Lower == row.Upper ? $" = {FileWriter.Number(row.Lower)}"
            : double.IsFinite(row.Upper) ? $" <= {FileWriter.Number(row.Upper)}"
            : $" >= {FileWriter.Number(row.Lower)}");
    }

    private void WriteSum(ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        if (columns.IsEmpty)
            writer.Write(_columns.Length > 0 ? $" 0 {_columns[0]}" : " 0");
        for (int term = 0, written = 0; term < columns.Length; term++)
        {
            string text = $"{Signed(values[term])} {_columns[columns[term]]}";
            if ((written += text.Length) > WrapAfter)
            {
                writer.Line();
                writer.Write("  ");
                written = text.Length;
            }

            writer.Write(text);
        }
    }

    private bool IsBinary(int column) =>
        contents.Program.IsInteger(column) && FileWriter.IsPlainZero(contents.Program.ColumnLower[column])
        && contents.Program.ColumnUpper[column] == 1;

    private void WriteNames(string header, Func<int, bool> belongs)
    {
        int[] columns = [.. Enumerable.Range(0, _columns.Length).Where(belongs)];
        if (columns.Length > 0)
            writer.Line(header);
        foreach (int column in columns)
            writer.Line($" {_columns[column]}");
    }

    private void WriteBound(int column)
    {
        if (IsBinary(column))
            return;
        var (lower, upper) = writer.Limits(contents.Program.ColumnLower[column], contents.Program.ColumnUpper[column], contents.ColumnName, column);
        if (lower == upper)
            writer.Line($" {_columns[column]} = {FileWriter.Number(lower)}");
        else if (double.IsFinite(upper))
            writer.Line($" {(double.IsFinite(lower) ? FileWriter.Number(lower) : "-inf")} <= {_columns[column]} <= {FileWriter.Number(upper)}");
        else if (double.IsInfinity(lower))
            writer.Line($" {_columns[column]} free");
        else if (!FileWriter.IsPlainZero(lower))
            writer.Line($" {_columns[column]} >= {FileWriter.Number(lower)}");
    }
}
