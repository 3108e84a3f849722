using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.Problems;

namespace EffOpt.Solving.WhatIf;

/// <summary>Makes an earlier plan with whole values into a plan of the present problem, by a short search near it.</summary>
internal static class StartingPlan
{
    private const int MostNodes = 100;

    /// <summary>
    /// First keeps every whole value that is known. If that leaves no plan, it lets go of those in the rows that are broken now.
    /// </summary>
    public static double[]? Find(LinearProgram program, LinearObjective objective, SolveOptions options, Meter meter)
    {
        if (options.Start is not { } start)
            return null;
        double[] values = start.Values[..program.Columns];
        for (int column = 0; column < values.Length; column++)
        {
            values[column] = program.IsInteger(column) ? Math.Round(values[column]) + 0.0 : values[column];
            if (values[column] < program.ColumnLower[column] || values[column] > program.ColumnUpper[column])
                values[column] = double.NaN;
        }

        return SearchAround(program, objective, values, options, meter)
            ?? (ForgetBrokenRows(program, values) ? SearchAround(program, objective, values, options, meter) : null);
    }

    /// <summary>A column whose value is NaN is left free.</summary>
    private static double[]? SearchAround(
        LinearProgram program, LinearObjective objective, double[] values, SolveOptions options, Meter meter)
    {
        LinearProgram near = FixedProgram.Fix(program, values);
        near.IntegerColumns = program.IntegerColumns;
        var brief = new SolveOptions { NodeLimit = Math.Min(MostNodes, options.NodeLimit ?? MostNodes), Engine = options.Engine };
        var search = new IntegerSolve(near, brief, meter, isQuiet: true);
        search.Search(near, objective, isValue: false, null);
        return search.Plan;
    }

    /// <returns>Whether some whole values went and some are left. With none left, the search would be the whole problem's.</returns>
    private static bool ForgetBrokenRows(LinearProgram program, double[] values)
    {
        int Known() => Enumerable.Range(0, values.Length).Count(column => program.IsInteger(column) && !double.IsNaN(values[column]));
        int before = Known();
        double[] plan = [.. values.Select((value, column) =>
            double.IsNaN(value) ? Math.Max(program.ColumnLower[column], Math.Min(0, program.ColumnUpper[column])) : value)];
        for (int row = 0; row < program.Rows; row++)
        {
            double activity = program.Activity(row, plan, out double size);
            double miss = Math.Max(program.RowLower[row] - activity, activity - program.RowUpper[row]);
            if (miss <= Tolerances.RecheckAbsolute + (Tolerances.RecheckRelative * size))
                continue;
            foreach (int column in program.ColumnsOf(row))
                values[column] = double.NaN;
        }

        return Known() is var left and > 0 && left < before;
    }
}
