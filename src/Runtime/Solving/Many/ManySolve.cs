using EffOpt.Control;
using EffOpt.Problems;

namespace EffOpt.Solving.Many;

/// <summary>The way in for problems with three or more criteria, and for two in order of priority with a tolerance.</summary>
internal static class ManySolve
{
    public static bool Suits(LinearProgram program) => program.CriterionCount > 2
        || (program.CriterionCount == 2 && !program.HasPreference && program.Objectives[0].RelativeTolerance > 0);

    public static Solution Solve(LinearProgram program, ProblemNames names, SolveOptions options, CancellationToken cancellation)
    {
        if (program.HasPreference)
            RequireWholeCriteria(program, names);
        Finding Find(Meter meter) => (program.HasPreference, program.HasIntegers) switch
        {
            (false, false) => new PrioritySolve(program, names, options, meter).Solve(),
            (false, true) => new IntegerPrioritySolve(program, names, options, meter).Solve(),
            (true, false) => SurfaceSolve.Run(program, names, null, options, meter),
            (true, true) => new PointSetSolve(program, names, options, meter).Solve(),
        };
        (Finding found, WorkCounts work) = Run(program, options, Find, cancellation);
        return new Solution(found.Status, found.Best, found.Runaway, work) { Tree = found.Tree };
    }

    public static Frontier Trace(Problem problem, SolveOptions options, CancellationToken cancellation)
    {
        (LinearProgram program, ProblemNames names) = (problem.Program, problem.Names);
        RequireWholeCriteria(program, names);
        Finding Find(Meter meter) => program.HasIntegers
            ? new PointSetSolve(program, names, options, meter).Trace(problem)
            : SurfaceSolve.Run(program, names, problem, options, meter);
        (Finding found, WorkCounts work) = Run(program, options, Find, cancellation);
        return new Frontier(problem, found.Status, found.Shape, found.Best, found.Runaway, work) { Nodes = found.Tree?.Nodes ?? 0 };
    }

    private static (Finding, WorkCounts) Run(
        LinearProgram program, SolveOptions options, Func<Meter, Finding> solve, CancellationToken cancellation)
    {
        var meter = new Meter();
        meter.Start(options, cancellation);
        try
        {
            Finding found = program.FindCrossedLimits() is null ? solve(meter) : new Finding(SolveStatus.Infeasible);
            return (found, meter.Counts);
        }
        catch (SolveInterruption interruption)
        {
            return (new Finding(interruption.Status), meter.Counts);
        }
        finally
        {
            meter.Stop();
        }
    }

    /// <summary>Otherwise the frontier is pieces of surfaces that cut one another, with open borders.</summary>
    private static void RequireWholeCriteria(LinearProgram program, ProblemNames names)
    {
        for (int criterion = 0; criterion < program.CriterionCount && program.HasIntegers; criterion++)
        {
            for (int column = 0; column < program.Columns; column++)
            {
                bool mayMove = !program.IsInteger(column) && program.ColumnLower[column] < program.ColumnUpper[column];
                if (!mayMove || program.Objectives[criterion].Coefficients[column] == 0)
                    continue;
                string part = column >= names.Helpers?.Variables ? "a choice or a kink" : $"'{names.Column(column)}'";
                throw new NotSupportedException(
                    $"'{names.Title}' has integer variables and {program.CriterionCount} criteria, and '{names.Objective(criterion)}' "
                    + $"depends on {part}, which is continuous. Neither a frontier nor a preference is supported for "
                    + "such a model. Solve it with no preference, which takes the criteria in order of priority, or keep two criteria "
                    + "and make the others constraints.");
            }
        }
    }
}
