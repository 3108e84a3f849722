using EffOpt.Control;
using EffOpt.Problems;

namespace EffOpt.Solving;

/// <summary>The continuous programs that an integer solve needs: the one that a plan's whole values leave, and the relaxation.</summary>
internal static class FixedProgram
{
    /// <summary>The best plan with the same whole values, or null if there is none.</summary>
    /// <exception cref="SolveInterruption">A limit was reached, or rounding left it open.</exception>
    public static double[]? Repair(LinearProgram program, LinearObjective objective, double[] plan, Meter meter)
    {
        LinearProgram slice = Fix(program, plan);
        slice.Objectives[0] = objective;
        slice.HasPreference = false;
        return Solve(slice, meter, heedsLimits: true, static (driver, status) => status switch
        {
            SolveStatus.Optimal => driver.Best.Values.ToArray(),
            SolveStatus.Infeasible => null,
            SolveStatus.LimitReached => throw SolveInterruption.Limit(),
            _ => throw SolveInterruption.Trouble(),
        });
    }

    /// <summary>
    /// The user's answer, rechecked and priced. It is worked out even after a limit, since the plan would be lost otherwise.
    /// </summary>
    public static Solution Answer(LinearProgram program, ProblemNames names, double[] plan, Meter meter)
    {
        LinearProgram slice = Fix(program, plan);
        Solution answer = Solve(slice, meter, heedsLimits: false, (driver, status) => Results.Solution(driver, status, slice, names));
        if (answer.Status != SolveStatus.Unbounded || !slice.HasPreference)
            return answer;

        // A limit came before the criterion was settled, so the preference's ray here says nothing about the best plans.
        slice.HasPreference = false;
        slice.Revision++;
        return Solve(slice, meter, heedsLimits: false, (driver, status) =>
        {
            slice.HasPreference = true;
            return Results.Solution(driver, status, slice, names);
        });
    }

    /// <summary>The solution of a relaxation that has been found unbounded, with its ray confirmed.</summary>
    public static Solution Runaway(LinearProgram program, ProblemNames names, Meter meter)
    {
        LinearProgram relaxed = Relax(program);
        relaxed.HasPreference = false;
        return Solve(relaxed, names, meter);
    }

    /// <summary>Solves a continuous program within a meter's limits.</summary>
    public static Solution Solve(LinearProgram program, ProblemNames names, Meter meter) =>
        Solve(program, meter, heedsLimits: true, (driver, status) => Results.Solution(driver, status, program, names));

    /// <summary>Traces a continuous problem within a meter's limits.</summary>
    public static Frontier Trace(Problem problem, Meter meter) => Solve(
        problem.Program, meter, heedsLimits: true, (driver, status) => Results.Frontier(driver, status, problem), keepFrontier: true);

    /// <summary>A continuous program that shares the arrays of an integer one.</summary>
    public static LinearProgram Relax(LinearProgram program)
    {
        var relaxed = new LinearProgram
        {
            Rows = program.Rows,
            Columns = program.Columns,
            RowStart = program.RowStart,
            EntryColumn = program.EntryColumn,
            EntryValue = program.EntryValue,
            RowLower = program.RowLower,
            RowUpper = program.RowUpper,
            ColumnLower = program.ColumnLower,
            ColumnUpper = program.ColumnUpper,
            CriterionCount = program.CriterionCount,
            HasPreference = program.HasPreference,
        };
        program.Objectives.CopyTo(relaxed.Objectives, 0);
        return relaxed;
    }

    /// <summary>Fixes each integer column at its value in a plan, unless that is NaN.</summary>
    public static LinearProgram Fix(LinearProgram program, double[] plan)
    {
        LinearProgram slice = Relax(program);
        slice.ColumnLower = program.ColumnLower[..program.Columns];
        slice.ColumnUpper = program.ColumnUpper[..program.Columns];
        for (int column = 0; column < program.Columns; column++)
        {
            if (program.IsInteger(column) && !double.IsNaN(plan[column]))
                slice.ColumnLower[column] = slice.ColumnUpper[column] = plan[column];
        }

        return slice;
    }

    private static T Solve<T>(
        LinearProgram program, Meter meter, bool heedsLimits, Func<SolveDriver, SolveStatus, T> read, bool keepFrontier = false)
    {
        SolveDriver driver = Workspace.Rent(program);
        try
        {
            if (heedsLimits)
                driver.Meter.StartBeside(meter, meter.Cancellation);
            else
                driver.Meter.Start(SolveOptions.Default, meter.Cancellation);
            SolveStatus status = driver.RunAgain(program, SolveOptions.Default, keepFrontier);

            // Pivots are left out, which could otherwise pass the user's limit on them.
            meter.Count(driver.Meter.Operations);
            return read(driver, status);
        }
        finally
        {
            Workspace.Return(driver, program);
        }
    }
}
