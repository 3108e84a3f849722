using EffOpt.Integers.Model;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;
using EffOpt.Problems;

namespace EffOpt.Solving;

/// <summary>Turns the user's numbers into what branch and cut searches.</summary>
internal static class IntegerPrograms
{
    /// <summary>It shares the matrix. The objective is turned to one that is minimised, without its constant.</summary>
    public static IntegerProgram Of(LinearProgram program, LinearObjective objective)
    {
        double[] lower = Limits(program.ColumnLower, program.Columns, -1), upper = Limits(program.ColumnUpper, program.Columns, 1);
        var cost = new double[program.Columns];
        for (int column = 0; column < cost.Length; column++)
        {
            cost[column] = -objective.Sign * objective.Coefficients[column];
            if (program.IsInteger(column))
                (lower[column], upper[column]) = (0 - WholeUpper(-lower[column]), WholeUpper(upper[column]));
        }

        return new IntegerProgram
        {
            ByRow = new SparseMatrix
            {
                Start = program.RowStart,
                Index = program.EntryColumn,
                Value = program.EntryValue,
                Lines = program.Rows,
                Count = program.Nonzeros,
            },
            RowLower = Limits(program.RowLower, program.Rows, -1),
            RowUpper = Limits(program.RowUpper, program.Rows, 1),
            Lower = lower,
            Upper = upper,
            IsInteger = program.IntegerColumns[..program.Columns],
            Cost = cost,
        };
    }

    public static bool HasCrossedLimits(IntegerProgram program) =>
        Crosses(program.Lower, program.Upper) || Crosses(program.RowLower, program.RowUpper);

    /// <summary>The program whose plans are as good as this one by the criterion, and whose criterion is the preference.</summary>
    public static LinearProgram HoldingCriterion(LinearProgram program, double[] plan)
    {
        LinearProgram held = Holding(program, program.Objectives[0], plan, 0);
        held.Objectives[0] = held.Objectives[1];
        held.HasPreference = false;
        return held;
    }

    /// <summary>A copy with one more row, which keeps a criterion within an allowance of its value at a plan.</summary>
    public static LinearProgram Holding(LinearProgram program, LinearObjective criterion, double[] plan, double allowance)
    {
        LinearProgram held = program.Clone();
        AddLimit(held, criterion, (criterion with { Constant = 0 }).ValueAt(plan) - (criterion.Sign * allowance));
        return held;
    }

    /// <summary>The program whose two criteria keep limits, which are given for them as minimised and with no constant.</summary>
    public static LinearProgram WithinWalls(LinearProgram program, Triple walls)
    {
        LinearProgram walled = program.Clone();
        for (int criterion = 0; criterion < 2; criterion++)
        {
            LinearObjective objective = walled.Objectives[criterion];
            if (double.IsFinite(walls[criterion]) && objective.Coefficients.AsSpan().ContainsAnyExcept(0))
                AddLimit(walled, objective, -objective.Sign * walls[criterion]);
        }

        return walled;
    }

    /// <summary>A program that shares another's arrays, and has one of its objectives as the only one.</summary>
    public static LinearProgram ByOneObjective(LinearProgram program, int objective, bool isWhole)
    {
        LinearProgram single = FixedProgram.Relax(program);
        single.IntegerColumns = isWhole ? program.IntegerColumns : [];
        single.CriterionCount = 1;
        single.HasPreference = false;
        single.Objectives[0] = program.Objectives[objective];
        return single;
    }

    /// <summary>Adds a row that keeps an objective's terms at least as good as a sum.</summary>
    private static void AddLimit(LinearProgram program, LinearObjective objective, double sum)
    {
        int[] columns = [.. Enumerable.Range(0, program.Columns).Where(column => objective.Coefficients[column] != 0)];
        program.EntryColumn = [.. program.EntryColumn, .. columns];
        program.EntryValue = [.. program.EntryValue, .. columns.Select(column => objective.Coefficients[column])];
        program.RowStart = [.. program.RowStart, program.EntryColumn.Length];
        program.RowLower = [.. program.RowLower, objective.Sense == Sense.Maximize ? sum : double.NegativeInfinity];
        program.RowUpper = [.. program.RowUpper, objective.Sense == Sense.Minimize ? sum : double.PositiveInfinity];
        program.Rows++;
    }

    /// <summary>A bound such as <c>0.3 / 0.1</c> is a rounding short of 3, and means 3.</summary>
    private static double WholeUpper(double upper) => CommonMeasure.IsWhole(upper) ? Math.Round(upper) : Math.Floor(upper);

    private static bool Crosses(double[] lower, double[] upper)
    {
        for (int index = 0; index < lower.Length; index++)
        {
            if (lower[index] > upper[index])
                return true;
        }

        return false;
    }

    private static double[] Limits(double[] source, int count, double sign)
    {
        double[] limits = source[..count];
        foreach (ref double limit in limits.AsSpan())
            limit = sign * limit >= HugeLimits.Infinite ? sign * double.PositiveInfinity : limit;
        return limits;
    }
}
