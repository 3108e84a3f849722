using EffOpt.Files.Text;
using EffOpt.Files.Writing;
using static EffOpt.Files.Writing.FileWriter;

namespace EffOpt.Files.Vlp;

/// <summary>Writes Bensolve's VLP format, which has no names, no constant terms and one sense for all objectives.</summary>
internal sealed class VlpWriter(FileContents contents, FileWriter writer)
{
    private readonly Sense _sense = contents.Objectives[0].Sense;

    public void Write()
    {
        var program = contents.Program;
        if (program.HasIntegers)
        {
            string name = Wording.Quote(contents.ColumnName(Array.IndexOf(program.IntegerColumns, true)));
            throw new ProblemFileException(
                $"{name} is an integer variable, which a VLP file cannot hold. Write .mop or .lp, or drop integrality with --relax.");
        }

        int constants = contents.Objectives.Count(objective => objective.Constant != 0);
        int objectiveEntries = contents.Objectives.Sum(objective => objective.Columns.Length) + constants;
        int columns = program.Columns + Math.Sign(constants);
        WriteComments(constants > 0);
        writer.Line(
            $"p vlp {(_sense == Sense.Maximize ? "max" : "min")} {Number(program.Rows)} {Number(columns)} {Number(program.Nonzeros)} {Number(contents.Objectives.Count)} {Number(objectiveEntries)}");
        for (int row = 0; row < program.Rows; row++)
            WriteEntries('a', row, program.ColumnsOf(row), program.ValuesOf(row), 1);
        for (int index = 0; index < contents.Objectives.Count; index++)
        {
            var objective = contents.Objectives[index];
            double sign = objective.Sense == _sense ? 1 : -1;
            WriteEntries('o', index, objective.Columns, objective.Values, sign);
            if (objective.Constant != 0)
                WriteEntries('o', index, [program.Columns], [objective.Constant], sign);
        }

        for (int row = 0; row < program.Rows; row++)
            WriteLimits('i', row, writer.Limits(program.RowLower[row], program.RowUpper[row], contents.RowName, row));
        for (int column = 0; column < columns; column++)
            WriteLimits('j', column, column == program.Columns ? (1, 1) : writer.Limits(program.ColumnLower[column], program.ColumnUpper[column], contents.ColumnName, column));
        writer.Line("e");
    }

    private void WriteComments(bool hasConstants)
    {
        writer.Line($"c {OneLine(contents.Title)}".TrimEnd());
        for (int index = 0; index < contents.Objectives.Count; index++)
        {
            var objective = contents.Objectives[index];
            NoteName($"o{Number(index + 1)}", objective.Name);
            if (objective.Sense != _sense)
                Remark($"VLP has one sense, so o{Number(index + 1)} is {Wording.Quote(objective.Name)} with its sign turned.");
        }

        for (int column = 0; column < contents.Program.Columns; column++)
            NoteName($"x{Number(column + 1)}", contents.ColumnName(column));
        for (int row = 0; row < contents.Program.Rows; row++)
            NoteName($"r{Number(row + 1)}", contents.RowName(row));
        if (hasConstants)
            Remark($"VLP has no constant terms, so x{Number(contents.Program.Columns + 1)}, which is fixed at 1, carries them.");
    }

    private void NoteName(string written, string original)
    {
        if (written == original)
            return;
        writer.Line($"c {written} is {OneLine(original)}".TrimEnd());
        writer.Notice("VLP has no names, so they are kept only as comments.");
    }

    private void Remark(string text)
    {
        writer.Line($"c {OneLine(text)}");
        writer.Notice(text);
    }

    private void WriteEntries(char kind, int index, ReadOnlySpan<int> columns, ReadOnlySpan<double> values, double sign)
    {
        for (int term = 0; term < columns.Length; term++)
            writer.Line($"{kind} {Number(index + 1)} {Number(columns[term] + 1)} {Number(sign * values[term])}");
    }

    private void WriteLimits(char kind, int index, (double Lower, double Upper) limits)
    {
        string text = limits switch
        {
            (double.NegativeInfinity, double.PositiveInfinity) => "f",
            (var lower, double.PositiveInfinity) => $"l {Number(lower)}",
            (double.NegativeInfinity, var upper) => $"u {Number(upper)}",
            var (lower, upper) => lower == upper ? $"s {Number(lower)}" : $"d {Number(lower)} {Number(upper)}",
        };
        writer.Line($"{kind} {Number(index + 1)} {text}");
    }
}
